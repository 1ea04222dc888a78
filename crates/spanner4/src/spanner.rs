//! The result of a build.

use anchors::{Anchors, Edge};
use petgraph::graph::UnGraph;
use shortcuts::Network;
use td_delaunay::{Duplicate, Triangulation};
use tri_metric::Point;

/// The paper's spanner of a list of points. Points are named by their index in that list.
#[derive(Clone, Debug)]
pub struct Spanner {
    pub(crate) network: Network,
    pub(crate) duplicates: Vec<Duplicate>,
    pub(crate) stages: Option<Anchors>,
}

impl Spanner {
    /// The input points, duplicates included.
    pub fn points(&self) -> &[Point] {
        self.network.points()
    }

    /// Every edge, with its length and step. The order is repeatable, but not sorted.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge> + Clone {
        self.network.edges()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.network.edge_count()
    }

    /// The points, at most four, that share an edge with this one. The first call builds an
    /// index in O(n) time; later ones take O(1).
    pub fn neighbors(&self, point: usize) -> impl ExactSizeIterator<Item = usize> {
        self.network.neighbors(point)
    }

    /// The spanner as a graph that most of `petgraph::algo` runs on, with no copy. The flows, the
    /// `_matching` isomorphisms, `condensation` and `steiner_tree` need [`to_graph`](Self::to_graph).
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// An owned copy, weighted by length, in O(n) time. Node `i` is input point `i`, and edge `k`
    /// is the `k`th of [`edges`](Self::edges).
    pub fn to_graph(&self) -> UnGraph<Point, f64> {
        self.network.to_graph()
    }

    /// The points that repeat an earlier one, in input order.
    pub fn duplicates(&self) -> &[Duplicate] {
        &self.duplicates
    }

    /// The first index at the same place as `point`, in O(log n) time.
    pub fn representative(&self, point: usize) -> usize {
        let found = self.duplicates.binary_search_by_key(&point, |duplicate| duplicate.copy());
        found.map_or(point, |position| self.duplicates[position].original())
    }

    /// The triangulation, if [`keep_stages`](crate::Builder::keep_stages) was set.
    pub fn triangulation(&self) -> Option<&Triangulation> {
        self.anchors().map(Anchors::triangulation)
    }

    /// The result of steps 1 and 2, if [`keep_stages`](crate::Builder::keep_stages) was set.
    pub fn anchors(&self) -> Option<&Anchors> {
        self.stages.as_ref()
    }
}
