//! Canonical paths, walked one way: a white fan's towards its white side, a blue fan's upward.
//!
//! The next member is the third corner of the triangle beside a member's edge to its apex. That is
//! the nearest of its children in the cone on that side, or if it has none, its parent beyond.

use td_delaunay::mesh::{Mesh, Vertex, VertexMap};
use tri_metric::Color;

pub(crate) struct Paths<'a> {
    pub(crate) mesh: &'a Mesh,
    /// For each colour of fan and each vertex: the child that would be the next member.
    children: [VertexMap<Option<Vertex>>; 3],
}

/// The member after another.
///
/// Whether it exists is close to a coin toss, so it is found without branching: `vertex` is always
/// some vertex, and means something only if `exists`.
#[derive(Clone, Copy)]
pub(crate) struct Next {
    pub(crate) vertex: Vertex,
    pub(crate) exists: bool,
    /// Whether the canonical edge enters it. Otherwise that edge leaves it.
    pub(crate) is_head: bool,
}

impl<'a> Paths<'a> {
    pub(crate) fn new(mesh: &'a Mesh) -> Self {
        let children = [
            mesh.best_members(Color::Blue, |a, b| a > b),
            mesh.best_members(Color::Blue, |a, b| a < b),
            mesh.best_members(Color::Green, |a, b| a < b),
        ];
        Self { mesh, children }
    }

    /// The next in the fan of this colour that holds `member`.
    #[inline(always)]
    pub(crate) fn next(&self, member: Vertex, fan: Color) -> Next {
        let (mesh, child) = (self.mesh, self.children[fan as usize][member]);
        let corner = child.or(mesh.parent(member, forward(fan)));
        let (vertex, apex) = (corner.unwrap_or(member), mesh.parent(member, fan));
        let exists = corner.is_some() & apex.is_some() & (mesh.parent(vertex, fan) == apex);
        Next { vertex, exists, is_head: child.is_none() }
    }
}

/// The colour of the canonical edges that point the way of the walk.
#[inline]
pub(crate) fn forward(fan: Color) -> Color {
    if fan == Color::Red { Color::Green } else { Color::Red }
}
