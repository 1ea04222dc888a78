//! Doubles as exact integers on a shared power-of-two grid.

use num_bigint::BigInt;

/// The multiples of `2^exponent`.
#[derive(Clone, Copy)]
pub(crate) struct Grid {
    exponent: i32,
}

impl Grid {
    /// The coarsest grid that holds all the values.
    pub(crate) fn holding(values: impl IntoIterator<Item = f64>) -> Self {
        let exponents = values.into_iter().filter_map(split).map(|(_, exponent)| exponent);
        Self { exponent: exponents.min().unwrap_or(0) }
    }

    /// A value of the grid in grid units, if that is below 2¹²⁰, which leaves room for sums.
    pub(crate) fn narrow(self, value: f64) -> Option<i128> {
        let Some((odd, exponent)) = split(value) else { return Some(0) };
        let shift = exponent - self.exponent;
        (shift <= 120 - 53).then(|| i128::from(odd) << shift)
    }

    /// A value of the grid in grid units.
    pub(crate) fn wide(self, value: f64) -> BigInt {
        split(value).map_or(BigInt::ZERO, |(odd, e)| BigInt::from(odd) << (e - self.exponent))
    }
}

/// Writes a value other than zero as `odd · 2^exponent`.
fn split(value: f64) -> Option<(i64, i32)> {
    let bits = value.to_bits();
    let fraction = (bits & ((1 << 52) - 1)) as i64;
    let (mantissa, exponent) = match (bits >> 52 & 0x7ff) as i32 {
        0 => (fraction, -1074),
        biased => (fraction | 1 << 52, biased - 1075),
    };
    (mantissa != 0).then(|| {
        let zeros = mantissa.trailing_zeros();
        let odd = mantissa >> zeros;
        (if value < 0.0 { -odd } else { odd }, exponent + zeros as i32)
    })
}
