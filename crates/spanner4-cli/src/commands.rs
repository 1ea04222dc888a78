//! One module for each command.

pub(crate) mod audit;
pub(crate) mod build;
pub(crate) mod check;
pub(crate) mod generate;
pub(crate) mod route;
pub(crate) mod tradeoff;

/// How a command that ran to its end came out.
pub(crate) enum Verdict {
    Passed,
    Failed,
}

impl Verdict {
    /// Names each fault. With none, the command has passed.
    fn after(faults: &[String]) -> Self {
        faults.iter().for_each(|fault| crate::terminal::remark(format_args!("failed: {fault}")));
        if faults.is_empty() { Self::Passed } else { Self::Failed }
    }
}
