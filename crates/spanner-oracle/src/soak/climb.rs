//! Random point sets, and a search that bends them toward high stretch.

use crate::Family;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::{Finding, verify};

/// The set of highest stretch in a batch.
#[derive(Debug)]
pub struct Outcome {
    /// Its stretch.
    pub stretch: f64,
    /// Its points.
    pub points: Vec<[f64; 2]>,
}

/// Verifies `sets` point sets: half drawn from every family, and half met on a climb.
///
/// # Errors
/// The first set on which something is wrong.
pub fn batch(seed: u64, sets: usize) -> Result<Outcome, Finding> {
    let (rng, families) = (&mut Pcg64Mcg::seed_from_u64(seed), Family::all());
    let mut best = Outcome { stretch: 0.0, points: Vec::new() };
    let mut visit = |points: &[[f64; 2]]| {
        let stretch = verify(points)?;
        if stretch > best.stretch {
            best = Outcome { stretch, points: points.to_vec() };
        }
        Ok(stretch)
    };
    for family in families.iter().cycle().take(sets / 2) {
        visit(&family.generate(rng.random_range(0..=40), rng.random()))?;
    }

    let mut here =
        Outcome { stretch: 0.0, points: families[0].generate(rng.random_range(6..=14), seed) };
    for _ in sets / 2..sets {
        let points = nudged(&here.points, rng);
        let stretch = visit(&points)?;
        // Level and slightly downhill steps free the points that the worst pair does not use.
        if stretch > here.stretch * (1.0 - 0.002 * rng.random::<f64>()) {
            here = Outcome { stretch, points };
        }
    }
    Ok(best)
}

/// Moves one point, from its own place or another's, often along a boundary of the cones.
fn nudged(points: &[[f64; 2]], rng: &mut Pcg64Mcg) -> Vec<[f64; 2]> {
    let (moved, other) = (rng.random_range(0..points.len()), rng.random_range(0..points.len()));
    let [x, y] = points[if rng.random_bool(0.25) { other } else { moved }];
    let sixths = if rng.random() {
        f64::from(rng.random_range(0..6)) + rng.random_range(-0.01..0.01)
    } else {
        rng.random_range(0.0..6.0)
    };
    let ((sin, cos), reach) =
        ((sixths * std::f64::consts::FRAC_PI_3).sin_cos(), 10f64.powf(rng.random_range(-3.0..0.0)));
    let mut points = points.to_vec();
    points[moved] = [x + reach * cos, y + reach * sin];
    points
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_climb_passes_the_stretch_of_ordinary_sets() {
        assert!(super::batch(1, 3000).unwrap().stretch > 5.0);
    }
}
