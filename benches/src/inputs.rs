//! The point sets.

use std::fs::File;
use std::path::Path;

use point_sets::Kind;

use crate::Result;

pub(crate) const MILLION: usize = 1_000_000;
const SEED: u64 = 1;

#[derive(Clone)]
pub(crate) struct Set {
    pub(crate) name: String,
    pub(crate) points: Vec<[f64; 2]>,
}

pub(crate) fn generated(kind: Kind, n: usize) -> Set {
    Set { name: format!("{kind} {n}"), points: kind.generate(n, SEED) }
}

pub(crate) fn uniform(n: usize) -> Set {
    generated(Kind::Uniform, n)
}

pub(crate) fn read(path: &Path) -> Result<Set> {
    let read = || -> Result<_> { Ok(spanner_io::Reader::new().read(File::open(path)?)?) };
    let sites = read().map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(Set {
        name: path.file_stem().unwrap_or_default().to_string_lossy().into(),
        points: sites.points().to_vec(),
    })
}

/// The inputs that defeat simple sorts, grids and float filters.
pub(crate) fn awkward(n: usize) -> impl Iterator<Item = Set> {
    type Change = fn(usize, [f64; 2]) -> [f64; 2];
    let changes: [(&str, Change); 6] = [
        ("sorted", |_, point| point),
        ("one far outlier", |i, point| if i == 0 { [1e100, -1e100] } else { point }),
        ("300 orders of magnitude", |i, point| {
            point.map(|v| (v - 0.5) * 10f64.powi(i as i32 % 300 - 150))
        }),
        ("300 orders on each axis", |_, point| point.map(|v| 10f64.powf(300.0 * v - 150.0))),
        ("99% duplicates", |_, point| point.map(|v| (100.0 * v).floor())),
        // The slope between rows is a convergent of √3, so that no float filter can decide.
        ("lattice of near ties", |i, _| {
            [
                (i % 1000 * 2 + i / 1000 % 2) as f64 * 408_855_776.0,
                (i / 1000) as f64 * 708_158_977.0,
            ]
        }),
    ];
    changes.into_iter().map(move |(name, change)| {
        let mut points: Vec<_> =
            uniform(n).points.into_iter().enumerate().map(|(i, point)| change(i, point)).collect();
        if name == "sorted" {
            points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        }
        Set { name: format!("{name} {n}"), points }
    })
}
