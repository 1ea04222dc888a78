//! Distances between two points.

use std::cmp::Ordering;

use crate::{Color, Cone, Point, Rise, SQRT_3};

/// The Euclidean distance. Its square may overflow or underflow without harm.
#[inline]
pub fn distance(p: Point, q: Point) -> f64 {
    let (dx, dy) = (p.x - q.x, p.y - q.y);
    let square = dx * dx + dy * dy;
    if square > 1e-280 && square < f64::INFINITY { square.sqrt() } else { dx.hypot(dy) }
}

/// d▽: the side of the smallest downward equilateral triangle that holds both points.
pub fn tri_distance(p: Point, q: Point) -> f64 {
    Color::ALL.map(|color| span(color, p, q)).into_iter().fold(0.0, f64::max)
}

/// Compares d▽ of one pair with d▽ of another, exactly.
pub fn compare_tri_distances(first: [Point; 2], second: [Point; 2]) -> Ordering {
    let rise = |[p, q]: [Point; 2]| match Cone::of(p, q) {
        Some(Cone::Positive(color)) => Rise::new(color, p, q),
        Some(Cone::Negative(color)) => Rise::new(color, q, p),
        None => Rise::new(Color::Red, p, q),
    };
    rise(first).compare(rise(second))
}

/// δ of a colour: how far that corner of ▽(p, q) is from the point that is not a corner.
///
/// It is `None` for the pair's own colour, and for equal points.
///
/// ```
/// use tri_metric::{Color, Point, delta, tri_distance};
///
/// let (p, q) = (Point::new(0.0, 0.0), Point::new(0.5, 2.0));
/// let parts = delta(Color::Blue, p, q).unwrap() + delta(Color::Green, p, q).unwrap();
/// assert!((parts - tri_distance(p, q)).abs() < 1e-12);
/// assert_eq!(delta(Color::Red, p, q), None);
/// ```
pub fn delta(color: Color, p: Point, q: Point) -> Option<f64> {
    let own = Cone::of(p, q)?.color();
    // The corner is level with the apex on the third axis, so that axis measures the way to it.
    let third = Color::ALL.into_iter().find(|&c| c != own && c != color)?;
    (own != color).then(|| span(third, p, q))
}

/// δ_min: the smaller of the pair's two δ distances.
pub fn delta_min(p: Point, q: Point) -> f64 {
    Color::ALL.map(|color| span(color, p, q)).into_iter().fold(f64::INFINITY, f64::min)
}

/// δ_white, which is d▽ − δ_blue. It is `None` unless the points are in each other's white cones.
pub fn delta_white(p: Point, q: Point) -> Option<f64> {
    Cone::of(p, q)?.color().is_white().then(|| span(Color::Blue, p, q))
}

fn span(color: Color, p: Point, q: Point) -> f64 {
    Rise::new(color, p, q).value().abs() / SQRT_3
}
