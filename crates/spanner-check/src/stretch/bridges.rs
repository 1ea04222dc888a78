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

use crate::outline::{larger, smaller};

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
        // The addend outweighs the rounding of the test, so that it errs towards searching.
        let rho = path / end.length / t + 8.0 * f64::EPSILON;
        let margin = end.length * (1.0 - rho * rho) / 2.0 + f64::MIN_POSITIVE;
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

const SECTORS: usize = 16;

/// The `x` and the `y` of the sectors' boundaries, with the first repeated at the end.
static BOUNDARIES: LazyLock<[[f64; SECTORS + 1]; 2]> = LazyLock::new(|| {
    [f64::cos, f64::sin].map(|f| std::array::from_fn(|i| f(TAU * i as f64 / SECTORS as f64)))
});

/// The bridges of one source.
#[derive(Default)]
pub(super) struct Bridges {
    /// The most recently useful first, since the next box is usually next to the last.
    list: Vec<Bridge>,
    /// For each sector of directions: one over the distance beyond which all is dismissed.
    nearness: [f64; SECTORS],
    horizon: f64,
}

impl Bridges {
    /// Forgetting a bridge costs at most a search.
    const MOST: usize = 32;

    pub(super) fn clear(&mut self) {
        self.list.clear();
        (self.nearness, self.horizon) = ([0.0; SECTORS], f64::INFINITY);
    }

    #[inline]
    pub(super) fn add(&mut self, bridge: Bridge) {
        let ([xs, ys], [x, y]) = (&*BOUNDARIES, bridge.direction);
        let per_margin = 1.0 / bridge.margin;
        let gains: [f64; SECTORS + 1] = std::array::from_fn(|i| xs[i] * x + ys[i] * y - bridge.rho);
        for (i, nearness) in self.nearness.iter_mut().enumerate() {
            *nearness = larger(*nearness, smaller(gains[i], gains[i + 1]) * per_margin);
        }
        self.horizon = 1.0 / self.nearness.into_iter().fold(f64::INFINITY, smaller);
        self.list.truncate(Self::MOST - 1);
        self.list.push(bridge);
        self.promote(self.list.len() - 1);
    }

    /// Everything at least this far away is dismissed.
    #[inline]
    pub(super) fn horizon(&self) -> f64 {
        self.horizon
    }

    /// Whether one bridge dismisses all of the positions, and so their convex hull.
    #[inline]
    pub(super) fn dismiss<const N: usize>(&mut self, positions: [Offset; N]) -> bool {
        let covers =
            |bridge: &Bridge| positions.iter().fold(true, |all, &v| all & bridge.dismisses(v));
        self.list.iter().position(covers).map(|found| self.promote(found)).is_some()
    }

    /// Halving its position brings a useful bridge forward quickly, and moves little.
    #[inline]
    fn promote(&mut self, position: usize) {
        self.list.swap(position, position / 2);
    }
}
