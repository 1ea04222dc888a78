//! From a stream of bytes to UTF-8 text with `\n` line ends.

use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::quoted;
use crate::{MAX_LINE_BYTES, ReadError};

pub(super) const NPY_MAGIC: &[u8] = b"\x93NUMPY";

/// Reads to the end, but gives up early on a line that can only prove too long.
pub(super) fn load(mut source: impl Read) -> Result<Vec<u8>, ReadError> {
    // Any line within the limit fits in a block, in any encoding.
    const BLOCK: usize = 4 * MAX_LINE_BYTES + 8;
    let mut bytes = Vec::new();
    while source.by_ref().take(BLOCK as u64).read_to_end(&mut bytes)? == BLOCK {
        let (before, block) = bytes.split_at(bytes.len() - BLOCK);
        if has_lines(&bytes) && !block.iter().any(|byte| matches!(byte, b'\n' | b'\r')) {
            return Err(too_long(1 + before.iter().filter(|&&byte| byte == b'\n').count()));
        }
    }
    Ok(bytes)
}

/// JSON and `.npy` may run on without a line end.
fn has_lines(bytes: &[u8]) -> bool {
    let first = bytes.iter().take(4096).find(|byte| byte.is_ascii_graphic());
    !bytes.starts_with(NPY_MAGIC) && !matches!(first, Some(b'[' | b'{'))
}

pub(super) fn too_long(line: usize) -> ReadError {
    ReadError::on_line(line, format!("the line is longer than the limit of {MAX_LINE_BYTES} bytes"))
}

/// The text, and a note if its encoding had to be assumed.
pub(super) fn decode(
    bytes: Vec<u8>,
    name: Option<&str>,
) -> Result<(String, Option<String>), ReadError> {
    refuse_containers(&bytes)?;
    let named = name.map(|name| {
        let unknown = || ReadError::new(format!("no encoding is called {}", quoted(name)));
        Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(unknown)
    });
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let (mut text, note) = match marked.or(named.transpose()?).or_else(|| unmarked_utf_16(&bytes)) {
        Some(encoding) => (decode_as(encoding, &bytes)?, None),
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) if is_mostly_utf_8(error.as_bytes()) => {
                (decode_as(UTF_8, error.as_bytes())?, None)
            }
            Err(error) => {
                let note = "the file is not UTF-8, so it was read as Windows-1252; \
                            if labels look wrong, name the code page with --encoding";
                (decode_as(WINDOWS_1252, error.as_bytes())?, Some(note.to_owned()))
            }
        },
    };
    // DOS programs end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    if text.starts_with('\u{feff}') {
        text = text.trim_start_matches('\u{feff}').to_owned();
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if let Some(at) = text.find('\0') {
        return Err(ReadError::on_line(line_at(&text, at), "a NUL byte: this is not a text file"));
    }
    Ok((text, note))
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, ReadError> {
    let (text, malformed) = encoding.decode_with_bom_removal(bytes);
    match text.find(char::REPLACEMENT_CHARACTER).filter(|_| malformed) {
        None => Ok(text.into_owned()),
        Some(at) => {
            let cause = format!("the text is not valid {}", encoding.name());
            Err(ReadError::on_line(line_at(&text, at), cause)
                .with_help("correct the line, or name the encoding with --encoding"))
        }
    }
}

/// A code page seldom forms UTF-8 by chance, so such a file is UTF-8 with a damaged spot.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let sound =
        |chunk: std::str::Utf8Chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count();
    let damaged = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    bytes.utf8_chunks().map(sound).sum::<usize>() >= damaged
}

/// Mostly-ASCII UTF-16 has a zero in every other byte.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = || bytes.chunks_exact(2).take(256);
    let mostly_zero =
        |at: usize| 2 * units().filter(|u| u[at] == 0 && u[1 - at] != 0).count() > units().count();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(at, _)| mostly_zero(at)).map(|found| found.1)
}

fn refuse_containers(bytes: &[u8]) -> Result<(), ReadError> {
    let known: [(&[u8], _, _); 5] = [
        (b"PK\x03\x04", "a ZIP archive or a workbook", "unpack it, or save the sheet as CSV"),
        (b"\xd0\xcf\x11\xe0", "an Excel workbook", "save the sheet as CSV"),
        (b"\x1f\x8b", "compressed with gzip", "pipe it through `gzip -dc`, and read `-`"),
        (b"\xff\xfe\0\0", "UTF-32 text", "save it as UTF-8"),
        (b"\0\0\xfe\xff", "UTF-32 text", "save it as UTF-8"),
    ];
    match known.into_iter().find(|(magic, ..)| bytes.starts_with(magic)) {
        Some((_, what, help)) => Err(ReadError::new(format!("the file is {what}")).with_help(help)),
        None => Ok(()),
    }
}

/// The line that holds a byte offset.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
}
