//! Regions that need no search from the current source.
//!
//! With the source at the origin, a path of length `d` to `w` dismisses every `v` that has
//! `d + t·|wv| ≤ t·|v|`. Squared out, with `ρ = d / (t·|w|)`, that is
//!
//! ```text
//! v·w/|w| − ρ·|v| ≥ |w|·(1 − ρ²) / 2
//! ```
//!
//! which keeps its precision even when `|w|` is lost in the rounding of `|v|`. The left side is
//! concave in `v`, so the region is convex.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use tri_metric::{Point, distance};

use crate::outline::{Outline, larger, smaller};

/// A position relative to the source.
#[derive(Clone, Copy)]
pub(super) struct Offset {
    x: f64,
    y: f64,
    pub(super) length: f64,
}

impl Offset {
    #[inline]
    pub(super) fn new(source: Point, to: Point) -> Self {
        Self { x: to.x - source.x, y: to.y - source.y, length: distance(source, to) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Bridge {
    direction: [f64; 2],
    rho: f64,
    margin: f64,
}

impl Bridge {
    /// The bridge of a path no longer than `path` to `end`, if it dismisses anything at ratio `t`.
    #[inline]
    pub(super) fn new(end: Offset, path: f64, t: f64) -> Option<Self> {
        let rho = path / end.length / t;
        let margin = end.length * (1.0 - rho * rho) / 2.0 + f64::MIN_POSITIVE;
        // This outweighs the rounding of the test and of the margin, so that the test errs towards
        // searching. It must not enter the margin, where it would cancel for a point near the end.
        let rho = rho + 16.0 * f64::EPSILON;
        (rho < 1.0).then(|| Self {
            direction: [end.x / end.length, end.y / end.length],
            rho,
            margin,
        })
    }

    #[inline]
    pub(super) fn dismisses(&self, v: Offset) -> bool {
        v.x * self.direction[0] + v.y * self.direction[1] - self.rho * v.length >= self.margin
    }
}

/// Four in each quadrant.
const SECTORS: usize = 16;

/// The `x` and the `y` of the sectors' boundaries, with the first repeated at the end.
static BOUNDARIES: LazyLock<[[f64; SECTORS + 1]; 2]> = LazyLock::new(|| {
    [f64::cos, f64::sin].map(|f| std::array::from_fn(|i| f(TAU * i as f64 / SECTORS as f64)))
});

const LANES: usize = 8;

/// Bridges field by field, so that testing them all is a few vector instructions and no branch.
#[derive(Clone, Copy)]
struct Pack {
    x: [f64; LANES],
    y: [f64; LANES],
    rho: [f64; LANES],
    margin: [f64; LANES],
}

impl Pack {
    const EMPTY: Self = Self {
        x: [0.0; LANES],
        y: [0.0; LANES],
        rho: [0.0; LANES],
        margin: [f64::INFINITY; LANES],
    };

    /// Whether one of these dismisses all that `bridge` does, as the first step of a straight
    /// path does for the later ones.
    #[inline]
    fn outdoes(&self, Bridge { direction: [x, y], rho, margin }: Bridge) -> bool {
        let turn = |i: usize| (self.x[i] - x).abs() + (self.y[i] - y).abs();
        (0..LANES).fold(false, |any, i| {
            any | ((self.rho[i] + turn(i) <= rho) & (self.margin[i] <= margin))
        })
    }

    #[inline(always)]
    fn dismisses<const N: usize>(&self, positions: &[Offset; N]) -> bool {
        let mut least = [f64::INFINITY; LANES];
        for v in positions {
            for (i, least) in least.iter_mut().enumerate() {
                *least =
                    smaller(v.x * self.x[i] + v.y * self.y[i] - self.rho[i] * v.length, *least);
            }
        }
        (0..LANES).fold(false, |any, i| any | (least[i] >= self.margin[i]))
    }
}

/// The bridges of one source.
#[derive(Default)]
pub(super) struct Bridges {
    packs: Vec<Pack>,
    added: usize,
    /// For each sector of directions: one over the distance beyond which all is dismissed.
    nearness: [f64; SECTORS],
    /// The least of those in each quadrant, counterclockwise from the north-east.
    quadrants: [f64; 4],
}

impl Bridges {
    /// The first bridges are near the source and serve every direction. The later ones serve the
    /// part of the tree that is being walked, so only the latest are kept.
    const FIRST: usize = 2 * LANES;
    const LATEST: usize = 2 * LANES;

    pub(super) fn clear(&mut self) {
        self.packs.clear();
        (self.added, self.nearness, self.quadrants) = (0, [0.0; SECTORS], [0.0; 4]);
    }

    #[inline]
    pub(super) fn add(&mut self, bridge: Bridge) {
        let ([xs, ys], [x, y]) = (&*BOUNDARIES, bridge.direction);
        if self.packs.first().is_some_and(|pack| pack.outdoes(bridge)) {
            return;
        }
        let per_margin = 1.0 / bridge.margin;
        let gains: [f64; SECTORS + 1] = std::array::from_fn(|i| xs[i] * x + ys[i] * y - bridge.rho);
        for (i, nearness) in self.nearness.iter_mut().enumerate() {
            *nearness = larger(*nearness, smaller(gains[i], gains[i + 1]) * per_margin);
        }
        self.quadrants =
            std::array::from_fn(|i| least(std::array::from_fn(|j| self.nearness[4 * i + j])));

        let slot = self
            .added
            .checked_sub(Self::FIRST)
            .map_or(self.added, |later| Self::FIRST + later % Self::LATEST);
        self.added += 1;
        if slot == self.packs.len() * LANES {
            self.packs.push(Pack::EMPTY);
        }
        let (pack, i) = (&mut self.packs[slot / LANES], slot % LANES);
        (pack.x[i], pack.y[i], pack.rho[i], pack.margin[i]) = (x, y, bridge.rho, bridge.margin);
    }

    /// Whether a bridge is among the first, or points where the horizon is still far.
    #[inline]
    pub(super) fn wants(&self, &Bridge { direction: [x, y], rho, margin }: &Bridge) -> bool {
        let [xs, ys] = &*BOUNDARIES;
        let gain = |i: usize| xs[i] * x + ys[i] * y - rho;
        self.added < Self::FIRST
            || (0..SECTORS).any(|i| smaller(gain(i), gain(i + 1)) > self.nearness[i] * margin)
    }

    /// How many bridges have been added. While it stands, so does every answer.
    pub(super) fn revision(&self) -> usize {
        self.added
    }

    /// Whether everything at least this far away is dismissed.
    #[inline]
    pub(super) fn is_beyond_horizon(&self, distance: f64) -> bool {
        distance * least(self.quadrants) >= 1.0
    }

    /// Whether a box is beyond the horizon of each quadrant that it meets.
    #[inline(always)]
    pub(super) fn is_out_of_sight(&self, source: Point, outline: &Outline) -> bool {
        let (east, north) = (outline.high.x >= source.x, outline.high.y >= source.y);
        let (west, south) = (outline.low.x <= source.x, outline.low.y <= source.y);
        let meets = [north & east, north & west, south & west, south & east];
        let gap = outline.gap(source);
        (0..4).fold(true, |all, i| all & (!meets[i] | (gap * self.quadrants[i] >= 1.0)))
    }

    /// Whether one bridge dismisses all of the positions, and so their convex hull.
    #[inline(always)]
    pub(super) fn dismiss<const N: usize>(&self, positions: [Offset; N]) -> bool {
        let Some((first, rest)) = self.packs.split_first() else { return false };
        let found = first.dismisses(&positions);
        // With one pack there is no branch on the outcome.
        if rest.is_empty() {
            found
        } else {
            found || rest.iter().any(|pack| pack.dismisses(&positions))
        }
    }
}

#[inline]
fn least([a, b, c, d]: [f64; 4]) -> f64 {
    smaller(smaller(a, b), smaller(c, d))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Where the path all but attains the ratio, both sides of the test are mostly rounding.
    #[test]
    fn a_tight_bridge_dismisses_nothing_short_of_its_end() {
        for i in 1..2000 {
            let end = Point::new(1.0 + f64::from(i) / 7.0, f64::from(i % 13));
            let along = |share: f64| Offset::new(Point::origin(), end * share);
            let t = 1.0 + 256.0 * f64::EPSILON;
            let bridge = Bridge::new(along(1.0), along(1.0).length, t).unwrap();
            assert!([1e-3, 1e-6, 1e-12].iter().all(|short| !bridge.dismisses(along(1.0 - short))));
            assert!(bridge.dismisses(along(2.0)));
        }
    }
}
