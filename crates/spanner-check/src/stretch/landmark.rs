//! Upper bounds on the paths to whole nodes of the tree, from one full search.
//!
//! The path through a landmark c is a real one, whatever stands between the pair. It is within
//! the ratio t for a pair (u, v) if d(c, u) + t·|uc| + (d(c, v) − t·|cv|) ≤ 0. The part in
//! brackets is v's *excess*, and each node keeps the largest.

use tri_metric::distance;

use crate::GeometricGraph;
use crate::kd_tree::{Node, Place};
use crate::search::Search;

pub(super) struct Landmark<'a> {
    graph: &'a GeometricGraph,
    search: Search<'a>,
    place: Place,
    ratio: f64,
    excess: Vec<f64>,
}

impl<'a> Landmark<'a> {
    /// Searches from a place, and sums up the paths to the places that `matter`.
    pub(super) fn new(
        graph: &'a GeometricGraph,
        place: Place,
        ratio: f64,
        matters: &dyn Fn(Place) -> bool,
    ) -> Self {
        let mut search = Search::new(graph);
        search.start(place);
        while search.settle().is_some() {}
        // The margin outweighs the rounding of the test.
        let (ratio, excess) = (ratio * (1.0 - 1e-9), vec![0.0; graph.tree.node_bound()]);
        let mut landmark = Self { graph, search, place, ratio, excess };
        landmark.sum_up(Node::ROOT, matters);
        landmark
    }

    fn sum_up(&mut self, node: Node, matters: &dyn Fn(Place) -> bool) -> f64 {
        self.excess[node.index()] = match self.graph.tree.children(node) {
            Some([a, b]) => self.sum_up(a, matters).max(self.sum_up(b, matters)),
            None => {
                let reached = self
                    .graph
                    .tree
                    .places(node)
                    .filter(|&v| matters(v) && self.search.distance(v).is_finite());
                reached
                    .map(|v| self.search.distance(v) - self.allowance(v))
                    .fold(f64::NEG_INFINITY, f64::max)
            }
        };
        self.excess[node.index()]
    }

    fn allowance(&self, to: Place) -> f64 {
        self.ratio * distance(self.graph.tree.point(self.place), self.graph.tree.point(to))
    }

    /// Whether every place of a node that matters, and that the source has a path to, is within
    /// the ratio.
    pub(super) fn dismisses(&self, source: Place, node: Node) -> bool {
        self.search.distance(source) + self.allowance(source) + self.excess[node.index()] <= 0.0
    }

    /// The length of the path through the landmark.
    pub(super) fn bound(&self, source: Place, target: Place) -> f64 {
        self.search.distance(source) + self.search.distance(target)
    }
}
