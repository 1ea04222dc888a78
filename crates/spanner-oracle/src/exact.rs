//! Points with big-integer coordinates.

use std::cmp::Ordering;
use std::ops::Sub;

use num_bigint::BigInt;

/// One of the three axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// 2y.
    Red,
    /// √3·x − y.
    Green,
    /// −√3·x − y.
    Blue,
}

impl Axis {
    /// Red, green and blue.
    pub const ALL: [Self; 3] = [Self::Red, Self::Green, Self::Blue];
}

/// The number `a + b·√3`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Surd(BigInt, BigInt);

impl Sub for Surd {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Ord for Surd {
    fn cmp(&self, other: &Self) -> Ordering {
        // t·|t| rises with t, so a > √3·b exactly when a·|a| > 3·b·|b|.
        let signed_square = |t: BigInt| BigInt::from(t.magnitude().clone()) * t;
        signed_square(&self.0 - &other.0).cmp(&(signed_square(&other.1 - &self.1) * 3))
    }
}

impl PartialOrd for Surd {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A point in units that make every coordinate of its set an integer. It sorts by `x`, then `y`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exact {
    x: BigInt,
    y: BigInt,
}

impl Exact {
    /// Converts a set of finite points.
    pub fn all(points: &[[f64; 2]]) -> Vec<Self> {
        let in_least_units = |value: f64| {
            let (exponent, fraction) = (value.abs().to_bits() >> 52, value.to_bits() % (1 << 52));
            let size = match exponent {
                0 => BigInt::from(fraction),
                _ => BigInt::from(fraction + (1 << 52)) << (exponent - 1),
            };
            if value < 0.0 { -size } else { size }
        };
        let points: Vec<_> = points.iter().map(|p| p.map(in_least_units)).collect();
        let spare = points.iter().flatten().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
        points.into_iter().map(|[x, y]| Self { x: x >> spare, y: y >> spare }).collect()
    }

    /// The coordinate on an axis.
    pub fn on(&self, axis: Axis) -> Surd {
        match axis {
            Axis::Red => Surd(&self.y * 2, BigInt::ZERO),
            Axis::Green => Surd(-&self.y, self.x.clone()),
            Axis::Blue => Surd(-&self.y, -&self.x),
        }
    }

    /// A key that orders points on an axis under the tie rule.
    pub fn key(&self, axis: Axis) -> (Surd, BigInt) {
        (self.on(axis), self.x.clone())
    }

    /// `Greater` for a left turn from `self` through `b` to `c`.
    pub fn turn(&self, b: &Self, c: &Self) -> Ordering {
        ((&b.x - &self.x) * (&c.y - &self.y)).cmp(&((&b.y - &self.y) * (&c.x - &self.x)))
    }
}
