//! Canonical edges, found from their heads.

use td_delaunay::mesh::{Mesh, Vertex};
use tri_metric::Color;

/// The tail of the canonical edge of colour `edge` that enters `head` on the canonical path of
/// the fan of colour `fan` that `head` is a member of.
///
/// Such an edge is a boundary edge of its own fan, on the side next to the apex of the other.
#[inline(always)]
pub(crate) fn entering(mesh: &Mesh, head: Vertex, edge: Color, fan: Color) -> Option<Vertex> {
    let apex = mesh.parent(head, fan)?;
    let tail = if edge == fan.clockwise() {
        mesh.first_in_fan(head, edge)?
    } else {
        mesh.last_in_fan(head, edge)?
    };
    (mesh.parent(tail, fan) == Some(apex)).then_some(tail)
}
