//! What a search aims at, and what ends it early.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A flag that another thread may raise.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stop(pub(crate) Option<Arc<AtomicBool>>);

impl Stop {
    #[inline]
    pub(crate) fn is_raised(&self) -> bool {
        self.0.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }
}

impl PartialEq for Stop {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }
}

/// What a network must achieve, beside obeying the rules.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Goals {
    pub(crate) max_degree: usize,
    pub(crate) stretch: Option<f64>,
    pub(crate) redundant: bool,
}
