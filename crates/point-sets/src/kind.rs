//! The kinds of point set, and their names.

use std::fmt;
use std::str::FromStr;

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use crate::shapes;

/// A family of point sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Uniform in the unit square.
    Uniform,
    /// Uniform in the unit disk.
    Disk,
    /// Ten Gaussian clusters of deviation 0.01, centred in the unit square.
    Clusters,
    /// The integer grid, row by row. The seed has no effect.
    Grid,
    /// The hexagonal lattice of side 1, row by row, whose edges lie within rounding of the cone
    /// boundaries. The seed has no effect.
    Hexagonal,
    /// On the unit circle, at random angles.
    Circle,
    /// A jagged row of points that all have one red parent, the last point.
    Fan,
    /// The paper's lower bound: two columns at unit spacing, far enough apart that every plane
    /// spanner needs degree 3. The seed has no effect.
    TwoColumns,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Uniform,
        Self::Disk,
        Self::Clusters,
        Self::Grid,
        Self::Hexagonal,
        Self::Circle,
        Self::Fan,
        Self::TwoColumns,
    ];

    /// The name that [`FromStr`] reads.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Uniform => "uniform",
            Self::Disk => "disk",
            Self::Clusters => "clusters",
            Self::Grid => "grid",
            Self::Hexagonal => "hexagonal",
            Self::Circle => "circle",
            Self::Fan => "fan",
            Self::TwoColumns => "two-columns",
        }
    }

    /// Makes exactly `n` points, in O(n) time.
    pub fn generate(self, n: usize, seed: u64) -> Vec<[f64; 2]> {
        let rng = &mut Pcg64Mcg::seed_from_u64(seed);
        match self {
            Self::Uniform => shapes::uniform(n, rng),
            Self::Disk => shapes::disk(n, rng),
            Self::Clusters => shapes::clusters(n, rng),
            Self::Grid => shapes::grid(n),
            Self::Hexagonal => shapes::hexagonal(n),
            Self::Circle => shapes::circle(n, rng),
            Self::Fan => shapes::fan(n, rng),
            Self::TwoColumns => shapes::two_columns(n),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that is no [`Kind`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no kind of point set is called {0:?}")]
pub struct UnknownKind(String);

impl FromStr for Kind {
    type Err = UnknownKind;

    fn from_str(name: &str) -> Result<Self, UnknownKind> {
        let found = Self::ALL.iter().find(|kind| kind.name() == name);
        found.copied().ok_or_else(|| UnknownKind(name.to_owned()))
    }
}
