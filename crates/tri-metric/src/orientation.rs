//! The exact turn of three points.

use std::cmp::Ordering;

use num_bigint::BigInt;

use crate::dyadic::Grid;
use crate::{MAGNIFY, Point};

/// Which way a path through three points turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// To the right.
    Clockwise,
    /// Not at all.
    Collinear,
    /// To the left.
    Counterclockwise,
}

/// The turn from `a` through `b` to `c`, exact for all finite coordinates.
///
/// ```
/// use tri_metric::{Orientation, Point, orientation};
///
/// let [a, b, c] = [[0.0, 0.0], [5e-324, 0.0], [1e150, 5e-324]].map(Point::from);
/// assert_eq!(orientation(a, b, c), Orientation::Counterclockwise);
/// ```
#[inline]
pub fn orientation(a: Point, b: Point, c: Point) -> Orientation {
    let (left, right) = ((b.x - a.x) * (c.y - a.y), (b.y - a.y) * (c.x - a.x));
    // Each product meets four roundings of relative size EPSILON / 2, or underflows.
    let error = 4.0 * f64::EPSILON * (left.abs() + right.abs()) + f64::MIN_POSITIVE;
    let estimate = left - right;
    let sign =
        if estimate.abs() > error { estimate.total_cmp(&0.0) } else { exact_sign([a, b, c]) };
    match sign {
        Ordering::Less => Orientation::Clockwise,
        Ordering::Equal => Orientation::Collinear,
        Ordering::Greater => Orientation::Counterclockwise,
    }
}

#[inline(never)]
fn exact_sign(points: [Point; 3]) -> Ordering {
    adaptive_sign(points)
        .or_else(|| adaptive_sign(points.map(|p| p * MAGNIFY)))
        .unwrap_or_else(|| wide_sign(points))
}

/// `robust` is exact while its products, and their rounding errors, stay normal and finite.
fn adaptive_sign(points: [Point; 3]) -> Option<Ordering> {
    let in_range = |value: f64| value == 0.0 || (1e-120..=1e150).contains(&value.abs());
    if !points.iter().all(|p| in_range(p.x) && in_range(p.y)) {
        return None;
    }
    let [a, b, c] = points.map(|p| robust::Coord { x: p.x, y: p.y });
    robust::orient2d(a, b, c).partial_cmp(&0.0)
}

fn wide_sign(points: [Point; 3]) -> Ordering {
    let grid = Grid::holding(points.iter().flat_map(|p| [p.x, p.y]));
    let [(ax, ay), (bx, by), (cx, cy)] = points.map(|p| (grid.wide(p.x), grid.wide(p.y)));
    let left: BigInt = (bx - &ax) * (cy - &ay);
    left.cmp(&((by - ay) * (cx - ax)))
}
