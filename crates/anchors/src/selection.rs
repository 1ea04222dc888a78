//! Steps 1 and 2.
//!
//! On random input, a branch on "is this fan empty?" is mispredicted so often that it costs more
//! than the work it skips. So the passes here and in `rivals` compute with a stand-in vertex
//! (`unwrap_or`) and discard the answer afterwards (`&`, not `&&`).

use td_delaunay::Triangulation;
use td_delaunay::mesh::{Vertex, VertexMap};
use tri_metric::Color;

use crate::rivals::{Outcomes, Tails};
use crate::{Anchor, Marks};

/// The anchor of every fan, and which of them steps 1 and 2 keep.
///
/// A reference to it is an undirected petgraph graph of the kept anchors, in which node `i` is
/// input point `i`.
#[derive(Clone, Debug)]
pub struct Anchors {
    triangulation: Triangulation,
    marks: VertexMap<Marks>,
}

/// Runs steps 1 and 2, in O(n) time.
///
/// ```
/// let triangulation = td_delaunay::Triangulation::new(&[[0.0, 0.0], [1.0, 0.0]])?;
/// let anchors = anchors::select(&triangulation);
/// assert_eq!(anchors.edges().next().unwrap().step, anchors::Step::BlueAnchor);
/// # Ok::<(), td_delaunay::InputError>(())
/// ```
pub fn select(triangulation: &Triangulation) -> Anchors {
    let mesh = triangulation.mesh();
    let tails = Tails(mesh.nearest_by_apex());
    let outcomes = Outcomes::settle(mesh, &tails);
    let marks = mesh.map(|vertex| {
        let mut marks = Marks::default();
        let is_anchor = outcomes.is_anchor(vertex, Color::Blue);
        marks.set_edge(Color::Blue, is_anchor, is_anchor);
        for color in Color::WHITE {
            let (is_anchor, apex) = (outcomes.is_anchor(vertex, color), mesh.parent(vertex, color));
            marks.set_edge(
                color,
                is_anchor,
                is_anchor & outcomes.keeps(vertex, apex.unwrap_or(vertex), color),
            );
            let tail = tails.of(vertex, color);
            let is_kept = outcomes.keeps(tail.unwrap_or(vertex), vertex, color);
            marks.set_white_fan(color, tail.is_some() & is_kept);
        }
        marks
    });
    Anchors { triangulation: triangulation.clone(), marks }
}

impl Anchors {
    /// The triangulation that the anchors were selected from.
    pub fn triangulation(&self) -> &Triangulation {
        &self.triangulation
    }

    /// The anchor of a fan, kept or not, in time linear in the fan. `None` if the fan is empty.
    pub fn anchor(&self, apex: usize, color: Color) -> Option<Anchor<'_>> {
        let apex = self.triangulation.vertex(apex)?;
        Some(Anchor { anchors: self, apex, tail: self.tail(apex, color)?, color })
    }

    /// The decisions at a vertex of the triangulation's mesh, in O(1) time.
    #[inline]
    pub fn marks(&self, vertex: Vertex) -> Marks {
        self.marks[vertex]
    }

    pub(crate) fn tail(&self, apex: Vertex, color: Color) -> Option<Vertex> {
        self.triangulation.mesh().fan(apex, color).find(|&v| self.marks(v).is_anchor(color))
    }
}
