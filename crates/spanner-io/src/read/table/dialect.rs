//! Finding what parts a table's columns.

use std::cmp::Reverse;

use super::rows::{Row, Rows};
use crate::ReadError;
use crate::read::number::is_number;
use crate::read::{Reader, names};

/// On a tie, the earlier wins.
const DELIMITERS: [char; 5] = ['\t', ';', '|', ',', ' '];

pub(in crate::read) fn detect<'a>(
    text: &'a str,
    options: &'a Reader,
) -> Result<Rows<'a>, ReadError> {
    let after_line = |text: &'a str| text.split_once('\n').map_or("", |(_, rest)| rest);
    let skipped = options.skip_rows.min(text.len());
    let (mut text, mut line) = ((0..skipped).fold(text, |text, _| after_line(text)), skipped + 1);
    let declared = text.lines().next().and_then(declared_delimiter);
    if declared.is_some() {
        (text, line) = (after_line(text), line + 1);
    }
    let rows = |delimiter| Rows::new(text, line, delimiter, options.comment.as_deref());
    match options.delimiter.or(declared) {
        Some('"' | '\n') => Err(ReadError::new("a quote or a line end cannot part columns")),
        Some(delimiter) => Ok(rows(delimiter)),
        None => {
            let best = DELIMITERS
                .into_iter()
                .min_by_key(|&delimiter| Reverse(merit(rows(delimiter), options)));
            Ok(rows(best.unwrap_or(',')))
        }
    }
}

/// Excel's `sep=;` line.
fn declared_delimiter(line: &str) -> Option<char> {
    let line = line.trim_start_matches('"');
    line.get(..4).filter(|start| start.eq_ignore_ascii_case("sep="))?;
    line[4..].chars().next()
}

/// How well a delimiter explains the first rows: a known header, then the most numbers in rows
/// that could be points, then the least else in them, then the most rows read without a fault.
fn merit(mut rows: Rows, options: &Reader) -> (bool, usize, Reverse<usize>, usize) {
    let (mut has_header, mut numbers, mut others, mut read) = (false, 0, 0, 0);
    let mut row = Row::default();
    while read < 100 && rows.next_into(&mut row).unwrap_or(false) {
        if !row.is_comment {
            let found = row.fields.iter().filter(|field| is_number(field)).count();
            has_header |= numbers == 0 && found == 0 && names::is_header(&row.fields, options);
            if found >= 2 {
                (numbers, others) = (numbers + found, others + row.width() - found);
            }
            read += 1;
        }
    }
    // `x, y` is also a header when cut at the space, but `1, 2` then holds one number.
    (
        has_header && (numbers > 0 || read == 1 || rows.delimiter() != ' '),
        numbers,
        Reverse(others),
        read,
    )
}
