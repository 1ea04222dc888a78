//! Points that repeat.

/// A point that is exactly equal to an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Duplicate {
    pub(crate) copy: u32,
    pub(crate) original: u32,
}

impl Duplicate {
    /// The index of the later point.
    pub fn copy(self) -> usize {
        self.copy as usize
    }

    /// The index of the first point at that place.
    pub fn original(self) -> usize {
        self.original as usize
    }
}
