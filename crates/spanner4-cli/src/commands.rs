//! One module for each command.

pub(crate) mod audit;
pub(crate) mod build;
pub(crate) mod check;
pub(crate) mod generate;
pub(crate) mod route;

/// How a command that ran to its end came out.
pub(crate) enum Verdict {
    Passed,
    Failed,
}

impl Verdict {
    fn of(passed: bool) -> Self {
        if passed { Self::Passed } else { Self::Failed }
    }
}
