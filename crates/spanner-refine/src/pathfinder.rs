//! Short searches in a graph that keeps changing, each with a limit on its work.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::ids::{EdgeId, Node, Pair};
use crate::layout::Layout;

/// The most nodes that any one search may expand.
pub(crate) const LONGEST_SEARCH: usize = 4096;

#[derive(Clone, Copy)]
struct Mark {
    distance: f64,
    parent: Node,
    edge: EdgeId,
}

#[derive(Default)]
pub(crate) struct Pathfinder {
    /// Only the nodes in `reached` have a finite distance.
    marks: Vec<Mark>,
    reached: Vec<Node>,
    /// The bits of each estimate, which order as it does.
    queue: BinaryHeap<Reverse<(u64, Node)>>,
    /// How many links all searches together have followed. It stands in for time.
    pub(crate) work: u64,
}

impl Pathfinder {
    pub(crate) fn rest(&mut self) {
        *self = Self { work: self.work, ..Self::default() };
    }

    /// The detour of a pair, by A*. It is infinite if it is above `limit`, or was not found
    /// within `steps` expansions.
    pub(crate) fn detour(
        &mut self,
        layout: &Layout,
        pair @ [from, to]: Pair,
        limit: f64,
        steps: usize,
    ) -> f64 {
        let straight = layout.span(pair);
        let mut longest = limit * straight;
        self.reached.drain(..).for_each(|node| self.marks[node as usize].distance = f64::INFINITY);
        self.marks.resize(layout.len(), Mark { distance: f64::INFINITY, parent: 0, edge: 0 });
        self.queue.clear();
        self.reach(from, Mark { distance: 0.0, parent: from, edge: 0 });
        let mut node = from;
        for _ in 0..steps {
            let so_far = self.distance(node);
            self.work += layout.links(node).len() as u64 + 1;
            for link in layout.links(node) {
                let distance = so_far + link.length;
                let estimate = distance + layout.span([link.to, to]);
                if (estimate <= longest) & (distance < self.distance(link.to)) {
                    self.reach(link.to, Mark { distance, parent: node, edge: link.edge });
                    if link.to == to {
                        longest = distance;
                    } else {
                        self.queue.push(Reverse((estimate.to_bits(), link.to)));
                    }
                }
            }
            match self.queue.pop() {
                Some(Reverse((estimate, next))) if f64::from_bits(estimate) < self.distance(to) => {
                    node = next;
                }
                _ => break,
            }
        }
        self.distance(to) / straight
    }

    /// The nodes that the last search reached, nearest to its start first, roughly.
    pub(crate) fn reached(&self) -> &[Node] {
        &self.reached
    }

    /// How far the last search found a node to be from its start.
    #[inline]
    pub(crate) fn distance(&self, node: Node) -> f64 {
        self.marks[node as usize].distance
    }

    /// The edges of the path that the last search found to a node.
    pub(crate) fn path_to(&self, mut node: Node) -> impl Iterator<Item = EdgeId> {
        std::iter::from_fn(move || {
            let Mark { parent, edge, .. } = self.marks[node as usize];
            (std::mem::replace(&mut node, parent) != parent).then_some(edge)
        })
    }

    /// The nodes of that path, from its end to its start.
    pub(crate) fn nodes_back_from(&self, end: Node) -> impl Iterator<Item = Node> {
        std::iter::successors(Some(end), |&node| {
            Some(self.marks[node as usize].parent).filter(|&parent| parent != node)
        })
    }

    #[inline]
    fn reach(&mut self, node: Node, mark: Mark) {
        if std::mem::replace(&mut self.marks[node as usize], mark).distance.is_infinite() {
            self.reached.push(node);
        }
    }
}

/// Shares out the steps of a pass that searches once for each edge, so that the pass takes linear
/// time, while a few searches may still be long.
pub(crate) struct SearchBudget {
    spare: u64,
}

impl SearchBudget {
    /// A tile gets its share of what the whole network would.
    pub(crate) fn new(layout: &Layout) -> Self {
        Self { spare: ((layout.len() as u64) << 24) / layout.problem.points.len().max(1) as u64 }
    }

    pub(crate) fn allow_one_long_search(&mut self) {
        self.spare = self.spare.max(4 * LONGEST_SEARCH as u64);
    }

    pub(crate) fn detour(
        &mut self,
        finder: &mut Pathfinder,
        layout: &Layout,
        pair: Pair,
        limit: f64,
    ) -> f64 {
        const EACH: u64 = 128;
        let before = finder.work;
        let steps = ((self.spare + EACH) / 4).min(LONGEST_SEARCH as u64) as usize;
        let detour = finder.detour(layout, pair, limit, steps);
        self.spare = (self.spare + EACH).saturating_sub(finder.work - before);
        detour
    }
}
