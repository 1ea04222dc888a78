//! The `spanner4` command. It is a library too, so that benchmarks and tasks can run the very
//! same code without starting a process.
//!
//! ```
//! let status = spanner4_cli::run(["spanner4", "generate", "grid", "-n", "4"]);
//! assert_eq!(status, std::process::ExitCode::SUCCESS);
//! ```
#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod input;
mod output;
mod planning;
mod progress;
mod terminal;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;

/// Runs a command line, whose first word is the program's name.
///
/// The status is 0, or 1 if a check fails or a goal is not met, or 2 for bad usage or input.
pub fn run(words: impl IntoIterator<Item: Into<OsString> + Clone>) -> ExitCode {
    match arguments::Arguments::try_parse_from(words).map(|arguments| arguments.command.run()) {
        Ok(Ok(commands::Verdict::Passed)) => ExitCode::SUCCESS,
        Ok(Ok(commands::Verdict::Failed)) => ExitCode::from(1),
        Ok(Err(failure)) => {
            terminal::remark(format_args!("error: {failure}"));
            ExitCode::from(2)
        }
        Err(usage) => {
            // Nobody is left to tell if the terminal is gone.
            _ = usage.print();
            ExitCode::from(if usage.use_stderr() { 2 } else { 0 })
        }
    }
}
