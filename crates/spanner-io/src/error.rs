//! Errors that say where, what, and what to do.

use std::fmt;

/// A position in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// A line, counted from 1.
    Line(usize),
    /// A point, counted from 0, where the format has no lines to speak of.
    Point(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Point(index) => write!(f, "point {index}"),
        }
    }
}

/// Why a file was not read. It displays as the place and the cause.
#[derive(Debug, thiserror::Error)]
#[error("{}{cause}", place.map(|place| format!("{place}: ")).unwrap_or_default())]
pub struct ReadError {
    place: Option<Place>,
    cause: String,
    help: Option<String>,
    /// Whether the fault is only that a record has no coordinates.
    is_missing: bool,
}

impl ReadError {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { place: None, cause: cause.into(), help: None, is_missing: false }
    }

    /// A record has no coordinates.
    pub(crate) fn missing(cause: impl Into<String>) -> Self {
        Self { is_missing: true, ..Self::new(cause) }
            .with_help("pass --skip-missing to leave out what has no coordinates")
    }

    pub(crate) fn is_missing(&self) -> bool {
        self.is_missing
    }

    pub(crate) fn on_line(line: usize, cause: impl Into<String>) -> Self {
        Self::new(cause).at(Place::Line(line))
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    /// Names the part of the file that the cause is about.
    pub(crate) fn within(self, part: &str) -> Self {
        Self { cause: format!("{part}: {}", self.cause), ..self }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Where the fault is, unless it is the file as a whole.
    pub fn place(&self) -> Option<Place> {
        self.place
    }

    /// What to do about it. A flag that it names is the [`Reader`](crate::Reader) option of
    /// that name.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

impl From<std::io::Error> for ReadError {
    fn from(error: std::io::Error) -> Self {
        Self::new(error.to_string())
    }
}

impl From<std::collections::TryReserveError> for ReadError {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::new("out of memory: the input is too large to hold")
    }
}

/// `1 row`, `2 rows`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The start of a list, for a message.
pub(crate) fn first_few(numbers: &[usize]) -> String {
    let listed: Vec<_> = numbers.iter().take(10).map(usize::to_string).collect();
    listed.join(", ") + if numbers.len() > 10 { ", …" } else { "" }
}

/// A piece of the user's file, fit for a message: in quotes, short, and with controls escaped.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
