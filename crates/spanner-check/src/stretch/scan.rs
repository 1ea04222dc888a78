//! Settling every pair that one source has with the places after it.

use tri_metric::Point;

use super::bridges::{Bridge, Bridges, Offset};
use super::hubs::Hubs;
use crate::GeometricGraph;
use crate::graph::Place;
use crate::kd_tree::Node;
use crate::search::Search;

/// Ratios within this factor of the worst are ties. A lattice has a great many pairs that tie
/// exactly, which rounding would otherwise send to the search one by one.
const TIE: f64 = 1.0 + 256.0 * f64::EPSILON;

/// A search that follows more arcs than this is long: it is run to its target, and kept as a hub.
const LONG_SEARCH: usize = 400;

/// The places to settle before looking at the tree, unless fewer close the horizon.
const FIRST_SETTLED: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) ends: Option<[Place; 2]>,
    pub(super) ratio: f64,
}

impl Pair {
    pub(super) fn none() -> Self {
        Self { ends: None, ratio: 0.0 }
    }
}

/// A run over sources, each near the last.
pub(super) struct Scan<'a> {
    graph: &'a GeometricGraph,
    search: Search<'a>,
    bridges: Bridges,
    hubs: Hubs,
    source: Place,
    origin: Point,
    /// The last place that a long search from this source was run for.
    far_target: Option<Place>,
    /// The pair to beat from this source, and the worst of the run.
    to_beat: Pair,
    worst: Pair,
    /// The worst pair of each source that was above the floor.
    above_floor: Vec<Pair>,
    /// The work that may still go into pairs that are not the worst.
    allowance: isize,
}

impl<'a> Scan<'a> {
    pub(super) fn new(graph: &'a GeometricGraph, search: Search<'a>, worst: Pair) -> Self {
        Self {
            graph,
            search,
            bridges: Bridges::default(),
            hubs: Hubs::default(),
            source: 0,
            origin: Point::origin(),
            far_target: None,
            to_beat: worst,
            worst,
            above_floor: Vec::new(),
            allowance: 100 * LONG_SEARCH as isize,
        }
    }

    /// The worst pair, the pairs above the floor, and the scratch space.
    pub(super) fn finish(self) -> (Pair, Vec<Pair>, Search<'a>) {
        (self.worst, self.above_floor, self.search)
    }

    pub(super) fn visit(&mut self, source: Place, floor: Option<f64>) {
        let (tree, floor) = (&self.graph.tree, floor.filter(|_| self.allowance > 0));
        (self.source, self.origin, self.far_target) = (source, tree.point(source), None);
        self.to_beat = floor.map_or(self.worst, |ratio| Pair { ends: None, ratio });
        self.bridges.clear();
        self.search.start(source);
        self.search.settle();
        for _ in 0..FIRST_SETTLED {
            match self.settle() {
                Some(bridge) if self.bridges.horizon() > 2.0 * self.search.frontier() => {
                    bridge.into_iter().for_each(|b| self.bridges.add(b))
                }
                _ => break,
            }
        }

        let leaf = tree.leaf_of(source);
        (source + 1..tree.places(leaf).end).for_each(|target| self.resolve(target));
        leaf.later_subtrees().for_each(|node| self.explore(node));

        if self.to_beat.ends.is_some() {
            self.above_floor.extend(floor.map(|_| self.to_beat));
            if self.to_beat.ratio > self.worst.ratio {
                self.worst = self.to_beat;
            }
        }
        self.allowance += LONG_SEARCH as isize - self.search.work() as isize;
        if let Some(target) = self.far_target {
            self.hubs.found(&mut self.search, target);
        }
    }

    fn explore(&mut self, node: Node) {
        let (tree, origin) = (&self.graph.tree, self.origin);
        let outline = tree.outline(node);
        let gap = outline.gap(origin);
        if gap >= self.bridges.horizon() {
            return;
        }
        let [a, b, c, d] = outline.corners;
        let offset = |corner| Offset::new(origin, corner);
        if gap > 0.0 && self.bridges.dismiss([offset(a), offset(b), offset(c), offset(d)]) {
            return;
        }
        match tree.children_near(node, origin) {
            Some(children) => children.into_iter().for_each(|child| self.explore(child)),
            None => tree.places(node).for_each(|target| self.resolve(target)),
        }
    }

    /// Dismisses one place, or bounds its path, or measures it.
    #[inline]
    fn resolve(&mut self, target: Place) {
        let offset = self.offset(target);
        let is_settled = self.search.distance(target) < self.search.frontier();
        if offset.length < self.bridges.horizon() && !is_settled && !self.bridges.dismiss([offset])
        {
            self.search_for(target, offset);
        }
    }

    fn search_for(&mut self, target: Place, offset: Offset) {
        let mut path = self.search.distance(target).min(self.hubs.bound(self.source, target));
        while path / offset.length > self.limit() || path.is_infinite() {
            if self.search.frontier() > self.search.distance(target) {
                break;
            }
            let Some(bridge) = self.settle() else { break };
            if self.search.work() > LONG_SEARCH {
                self.far_target = Some(target);
            } else if let Some(bridge) = bridge.filter(|bridge| bridge.dismisses(offset)) {
                return self.bridges.add(bridge);
            }
            path = path.min(self.search.distance(target));
        }
        if let Some(bridge) = Bridge::new(offset, path, self.limit()) {
            self.bridges.add(bridge);
        }
    }

    /// Settles and measures one more place, if any is left, and returns its bridge, if it has one.
    #[inline]
    fn settle(&mut self) -> Option<Option<Bridge>> {
        let (place, path) = self.search.settle()?;
        let offset = self.offset(place);
        if path / offset.length > self.to_beat.ratio {
            self.to_beat = Pair { ends: Some([self.source, place]), ratio: path / offset.length };
        }
        Some(Bridge::new(offset, path, self.limit()))
    }

    #[inline]
    fn offset(&self, place: Place) -> Offset {
        Offset::new(self.origin, self.graph.tree.point(place))
    }

    #[inline]
    fn limit(&self) -> f64 {
        self.to_beat.ratio * TIE
    }
}
