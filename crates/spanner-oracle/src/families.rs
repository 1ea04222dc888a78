//! Seeded inputs: the public generators, and degenerate ones.

use point_sets::Kind;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// A family of test inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// A public generator.
    Public(Kind),
    /// Few integer positions: equal heights, collinear triples and duplicates, `-0.0` included.
    Crowded,
    /// On one line, which may be level, upright or within rounding of a cone boundary.
    Collinear,
    /// A few ulps apart, far from the origin.
    UlpsApart,
    /// Small multiples of the least double.
    Subnormal,
    /// Uniform, at a scale of 1e-200 or 1e150.
    Extreme,
    /// Magnitudes from subnormal to 1e150 in one set.
    ManyScales,
    /// A lattice whose slope is a convergent of √3, too close for any float filter.
    Pell,
    /// A circle and its centre.
    Wheel,
    /// A fan over a random walk on a grid, in any of the three colours: many shortcuts.
    RoughFan,
    /// On a parabola, so in exactly convex position.
    Convex,
}

impl Family {
    /// Every family.
    pub fn all() -> Vec<Self> {
        use Family::*;
        let ties = [Crowded, Collinear, UlpsApart, Pell, Wheel, RoughFan, Convex];
        let public = Kind::ALL.iter().copied().map(Public);
        public.chain(ties).chain([Subnormal, Extreme, ManyScales]).collect()
    }

    /// Makes `n` points.
    pub fn generate(self, n: usize, seed: u64) -> Vec<[f64; 2]> {
        let rng = &mut Pcg64Mcg::seed_from_u64(seed);
        let reach = n.isqrt() as i32 + 1;
        let mut integers = |reach: i32| -> Vec<[f64; 2]> {
            let mut signed = || f64::from(rng.random_range(0..=reach)) * sign(rng);
            (0..n).map(|_| [signed(), signed()]).collect()
        };
        let each = |points: Vec<[f64; 2]>, f: &dyn Fn(f64, f64) -> [f64; 2]| {
            points.into_iter().map(|[x, y]| f(x, y)).collect()
        };
        match self {
            Self::Public(kind) => kind.generate(n, seed),
            Self::Crowded => integers(reach / 2 + 1),
            Self::Collinear => {
                let slopes = [[1.0, 0.0], [0.0, 1.0], [2.0, -1.0], [1.0, 3f64.sqrt()]];
                let [dx, dy] = slopes[seed as usize % 4];
                each(integers(4 * n as i32), &|t, _| [t * dx, t * dy])
            }
            Self::UlpsApart => each(integers(reach), &|x, y| [1e15 + x / 8.0, y / 8.0 - 1e15]),
            Self::Subnormal => each(integers(2 * reach), &|x, y| [x * 5e-324, y * 5e-324]),
            Self::Extreme => {
                let scale = [1e-200, 1e150][seed as usize % 2];
                each(Kind::Disk.generate(n, seed), &|x, y| [x * scale, y * scale])
            }
            Self::ManyScales => {
                let point = |[x, y]: [f64; 2]| {
                    let scale = 2f64.powi(rng.random_range(-575..=498))
                        * 2f64.powi(-(seed as i32 & 1) * 498);
                    [x * scale, y * scale * [1.0, 1.0, 1e-170][rng.random_range(0..3)]]
                };
                Kind::Disk.generate(n, seed).into_iter().map(point).collect()
            }
            Self::Pell => each(integers(reach), &|x, y| [x * 408_855_776.0, y * 708_158_977.0]),
            Self::Wheel => {
                let mut points = Kind::Circle.generate(n, seed);
                points.iter_mut().take(1).for_each(|centre| *centre = [0.0, 0.0]);
                points
            }
            Self::RoughFan => rough_fan(n, rng),
            Self::Convex => {
                let turn = |t: f64| [[t, t * t], [t * t, t], [t, -t * t], [-t * t, t]];
                each(integers(4 * n as i32), &|t, _| turn(t / 32.0)[seed as usize % 4])
            }
        }
    }
}

fn sign(rng: &mut Pcg64Mcg) -> f64 {
    if rng.random() { 1.0 } else { -1.0 }
}

fn rough_fan(n: usize, rng: &mut Pcg64Mcg) -> Vec<[f64; 2]> {
    let mut height = 0.0;
    let step = |i: usize| {
        height += f64::from(rng.random_range(-3..=3));
        [2.0 * i as f64, height]
    };
    let mut points: Vec<_> = (0..n).map(step).collect();
    points.iter_mut().take(1).for_each(|apex| *apex = [n as f64, 8.0 * n as f64]);
    let (sin, cos) = (std::f64::consts::TAU / 3.0 * f64::from(rng.random_range(0..3))).sin_cos();
    points.into_iter().map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect()
}

/// `rounds` sets of every family, of up to `most` points, each with a name to report it by.
pub fn hard_sets(rounds: u64, most: usize) -> impl Iterator<Item = (String, Vec<[f64; 2]>)> {
    let mut rng = Pcg64Mcg::seed_from_u64(rounds);
    let plan = (0..rounds).flat_map(|seed| Family::all().into_iter().map(move |f| (f, seed)));
    plan.map(move |(family, seed)| {
        let n = rng.random_range(0..=most);
        (format!("{family:?}, {n} points, seed {seed}"), family.generate(n, seed))
    })
}

/// The indices below `n`, in a seeded random order.
pub fn shuffled(n: usize, seed: u64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..n).collect();
    order.shuffle(&mut Pcg64Mcg::seed_from_u64(seed));
    order
}
