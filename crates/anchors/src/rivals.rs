//! Step 2 without a sort.
//!
//! A white sector holds at most two anchors, one leaving and one entering: they are *rivals*.
//! An anchor has at most one rival at each end, so rivals form chains. Taken by rising length, an
//! anchor shorter than both its rivals is kept, and from there uphill every other one is dropped.

use std::iter::successors;

use td_delaunay::mesh::{Mesh, Vertex, VertexMap};
use tri_metric::{Color, Rise};

/// For each colour and apex, the tail of the anchor.
pub(crate) struct Tails(pub(crate) VertexMap<[Option<Vertex>; 3]>);

impl Tails {
    #[inline]
    pub(crate) fn of(&self, apex: Vertex, color: Color) -> Option<Vertex> {
        self.0[apex][color as usize]
    }
}

/// Which of the two anchors in a white sector must give way.
#[derive(Clone, Copy, PartialEq)]
struct Loser {
    leaving: bool,
    entering: bool,
}

/// A white sector: its vertex, and the colour of the edge that leaves by it.
type Place = (Vertex, Color);

/// The outcome of step 2 in every white sector.
pub(crate) struct Outcomes(VertexMap<[Loser; 2]>);

impl Outcomes {
    pub(crate) fn settle(mesh: &Mesh, tails: &Tails) -> Self {
        let mut outcomes = Self(mesh.map(|vertex| {
            mesh.look_ahead_at_points(vertex);
            tails.0.look_ahead(vertex);
            [longer(mesh, tails, (vertex, Color::Red)), longer(mesh, tails, (vertex, Color::Green))]
        }));
        let mut void_losses = Vec::new();
        mesh.append_to(&mut void_losses, |vertex, list| {
            outcomes.look_ahead(vertex);
            outcomes.list_void_losses(mesh, tails, (vertex, Color::Red), list);
            outcomes.list_void_losses(mesh, tails, (vertex, Color::Green), list);
        });
        for (vertex, color) in void_losses {
            outcomes.0[vertex][color as usize] = Loser { leaving: false, entering: false };
        }
        outcomes
    }

    #[inline]
    pub(crate) fn look_ahead(&self, vertex: Vertex) {
        self.0.look_ahead(vertex);
    }

    /// Whether the white anchor from `tail` to `apex` is kept.
    #[inline]
    pub(crate) fn keeps(&self, tail: Vertex, apex: Vertex, color: Color) -> bool {
        !(self.at((tail, color)).leaving | self.at((apex, other(color))).entering)
    }

    #[inline]
    fn at(&self, (vertex, color): Place) -> Loser {
        self.0[vertex][color as usize]
    }

    /// If a climb of two or more sectors starts here, lists every second one. The shorter anchor
    /// there is itself dropped, so the longer need not give way.
    #[inline(always)]
    fn list_void_losses(&self, mesh: &Mesh, tails: &Tails, start: Place, list: &mut Vec<Place>) {
        // Along a chain, each anchor enters the vertex that the next one leaves. Both edges exist
        // wherever there is a loser, so the stand-in `v` never decides anything.
        let forward = |(v, color): Place| (mesh.parent(v, color).unwrap_or(v), other(color));
        let back = |(v, color): Place| (tails.of(v, other(color)).unwrap_or(v), other(color));
        let here = self.at(start);
        let (ahead, behind) = (self.at(forward(start)), self.at(back(start)));
        if here.leaving & ahead.leaving & !behind.leaving {
            let climb =
                successors(Some(start), |&p| Some(forward(p)).filter(|&p| self.at(p).leaving));
            list.extend(climb.skip(1).step_by(2));
        }
        if here.entering & behind.entering & !ahead.entering {
            let climb =
                successors(Some(start), |&p| Some(back(p)).filter(|&p| self.at(p).entering));
            list.extend(climb.skip(1).step_by(2));
        }
    }
}

/// The other white colour. A sector pairs the positive cone of one with the negative of the other.
#[inline]
fn other(color: Color) -> Color {
    if color == Color::Red { Color::Green } else { Color::Red }
}

/// The longer of the rivals in a sector, if there are two.
#[inline(always)]
fn longer(mesh: &Mesh, tails: &Tails, (vertex, color): Place) -> Loser {
    let Some(head) = mesh.parent(vertex, color) else {
        return Loser { leaving: false, entering: false };
    };
    let tail = tails.of(vertex, other(color));
    let are_rivals = tail.is_some() & (tails.of(head, color) == Some(vertex));
    let leaving = Rise::new(color, mesh.point(vertex), mesh.point(head));
    let entering = Rise::new(other(color), mesh.point(tail.unwrap_or(vertex)), mesh.point(vertex));
    // A red length is rational and a green one is not, so rivals never tie.
    let leaving_is_longer = leaving.compare(entering).is_gt();
    Loser { leaving: are_rivals & leaving_is_longer, entering: are_rivals & !leaving_is_longer }
}
