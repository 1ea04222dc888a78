//! Measuring one graph after another on the same points, where each differs little from the last.
//!
//! What a scan proves for a source rests only on the edges at the places that it settled. While
//! those edges stay, the proof holds, for that floor and every higher one.

use tri_metric::{Point, distance};

use super::blocks::scan_in_blocks;
use super::scan::Pair;
use super::scope::Scope;
use crate::GeometricGraph;
use crate::kd_tree::{KdTree, Node, Place};

/// What is known from the last graph. All the graphs must come from one by
/// [`with_edges`](GeometricGraph::with_edges).
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Survey {
    edges: Vec<[u32; 2]>,
    floor: f64,
    /// For each source with no pair above the floor: how far its proof reaches.
    reaches: Vec<Reach>,
}

/// The leading bits of a distance, which order as it does.
type Reach = u32;

const UNPROVED: Reach = 0;

fn coarse(distance: f64) -> Reach {
    (distance.max(f64::MIN_POSITIVE).to_bits() >> 32) as Reach
}

impl Survey {
    /// Pairs of a connected graph above the floor, among which is the worst, if that is above it.
    pub(super) fn scan(&mut self, graph: &GeometricGraph, floor: f64) -> Vec<Pair> {
        if floor < self.floor || self.reaches.len() != graph.tree.len() {
            self.reaches = vec![UNPROVED; graph.tree.len()];
        } else {
            self.forget_lost_edges(graph);
        }
        let scope = || Unproved { survey: self, floor, proved: Vec::new() };
        let (pairs, scopes) = scan_in_blocks(graph, None, Some(floor), scope, &|_| {});
        let proved: Vec<_> = scopes.into_iter().map(|scope| scope.proved).collect();
        proved
            .into_iter()
            .flatten()
            .for_each(|(source, reach)| self.reaches[source as usize] = reach);
        self.edges.clone_from(&graph.edges);
        self.floor = floor;
        pairs
    }

    fn forget_lost_edges(&mut self, graph: &GeometricGraph) {
        let mut farthest = vec![UNPROVED; graph.tree.node_bound()];
        self.find_farthest(&graph.tree, Node::ROOT, &mut farthest);
        // Both lists are sorted.
        let mut present = graph.edges.iter().peekable();
        for edge in std::mem::take(&mut self.edges) {
            while present.next_if(|&&other| other < edge).is_some() {}
            for end in edge.into_iter().filter(|_| present.peek() != Some(&&edge)) {
                let point = graph.tree.point(graph.place_of[end as usize]);
                self.forget_near(point, &graph.tree, Node::ROOT, &farthest);
            }
        }
    }

    fn find_farthest(&self, tree: &KdTree, node: Node, farthest: &mut [Reach]) -> Reach {
        farthest[node.index()] = match tree.children(node) {
            Some([a, b]) => {
                self.find_farthest(tree, a, farthest).max(self.find_farthest(tree, b, farthest))
            }
            None => tree
                .places(node)
                .map(|place| self.reaches[place as usize])
                .fold(UNPROVED, Reach::max),
        };
        farthest[node.index()]
    }

    fn forget_near(&mut self, point: Point, tree: &KdTree, node: Node, farthest: &[Reach]) {
        if coarse(tree.outline(node).gap(point)) > farthest[node.index()] {
        } else if let Some(children) = tree.children(node) {
            children.into_iter().for_each(|child| self.forget_near(point, tree, child, farthest));
        } else {
            for place in tree.places(node) {
                if coarse(distance(tree.point(place), point)) <= self.reaches[place as usize] {
                    self.reaches[place as usize] = UNPROVED;
                }
            }
        }
    }
}

/// The sources that have no proof.
struct Unproved<'a> {
    survey: &'a Survey,
    floor: f64,
    proved: Vec<(Place, Reach)>,
}

impl Scope for Unproved<'_> {
    fn begin(&mut self, source: Place, _: f64, _: usize) -> bool {
        self.survey.reaches[source as usize] == UNPROVED
    }

    fn proved(&mut self, source: Place, ratio: f64, reach: f64) {
        // The margin outweighs the rounding of the distances.
        self.proved.extend((ratio <= self.floor).then_some((source, coarse(1.001 * reach))));
    }
}
