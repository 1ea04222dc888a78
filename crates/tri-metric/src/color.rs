//! The three colours, and the order of points on each one's axis.

use std::cmp::Ordering;
use std::fmt;

use crate::{Point, Rise};

/// The colour of an axis, of its two cones, and of the edges in them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub enum Color {
    /// The axis that points up.
    Red,
    /// The axis that points right and down.
    Green,
    /// The axis that points left and down.
    Blue,
}

impl Color {
    /// Every colour, in the order of `color as usize`.
    pub const ALL: [Self; 3] = [Self::Red, Self::Green, Self::Blue];

    /// The two colours that the paper calls white.
    pub const WHITE: [Self; 2] = [Self::Red, Self::Green];

    /// Whether this is red or green.
    #[inline]
    pub const fn is_white(self) -> bool {
        !matches!(self, Self::Blue)
    }

    /// The colour of the next positive cone clockwise.
    #[inline]
    pub const fn clockwise(self) -> Self {
        match self {
            Self::Red => Self::Green,
            Self::Green => Self::Blue,
            Self::Blue => Self::Red,
        }
    }

    /// The colour of the next positive cone counterclockwise.
    #[inline]
    pub const fn counterclockwise(self) -> Self {
        self.clockwise().clockwise()
    }

    /// The name in lower case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Red => "red",
            Self::Green => "green",
            Self::Blue => "blue",
        }
    }

    /// Orders two points on this axis, exactly. Only equal points compare equal.
    ///
    /// ```
    /// use tri_metric::{Color, Point};
    ///
    /// // At one height, the point further east is higher.
    /// assert!(Color::Red.compare(Point::new(1.0, 0.0), Point::new(0.0, 0.0)).is_gt());
    /// ```
    #[inline(always)]
    pub fn compare(self, p: Point, q: Point) -> Ordering {
        match self {
            Self::Red => (p.y, p.x).partial_cmp(&(q.y, q.x)).unwrap_or(Ordering::Equal),
            Self::Green | Self::Blue => Rise::new(self, q, p).sign(),
        }
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
