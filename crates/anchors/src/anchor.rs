//! One anchor, and the fan around it.

use td_delaunay::mesh::{Mesh, Vertex};
use tri_metric::Color;

use crate::Anchors;

/// One of the two parts into which a white anchor cuts its cone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Next to a white cone: the east of a red fan, the top of a green one.
    White,
    /// Next to a blue cone.
    Blue,
}

/// The shortest edge of a fan under d▽. Points are named by the caller's indices.
#[derive(Clone, Copy, Debug)]
pub struct Anchor<'a> {
    pub(crate) anchors: &'a Anchors,
    pub(crate) apex: Vertex,
    pub(crate) tail: Vertex,
    pub(crate) color: Color,
}

impl<'a> Anchor<'a> {
    /// The point that the fan's edges enter.
    pub fn apex(&self) -> usize {
        self.mesh().index(self.apex)
    }

    /// The point that the anchor leaves.
    pub fn tail(&self) -> usize {
        self.mesh().index(self.tail)
    }

    /// The colour of the fan.
    pub fn color(&self) -> Color {
        self.color
    }

    /// Whether step 1 or 2 kept the anchor.
    pub fn is_kept(&self) -> bool {
        self.anchors.marks(self.tail).is_kept(self.color)
    }

    /// The tails of the fan's two boundary edges, counterclockwise. Either may be the anchor's.
    pub fn boundary(&self) -> [usize; 2] {
        let mut members = self.mesh().fan(self.apex, self.color);
        let first = members.next().unwrap_or(self.tail);
        [first, members.next_back().unwrap_or(first)].map(|end| self.mesh().index(end))
    }

    /// The members on one side, from the boundary up to but not including the anchor's tail.
    /// A blue fan has no sides, and gives none.
    pub fn side(&self, side: Side) -> impl Iterator<Item = usize> + use<'a> {
        let (mesh, tail, color) = (self.mesh(), self.tail, self.color);
        let mut members = mesh.fan(self.apex, color);
        let inward = std::iter::from_fn(move || match (color, side) {
            (Color::Red, Side::White) | (Color::Green, Side::Blue) => members.next_back(),
            (Color::Red, Side::Blue) | (Color::Green, Side::White) => members.next(),
            (Color::Blue, _) => None,
        });
        inward.take_while(move |&member| member != tail).map(move |member| mesh.index(member))
    }

    fn mesh(&self) -> &'a Mesh {
        self.anchors.triangulation().mesh()
    }
}
