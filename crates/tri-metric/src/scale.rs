//! Exact magnification, so that tiny lengths keep their precision.

use crate::Point;

/// A power of two, at least 1, that lifts a point set clear of the subnormal range.
///
/// A subnormal length has only a few bits. Magnifying is exact, and changes no predicate and no
/// ratio of lengths, so ratios should be measured on magnified points.
///
/// ```
/// use tri_metric::{Point, Scale, distance};
///
/// let points = [Point::new(0.0, 0.0), Point::new(5e-324, 0.0), Point::new(5e-324, 5e-324)];
/// let scale = Scale::for_points(&points);
/// let [a, b, c] = points.map(|p| scale.magnify(p));
/// assert_eq!(distance(a, c) / distance(a, b), 2f64.sqrt());
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale(f64);

impl Scale {
    /// The scale for points within [`MAX_COORDINATE`](crate::MAX_COORDINATE), in O(n) time.
    /// It is 1 unless a coordinate other than zero is below 1e-60.
    pub fn for_points(points: &[Point]) -> Self {
        let sizes = || points.iter().flat_map(|p| [p.x.abs(), p.y.abs()]);
        if sizes().all(|size| size == 0.0 || size >= 1e-60) {
            return Self(1.0);
        }
        // Bring the largest to about 1, and in any case give subnormals all their 53 bits.
        let biased_exponent = (sizes().fold(0.0, f64::max).to_bits() >> 52) as i64;
        let exponent = (1023 - biased_exponent).clamp(64, 1000);
        Self(f64::from_bits(((1023 + exponent) as u64) << 52))
    }

    /// The point, magnified about the origin.
    #[inline]
    pub fn magnify(self, point: Point) -> Point {
        point * self.0
    }

    /// A length between magnified points, in the original units.
    #[inline]
    pub fn restore(self, length: f64) -> f64 {
        length / self.0
    }
}
