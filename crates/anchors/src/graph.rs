//! The kept anchors as an undirected petgraph graph.

use std::iter::Flatten;

use petgraph::graph::UnGraph;
use petgraph::{Direction, Undirected};
use td_delaunay::mesh::Vertex;
use tri_metric::{Color, Point};

use crate::{Anchors, Edge, Step};

impl Anchors {
    /// The input points, duplicates included.
    pub fn points(&self) -> &[Point] {
        self.triangulation().points()
    }

    /// The kept anchors, in O(n) time. The order depends on the positions alone.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        let leaving = |tail| Color::ALL.map(|color| self.kept_edge(tail, color));
        self.triangulation().mesh().vertices().flat_map(leaving).flatten()
    }

    /// The number of kept anchors, in O(n) time.
    pub fn edge_count(&self) -> usize {
        self.edges().count()
    }

    /// An owned copy, weighted by length, in O(n) time. Node `i` is input point `i`.
    pub fn to_graph(&self) -> UnGraph<Point, f64> {
        td_delaunay::to_graph!(self)
    }

    fn kept_edge(&self, tail: Vertex, color: Color) -> Option<Edge> {
        let mesh = self.triangulation().mesh();
        let apex = mesh.parent(tail, color).filter(|_| self.marks(tail).is_kept(color))?;
        let step = if color.is_white() { Step::WhiteAnchor } else { Step::BlueAnchor };
        let [tail, apex] = [tail, apex].map(|end| (mesh.index(end), mesh.point(end)));
        Some(Edge::between(tail, apex, step))
    }

    fn incident(&self, point: usize, direction: Direction) -> Incident<'_> {
        let vertex = self.triangulation().vertex(point);
        let edges = Color::ALL.map(|color| {
            let tails = [vertex, vertex.and_then(|apex| self.tail(apex, color))];
            tails.map(|tail| Some(self.kept_edge(tail?, color)?.turned(point, direction)))
        });
        Incident { edges: edges.into_iter().flatten().flatten(), graph: std::marker::PhantomData }
    }
}

td_delaunay::impl_visit!(Anchors, Undirected, Edge, Incident);

/// The kept anchors at one point.
#[derive(Clone, Debug)]
pub struct Incident<'a> {
    edges: Flatten<Flatten<std::array::IntoIter<[Option<Edge>; 2], 3>>>,
    graph: std::marker::PhantomData<&'a Anchors>,
}

impl Iterator for Incident<'_> {
    type Item = Edge;

    fn next(&mut self) -> Option<Edge> {
        self.edges.next()
    }
}
