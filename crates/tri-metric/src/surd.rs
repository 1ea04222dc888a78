//! The exact sign of `a + b·√3`, in three stages of rising cost.

use std::cmp::Ordering;

use num_bigint::BigInt;

use crate::dyadic::Grid;
use crate::{MAGNIFY, SQRT_3};

/// `weight · (plus − minus)`, with a weight of magnitude 0, 1 or 2.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub(crate) weight: i8,
    pub(crate) plus: f64,
    pub(crate) minus: f64,
}

impl Term {
    #[inline]
    pub(crate) fn value(self) -> f64 {
        f64::from(self.weight) * (self.plus - self.minus)
    }
}

/// The sign of `Σa + √3·Σb`, for one or two terms a side, if floats can tell it.
#[inline(always)]
pub(crate) fn filtered_sign<const N: usize>(a: [Term; N], b: [Term; N]) -> Option<Ordering> {
    const { assert!(N == 1 || N == 2) };
    // The weights are constants wherever this is inlined, so the filter costs nothing.
    let values = |terms: [Term; N]| terms.into_iter().filter(|t| t.weight != 0).map(Term::value);
    let sum = |terms| values(terms).sum::<f64>();
    let size = |terms| values(terms).map(f64::abs).sum::<f64>();
    let estimate = sum(a) + SQRT_3 * sum(b);
    // A term meets at most five roundings (its difference, the sum, the constant, the product,
    // the last sum), each of relative size u = EPSILON / 2. So 8u covers them and the rounding
    // of this bound. Only products can underflow, each by less than MIN_POSITIVE / 4.
    let error = 4.0 * f64::EPSILON * (size(a) + SQRT_3 * size(b)) + f64::MIN_POSITIVE;
    (estimate.abs() > error).then_some(if estimate > 0.0 {
        Ordering::Greater
    } else {
        Ordering::Less
    })
}

/// The sign of `Σa + √3·Σb`.
#[cold]
#[inline(never)]
pub(crate) fn exact_sign<const N: usize>(a: &[Term; N], b: &[Term; N]) -> Ordering {
    // The filter may have failed only for fear of underflow. If
    // magnifying overflows, it fails again.
    let magnified = |t: Term| Term { plus: t.plus * MAGNIFY, minus: t.minus * MAGNIFY, ..t };
    if let Some(sign) = filtered_sign(a.map(magnified), b.map(magnified)) {
        return sign;
    }
    let grid = Grid::holding(a.iter().chain(b).flat_map(|t| [t.plus, t.minus]));
    narrow_sign(grid, a, b).unwrap_or_else(|| wide_sign(grid, a, b))
}

/// Machine integers settle the near ties of lattices without allocating.
fn narrow_sign(grid: Grid, a: &[Term], b: &[Term]) -> Option<Ordering> {
    let sum = |terms: &[Term]| {
        let total = terms.iter().try_fold(0, |total, t| {
            Some(total + i128::from(t.weight) * (grid.narrow(t.plus)? - grid.narrow(t.minus)?))
        });
        i64::try_from(total?).ok()
    };
    let (a, b) = (sum(a)?, sum(b)?);
    let square = |n: i64| u128::from(n.unsigned_abs()).pow(2);
    Some(if square(a) > 3 * square(b) { a.cmp(&0) } else { b.cmp(&0) })
}

fn wide_sign(grid: Grid, a: &[Term], b: &[Term]) -> Ordering {
    let sum = |terms: &[Term]| -> BigInt {
        terms.iter().map(|t| (grid.wide(t.plus) - grid.wide(t.minus)) * t.weight).sum()
    };
    let (a, b) = (sum(a), sum(b));
    let larger = if &a * &a > &b * &b * 3 { a } else { b };
    larger.cmp(&BigInt::ZERO)
}
