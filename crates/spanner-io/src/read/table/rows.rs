//! Cutting text into rows and fields.
//!
//! The `csv` crate forgives what must be an error here: a quote that never closes swallows the
//! rows after it. It also has no notion of runs of white space, or of a quote inside a comment.

use std::borrow::Cow;

use crate::read::geometry::wkt_kind;
use crate::read::number::{is_number, starts_with_cell_error};
use crate::read::text::too_long;
use crate::{MAX_LINE_BYTES, ReadError};

/// A row that is not empty. Its fields are trimmed, unless they were quoted.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Row<'a> {
    pub(in crate::read) line: usize,
    /// Its first line.
    pub(in crate::read) text: &'a str,
    /// For a comment, those that follow the mark, as far as they can be told apart.
    pub(in crate::read) fields: Vec<Cow<'a, str>>,
    pub(in crate::read) is_comment: bool,
}

impl Row<'_> {
    pub(in crate::read) fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    /// The number of fields, less the empty ones at the end.
    pub(in crate::read) fn width(&self) -> usize {
        self.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
    }

    /// How many numbers it holds. A geometry in WKT counts as two.
    pub(super) fn numbers(&self) -> usize {
        let is_wkt = |field: &str| wkt_kind(field).is_some() && field.ends_with([')', 'Y', 'y']);
        let count = |field: &str| if is_wkt(field) { 2 } else { is_number(field).into() };
        self.fields.iter().map(|field| count(field)).sum()
    }
}

#[derive(Clone)]
pub(in crate::read) struct Rows<'a> {
    rest: &'a str,
    /// The line that `rest` starts on.
    line: usize,
    /// A space stands for any run of white space.
    delimiter: char,
    comment_marks: Vec<&'a str>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        rest: &'a str,
        line: usize,
        delimiter: char,
        comment: Option<&'a str>,
    ) -> Self {
        let mut comment_marks = comment.map_or(vec!["#", "//", "%"], |mark| vec![mark]);
        comment_marks.retain(|mark| !mark.is_empty());
        Self { rest, line, delimiter, comment_marks }
    }

    pub(super) fn delimiter(&self) -> char {
        self.delimiter
    }

    /// The text that is yet to be read.
    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    /// The first rows, enough to tell the table's shape, and the last comments above them.
    pub(in crate::read) fn sample(&self) -> Result<Vec<Row<'a>>, ReadError> {
        const MOST_COMMENTS: usize = 50;
        let (mut rows, mut row, mut sample) = (self.clone(), Row::default(), Vec::<Row>::new());
        let mut run = 0;
        while sample.len() < 250 && rows.next_into(&mut row)? {
            run = if row.is_comment { run + 1 } else { 0 };
            if run > MOST_COMMENTS {
                sample.remove(sample.len() - MOST_COMMENTS);
            }
            sample.push(row.clone());
        }
        Ok(sample)
    }

    /// Reads the next row into `row`, whose allocation it reuses. `false` at the end.
    pub(in crate::read) fn next_into(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        while !self.rest.is_empty() {
            let (text, after) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            if text.len() > MAX_LINE_BYTES {
                return Err(too_long(self.line));
            }
            let start = text.trim_start_matches(|c| self.is_padding(c));
            let mark = self
                .comment_marks
                .iter()
                .find(|mark| start.starts_with(**mark) && !starts_with_cell_error(start));
            (row.line, row.text, row.is_comment) = (self.line, text.trim(), mark.is_some());
            row.fields.clear();
            if let Some(mark) = mark {
                self.split_plain(&start[mark.len()..], &mut row.fields);
                self.rest = after;
            } else if text.contains('"') {
                self.split_quoted(&mut row.fields)?;
            } else {
                self.split_plain(text, &mut row.fields);
                self.rest = after;
            }
            self.line += 1;
            if row.width() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split_plain(&self, text: &'a str, fields: &mut Vec<Cow<'a, str>>) {
        if self.delimiter == ' ' {
            fields.extend(
                text.split_whitespace().take_while(|&word| !self.ends_row(word)).map(Cow::from),
            );
        } else {
            fields.extend(text.split(self.delimiter).map(|field| field.trim().into()));
        }
    }

    /// Consumes one row, which may span lines.
    fn split_quoted(&mut self, fields: &mut Vec<Cow<'a, str>>) -> Result<(), ReadError> {
        loop {
            self.rest = self.rest.trim_start_matches(|c| self.is_padding(c));
            let quoted =
                self.rest.strip_prefix('"').map(|inside| self.take_quoted(inside)).transpose()?;
            let ends_field = |c: char| {
                c == '\n' || c == self.delimiter || (self.delimiter == ' ' && c.is_whitespace())
            };
            let (plain, after) =
                self.rest.split_at(self.rest.find(ends_field).unwrap_or(self.rest.len()));
            match quoted {
                Some(_) if !plain.trim().is_empty() => {
                    let error = ReadError::on_line(self.line, "text follows a closing quote");
                    return Err(error.with_help("inside a quoted field, write a quote as \"\""));
                }
                Some(field) => fields.push(field),
                None if self.delimiter == ' ' && (plain.is_empty() || self.ends_row(plain)) => {
                    self.rest = after.split_once('\n').map_or("", |(_, next)| next);
                    return Ok(());
                }
                None => fields.push(plain.trim().into()),
            }
            let mut after = after.chars();
            let ended = matches!(after.next(), None | Some('\n'));
            self.rest = after.as_str();
            if ended {
                return Ok(());
            }
        }
    }

    fn take_quoted(&mut self, inside: &'a str) -> Result<Cow<'a, str>, ReadError> {
        let mut end = 0;
        loop {
            let found = inside[end..].find('"').filter(|at| end + at <= MAX_LINE_BYTES);
            end += found.ok_or_else(|| ReadError::on_line(self.line, "a quote is never closed"))?;
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let field = &inside[..end];
        self.rest = &inside[end + 1..];
        self.line += field.matches('\n').count();
        Ok(if field.contains('"') { field.replace("\"\"", "\"").into() } else { field.into() })
    }

    fn is_padding(&self, c: char) -> bool {
        c.is_whitespace() && c != '\n' && (c != self.delimiter || c == ' ')
    }

    /// Between white space, a lone `#` begins a remark.
    fn ends_row(&self, word: &str) -> bool {
        word == "#" && self.comment_marks.contains(&word)
    }
}
