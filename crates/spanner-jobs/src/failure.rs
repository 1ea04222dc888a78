//! An error on its way to the user.

use std::fmt;
use std::path::Path;

/// What went wrong and where, and what to do about it.
#[derive(Debug)]
pub struct Failure {
    message: String,
    help: Option<String>,
}

impl Failure {
    /// The error of a reader, with the name of what it was reading.
    pub fn of_reading(source: &str, error: &spanner_io::ReadError) -> Self {
        let message = format!("{source}{} {error}", error.place().map_or(":", |_| ","));
        Self { message, help: error.help().map(String::from) }
    }

    /// A failure with no help.
    pub fn new(message: impl ToString) -> Self {
        Self { message: message.to_string(), help: None }
    }

    /// A failure to do with a file.
    pub fn in_file(path: &Path, cause: impl fmt::Display) -> Self {
        Self::new(format!("{}: {cause}", path.display()))
    }

    /// Adds what to do about it.
    #[must_use]
    pub fn help(self, help: impl ToString) -> Self {
        Self { help: Some(help.to_string()), ..self }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}

impl std::error::Error for Failure {}
