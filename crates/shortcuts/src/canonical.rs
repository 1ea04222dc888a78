//! Canonical edges, found from their heads.

use td_delaunay::mesh::{Mesh, Vertex};
use tri_metric::Color;

/// The one edge of a colour that can enter a vertex on the canonical path of another colour.
///
/// Whether it exists is close to a coin toss, so it is found without branching: `tail` is always
/// some vertex, and means something only if `exists`.
#[derive(Clone, Copy)]
pub(crate) struct Entering {
    pub(crate) tail: Vertex,
    pub(crate) exists: bool,
}

/// The canonical edge of colour `edge` into `head`, in the fan of colour `fan` that holds `head`.
///
/// Such an edge is a boundary edge of its own fan, on the side next to the apex of the other.
#[inline(always)]
pub(crate) fn entering(mesh: &Mesh, head: Vertex, edge: Color, fan: Color) -> Entering {
    let boundary = if edge == fan.clockwise() {
        mesh.first_in_fan(head, edge)
    } else {
        mesh.last_in_fan(head, edge)
    };
    let (tail, apex) = (boundary.unwrap_or(head), mesh.parent(head, fan));
    Entering {
        tail,
        exists: boundary.is_some() & apex.is_some() & (mesh.parent(tail, fan) == apex),
    }
}
