//! Standard output and standard error, either of which may be closed.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};

use spanner_io::Sites;

use crate::failure::Failure;

/// Writes to standard output. A reader that has stopped reading is no failure.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match shown(io::stdout().is_terminal(), &mut out, write).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error.
pub(crate) fn remark(line: impl Display) {
    _ = shown(io::stderr().is_terminal(), &mut io::stderr().lock(), |out| writeln!(out, "{line}"));
}

/// Lets `write` write, with control characters escaped if a terminal would obey them.
pub(crate) fn shown(
    is_terminal: bool,
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if is_terminal { write(&mut Escaped { out, holds_lead: false }) } else { write(out) }
}

/// Takes UTF-8, and writes each control character but a tab or a line end as `\u001b`.
struct Escaped<'a> {
    out: &'a mut dyn Write,
    /// Whether the last byte was the first of two that may be a control character.
    holds_lead: bool,
}

impl Write for Escaped<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const LEAD: u8 = 0xc2;
        let mut text = Vec::with_capacity(bytes.len());
        for &byte in bytes {
            match (std::mem::replace(&mut self.holds_lead, byte == LEAD), byte) {
                (_, LEAD) => {}
                (false, b'\t' | b'\n') => text.push(byte),
                (true, 0x80..0xa0) | (false, ..0x20 | 0x7f) => write!(text, "\\u{byte:04x}")?,
                (true, _) => text.extend([LEAD, byte]),
                (false, _) => text.push(byte),
            }
        }
        self.out.write_all(&text).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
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

#[cfg(test)]
mod tests {
    #[test]
    fn controls_are_escaped_even_between_two_writes() {
        let (text, mut out) = ("\x1b[2J\u{9b}\r°é\t\n", Vec::new());
        let by_bytes =
            |out: &mut dyn std::io::Write| text.bytes().try_for_each(|b| out.write_all(&[b]));
        super::shown(true, &mut out, by_bytes).unwrap();
        assert_eq!(out, "\\u001b[2J\\u009b\\u000d°é\t\n".as_bytes());
    }
}
