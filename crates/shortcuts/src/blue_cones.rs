//! Steps 3 and 4: the canonical paths of blue fans.

use anchors::{Anchors, Step};
use td_delaunay::mesh::Vertex;
use tri_metric::Color;

use crate::canonical;

/// Adds the canonical edge that enters `head` in a blue cone, unless it is a kept anchor.
/// Two such edges would both take the left blue sector, so one shortcut stands for them.
#[inline]
pub(crate) fn edges_at(
    anchors: &Anchors,
    head: Vertex,
    add: &mut impl FnMut(Vertex, Vertex, Step),
) {
    let mesh = anchors.triangulation().mesh();
    let missing = |color| {
        let tail = canonical::entering(mesh, head, color, Color::Blue)?;
        (!anchors.marks(tail).is_kept(color)).then_some(tail)
    };
    match (missing(Color::Red), missing(Color::Green)) {
        (Some(below), Some(above)) => add(below, above, Step::BlueConeShortcut),
        (Some(tail), None) | (None, Some(tail)) => add(tail, head, Step::BlueConeEdge),
        (None, None) => {}
    }
}
