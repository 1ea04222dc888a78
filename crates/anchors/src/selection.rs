//! Steps 1 and 2.

use td_delaunay::Triangulation;
use td_delaunay::mesh::{Mesh, Vertex, VertexMap};
use tri_metric::Color;

use crate::{Anchor, Marks, rivals};

/// The anchor of every fan, and which of them steps 1 and 2 keep.
///
/// A reference to it is an undirected petgraph graph of the kept anchors, in which node `i` is
/// input point `i`.
#[derive(Clone, Debug)]
pub struct Anchors {
    triangulation: Triangulation,
    marks: VertexMap<Marks>,
}

/// For each apex, the tail of the anchor of its red, green and blue fan.
pub(crate) type Tails = VertexMap<[Option<Vertex>; 3]>;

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
    let tails: Tails = mesh.map(|apex| {
        [
            nearest_member(mesh, apex, Color::Red),
            nearest_member(mesh, apex, Color::Green),
            nearest_member(mesh, apex, Color::Blue),
        ]
    });
    let dropped = rivals::settle(mesh, &tails);
    let marks = mesh.map(|vertex| {
        let mut marks = Marks::default();
        for color in Color::ALL {
            if let Some(apex) = mesh.parent(vertex, color) {
                let is_anchor = tails[apex][color as usize] == Some(vertex);
                marks.set_edge(color, is_anchor, is_anchor & !dropped.has(apex, color));
            }
        }
        for color in Color::WHITE {
            let exists = tails[vertex][color as usize].is_some();
            marks.set_white_fan(color, exists & !dropped.has(vertex, color));
        }
        marks
    });
    Anchors { triangulation: triangulation.clone(), marks }
}

/// The member nearest to the apex under d▽ is the highest on the fan's axis.
#[inline(always)]
fn nearest_member(mesh: &Mesh, apex: Vertex, color: Color) -> Option<Vertex> {
    match color {
        Color::Red => mesh.fan(apex, color).max(),
        _ => mesh.fan(apex, color).max_by(|&a, &b| color.compare(mesh.point(a), mesh.point(b))),
    }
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
