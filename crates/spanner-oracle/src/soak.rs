//! Differential testing of the whole construction, for `cargo xtask soak` and the fuzz target.

mod climb;
mod verify;

pub use climb::{Outcome, batch};
pub use verify::{Finding, verify};
