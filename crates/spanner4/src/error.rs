//! Why a build fails.

use tri_metric::InputError;

/// Why no spanner was built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A point is not finite, is too large, or is one too many.
    #[error(transparent)]
    Input(#[from] InputError),
    /// Two points are equal, under [`Duplicates::Reject`](crate::Duplicates::Reject).
    #[error("points {first} and {second} are at the same place")]
    Duplicate {
        /// The index of the first point at that place.
        first: usize,
        /// The lowest index that repeats an earlier point.
        second: usize,
    },
}
