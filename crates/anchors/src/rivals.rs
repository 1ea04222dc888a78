//! Step 2 without a sort.
//!
//! A white sector holds at most two anchors, one leaving and one entering: they are *rivals*.
//! An anchor has at most one rival at each end, so rivals form chains. Taken by rising length, an
//! anchor shorter than both its rivals is kept, and from there uphill every other one is dropped.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use td_delaunay::mesh::{Mesh, Vertex, VertexMap};
use tri_metric::{Color, Rise};

use crate::selection::Tails;

/// The white anchors that step 2 leaves out, by apex and colour.
pub(crate) struct Dropped(VertexMap<[AtomicBool; 2]>);

impl Dropped {
    #[inline]
    pub(crate) fn has(&self, apex: Vertex, color: Color) -> bool {
        color.is_white() && self.0[apex][color as usize].load(Relaxed)
    }
}

/// Which of the two anchors in a white sector is shorter.
#[derive(Clone, Copy, PartialEq)]
enum Shorter {
    NoRivals,
    Leaving,
    Entering,
}

/// The other white colour. A sector pairs the positive cone of one with the negative of the other.
#[inline]
fn other(color: Color) -> Color {
    if color == Color::Red { Color::Green } else { Color::Red }
}

pub(crate) fn settle(mesh: &Mesh, tails: &Tails) -> Dropped {
    let contests = mesh.map(|vertex| {
        [contest(mesh, tails, vertex, Color::Red), contest(mesh, tails, vertex, Color::Green)]
    });
    let chains =
        Chains { mesh, tails, contests, dropped: Dropped(mesh.map(|_| Default::default())) };
    // Flags are only ever raised, so the order of the climbs does not matter.
    mesh.map(|vertex| {
        chains.climb_from(vertex, Color::Red);
        chains.climb_from(vertex, Color::Green);
    });
    chains.dropped
}

/// Compares the anchors in the sector that the edge of colour `leaving` leaves by.
#[inline(always)]
fn contest(mesh: &Mesh, tails: &Tails, vertex: Vertex, leaving: Color) -> Shorter {
    let entering = other(leaving);
    let Some(head) = mesh.parent(vertex, leaving) else { return Shorter::NoRivals };
    let leaves = tails[head][leaving as usize] == Some(vertex);
    let Some(tail) = tails[vertex][entering as usize].filter(|_| leaves) else {
        return Shorter::NoRivals;
    };
    let out = Rise::new(leaving, mesh.point(vertex), mesh.point(head));
    let into = Rise::new(entering, mesh.point(tail), mesh.point(vertex));
    // A red length is rational and a green one is not, so they never tie.
    if out.compare(into).is_lt() { Shorter::Leaving } else { Shorter::Entering }
}

struct Chains<'a> {
    mesh: &'a Mesh,
    tails: &'a Tails,
    /// By vertex, and by the colour that leaves the sector.
    contests: VertexMap<[Shorter; 2]>,
    dropped: Dropped,
}

impl Chains<'_> {
    /// Climbs away from the winner of one contest, if it is not beaten at its other end.
    #[inline(always)]
    fn climb_from(&self, vertex: Vertex, leaving: Color) {
        let shorter = self.contests[vertex][leaving as usize];
        // Along a chain, each anchor enters the vertex that the next one leaves.
        let forward = |(v, color)| Some((self.mesh.parent(v, color)?, other(color)));
        let back = |(v, color)| Some((self.tails[v][other(color) as usize]?, other(color)));
        let goes_on = |&(v, color): &(Vertex, Color)| self.contests[v][color as usize] == shorter;
        let mut at = Some((vertex, leaving));
        match shorter {
            Shorter::Entering if at.and_then(back).filter(goes_on).is_none() => {
                while let Some((apex, color)) = at.and_then(forward) {
                    self.drop_anchor(apex, other(color));
                    at = Some((apex, color)).filter(goes_on).and_then(forward).filter(goes_on);
                }
            }
            Shorter::Leaving if at.and_then(forward).filter(goes_on).is_none() => {
                while let Some((apex, color)) = at {
                    self.drop_anchor(apex, other(color));
                    at = at.and_then(back).filter(goes_on).and_then(back).filter(goes_on);
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn drop_anchor(&self, apex: Vertex, color: Color) {
        self.dropped.0[apex][color as usize].store(true, Relaxed);
    }
}
