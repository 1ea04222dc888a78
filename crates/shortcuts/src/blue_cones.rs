//! Steps 3 and 4: the canonical paths of blue fans.

use td_delaunay::mesh::Vertex;
use tri_metric::Color;

use crate::canonical::Paths;

/// Step 3: whether the white edge that leaves `tail` is canonical in a blue fan.
#[inline(always)]
pub(crate) fn is_canonical(paths: &Paths, tail: Vertex, edge: Color) -> bool {
    let Some(head) = paths.mesh.parent(tail, edge) else { return false };
    let (below, above) = if edge == Color::Red { (tail, head) } else { (head, tail) };
    let next = paths.next(below, Color::Blue);
    next.exists & (next.vertex == above)
}

/// Step 4: the far end of the shortcut from `below`, given which edges step 3 has added.
///
/// Two such edges that enter one vertex would both take its left blue sector.
#[inline(always)]
pub(crate) fn shortcut_from(
    paths: &Paths,
    below: Vertex,
    is_added: impl Fn(Vertex, Color) -> bool,
) -> Option<Vertex> {
    let above = paths.next(paths.mesh.parent(below, Color::Red)?, Color::Blue);
    let is_paired = above.exists & !above.is_head & is_added(above.vertex, Color::Green);
    (is_added(below, Color::Red) & is_paired).then_some(above.vertex)
}
