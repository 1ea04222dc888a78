//! Differences along one axis.

use std::cmp::Ordering;

use crate::surd::{self, Term};
use crate::{Color, Point, SQRT_3};

/// How much higher one point is than another on an axis, held without rounding.
///
/// If `to` is in a positive cone of `from`, the rise on that cone's axis is √3·d▽.
#[derive(Clone, Copy, Debug)]
pub struct Rise {
    color: Color,
    from: Point,
    to: Point,
}

impl Rise {
    /// The coordinate of `to` minus that of `from`, on the axis of `color`.
    #[inline]
    pub fn new(color: Color, from: Point, to: Point) -> Self {
        Self { color, from, to }
    }

    /// The rise, rounded.
    #[inline]
    pub fn value(self) -> f64 {
        self.rational().value() + SQRT_3 * self.irrational().value()
    }

    /// Compares two rises exactly, on one axis or on two.
    #[inline(always)]
    pub fn compare(self, other: Self) -> Ordering {
        let minus = Self::new(other.color, other.to, other.from);
        let a = || [self.rational(), minus.rational()];
        let b = || [self.irrational(), minus.irrational()];
        // Built anew for the rare exact stage, the terms can stay in registers for the filter.
        surd::filtered_sign(a(), b()).unwrap_or_else(|| surd::exact_sign(&a(), &b()))
    }

    #[inline(always)]
    pub(crate) fn sign(self) -> Ordering {
        let (a, b) = (|| [self.rational()], || [self.irrational()]);
        surd::filtered_sign(a(), b()).unwrap_or_else(|| surd::exact_sign(&a(), &b()))
    }

    #[inline]
    fn rational(self) -> Term {
        let weight = match self.color {
            Color::Red => 2,
            Color::Green | Color::Blue => -1,
        };
        Term { weight, plus: self.to.y, minus: self.from.y }
    }

    /// The factor of √3.
    #[inline]
    fn irrational(self) -> Term {
        let weight = match self.color {
            Color::Red => 0,
            Color::Green => 1,
            Color::Blue => -1,
        };
        Term { weight, plus: self.to.x, minus: self.from.x }
    }
}
