//! Standard output and standard error, either of which may be closed.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};

use spanner_jobs::{Failure, Host, Remark};

/// Shows a job's remarks and progress on standard error.
pub(crate) struct Terminal;

impl Host for Terminal {
    fn remark(&self, line: Remark) {
        remark(line);
    }

    fn task<T>(&self, name: &'static str, work: impl FnOnce(&(dyn Fn(f64) + Sync)) -> T) -> T {
        crate::progress::with_bar(name, work)
    }
}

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
