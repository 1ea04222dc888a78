//! Standard output and standard error, either of which may be closed.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use spanner_io::Sites;

use crate::failure::Failure;

/// Writes to standard output. A reader that has stopped reading is no failure.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error.
pub(crate) fn remark(line: impl Display) {
    _ = writeln!(io::stderr(), "{line}");
}

/// A point's index, with its label in quotes, so that no label can
/// pass for an index or move the cursor.
pub(crate) fn point_name(sites: &Sites, point: usize) -> String {
    match sites.labels().map(|labels| &labels[point]).filter(|label| !label.is_empty()) {
        Some(label) => format!("{point} {label:?}"),
        None => point.to_string(),
    }
}

/// A length or a ratio to about seven digits, at any magnitude.
pub(crate) fn figure(value: f64) -> String {
    match value {
        0.0 | 0.1..1000.0 => format!("{value:.6}"),
        1000.0..1e12 => format!("{value:.3}"),
        _ => format!("{value:.6e}"),
    }
}

/// A length, with its unit if that is known.
pub(crate) fn length(sites: &Sites, value: f64) -> String {
    figure(value) + sites.projection().map_or("", |_| " m")
}

/// `1 edge`, `2 edges`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
