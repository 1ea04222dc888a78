//! The triangle ▽(p, q).

use nalgebra::Vector2;

use crate::{Color, Cone, Point, SQRT_3, tri_distance};

/// The smallest downward equilateral triangle that holds two points.
///
/// ```
/// use tri_metric::{Color, Homothet, Point};
///
/// let (p, q) = (Point::new(0.0, 0.0), Point::new(0.0, 1.0));
/// let triangle = Homothet::around(p, q);
/// assert_eq!(triangle.corner(Color::Red), p);
/// assert!(triangle.contains(Point::new(0.1, 0.5)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Homothet {
    /// The point that is a corner, and that corner's colour.
    apex: Point,
    color: Color,
    /// The point on the side across from it.
    across: Point,
}

impl Homothet {
    /// ▽(p, q). For equal points it is that point alone.
    pub fn around(p: Point, q: Point) -> Self {
        match Cone::of(p, q).unwrap_or(Cone::Positive(Color::Red)) {
            Cone::Positive(color) => Self { apex: p, color, across: q },
            Cone::Negative(color) => Self { apex: q, color, across: p },
        }
    }

    /// The length of a side, which is d▽ of the two points.
    pub fn side(&self) -> f64 {
        tri_distance(self.apex, self.across)
    }

    /// A corner, rounded: red is the bottom, green the upper left, blue the upper right.
    pub fn corner(&self, color: Color) -> Point {
        let from_bottom = |corner| match corner {
            Color::Red => Vector2::zeros(),
            Color::Green => Vector2::new(-0.5, SQRT_3 / 2.0),
            Color::Blue => Vector2::new(0.5, SQRT_3 / 2.0),
        };
        self.apex + (from_bottom(color) - from_bottom(self.color)) * self.side()
    }

    /// Whether the closed triangle holds a point, exactly and under the tie rule.
    pub fn contains(&self, point: Point) -> bool {
        Color::ALL.into_iter().all(|axis| {
            let highest = if axis == self.color { self.across } else { self.apex };
            axis.compare(point, highest).is_le()
        })
    }
}
