//! The six cones and four sectors around a point.

use std::fmt;

use crate::{Color, Point};

/// One of the six 60° cones around a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub enum Cone {
    /// The cone around the direction of an axis.
    Positive(Color),
    /// The cone opposite.
    Negative(Color),
}

impl Cone {
    /// The cone of `apex` that holds `point`, exactly; `None` if the two are equal.
    ///
    /// ```
    /// use tri_metric::{Color, Cone, Point};
    ///
    /// let due_east = Cone::of(Point::origin(), Point::new(1.0, 0.0));
    /// assert_eq!(due_east, Some(Cone::Negative(Color::Blue)));
    /// ```
    #[inline]
    pub fn of(apex: Point, point: Point) -> Option<Self> {
        match Color::ALL.map(|color| color.compare(point, apex).is_gt()) {
            [true, false, false] => Some(Self::Positive(Color::Red)),
            [false, true, false] => Some(Self::Positive(Color::Green)),
            [false, false, true] => Some(Self::Positive(Color::Blue)),
            [false, true, true] => Some(Self::Negative(Color::Red)),
            [true, false, true] => Some(Self::Negative(Color::Green)),
            [true, true, false] => Some(Self::Negative(Color::Blue)),
            [false, false, false] | [true, true, true] => None,
        }
    }

    /// The cone's colour.
    #[inline]
    pub const fn color(self) -> Color {
        match self {
            Self::Positive(color) | Self::Negative(color) => color,
        }
    }

    /// Whether the cone is positive.
    #[inline]
    pub const fn is_positive(self) -> bool {
        matches!(self, Self::Positive(_))
    }

    /// The cone across the apex: where the other point sees this one.
    #[inline]
    pub const fn opposite(self) -> Self {
        match self {
            Self::Positive(color) => Self::Negative(color),
            Self::Negative(color) => Self::Positive(color),
        }
    }

    /// The sector that the cone is part of.
    #[inline]
    pub const fn sector(self) -> Sector {
        match self {
            Self::Negative(Color::Blue) => Sector::RightBlue,
            Self::Positive(Color::Red) | Self::Negative(Color::Green) => Sector::UpperWhite,
            Self::Positive(Color::Blue) => Sector::LeftBlue,
            Self::Negative(Color::Red) | Self::Positive(Color::Green) => Sector::LowerWhite,
        }
    }
}

/// One of the four sectors around a point. The spanner charges each with at most one edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Sector {
    /// 0° to 60°: the negative blue cone.
    RightBlue,
    /// 60° to 180°: the positive red and negative green cones.
    UpperWhite,
    /// 180° to 240°: the positive blue cone.
    LeftBlue,
    /// 240° to 360°: the negative red and positive green cones.
    LowerWhite,
}

impl Sector {
    /// Every sector, counterclockwise from due east, in the order of `sector as usize`.
    pub const ALL: [Self; 4] =
        [Self::RightBlue, Self::UpperWhite, Self::LeftBlue, Self::LowerWhite];
}

impl fmt::Display for Sector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::RightBlue => "right blue",
            Self::UpperWhite => "upper white",
            Self::LeftBlue => "left blue",
            Self::LowerWhite => "lower white",
        })
    }
}
