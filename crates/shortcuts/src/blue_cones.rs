//! Steps 3 and 4: the canonical paths of blue fans.

use anchors::{Anchors, Step};
use td_delaunay::mesh::Vertex;
use tri_metric::Color;

use crate::canonical::{self, Entering};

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
        let Entering { tail, exists } = canonical::entering(mesh, head, color, Color::Blue);
        (tail, exists & !anchors.marks(tail).is_kept(color))
    };
    let ((below, from_below), (above, from_above)) = (missing(Color::Red), missing(Color::Green));
    if from_below & from_above {
        add(below, above, Step::BlueConeShortcut);
    } else if from_below | from_above {
        add(if from_below { below } else { above }, head, Step::BlueConeEdge);
    }
}
