//! Fitting points of any magnitude into a picture.

/// The longer side of the drawing, in pixels.
pub(crate) const SIDE: f64 = 1000.0;

/// A map from the plane to pixels that keeps shapes, with north up.
pub(crate) struct Frame {
    left: f64,
    top: f64,
    extent: f64,
    /// The width and height of the points' image.
    pub(crate) size: [f64; 2],
}

impl Frame {
    pub(crate) fn around(points: &[[f64; 2]]) -> Self {
        let [(left, right), (bottom, top)] = [0, 1].map(|axis| {
            let values = || points.iter().map(|point| point[axis]);
            (values().reduce(f64::min).unwrap_or(0.0), values().reduce(f64::max).unwrap_or(0.0))
        });
        let extent =
            Some((right - left).max(top - bottom)).filter(|&extent| extent > 0.0).unwrap_or(1.0);
        Self {
            left,
            top,
            extent,
            size: [right - left, top - bottom].map(|side| side / extent * SIDE),
        }
    }

    /// Dividing first keeps a subnormal extent from overflowing the scale.
    pub(crate) fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [x - self.left, self.top - y].map(|offset| offset / self.extent * SIDE)
    }
}
