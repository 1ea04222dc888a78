//! What stands above the first point: titles, a count, a header.

use super::layout::Layout;
use super::rows::Row;
use crate::error::quoted;
use crate::limits::{claimed_count, is_whole_number};
use crate::read::number::{is_meant_as_number, is_number};
use crate::read::{Reader, names};
use crate::{Place, ReadError};

const SKIP_HELP: &str =
    "correct the row; if it is a title or a header, pass over it with --skip-rows";

/// The first rows of a table, sorted by their part in it.
#[derive(Default)]
pub(super) struct Top<'a> {
    titles: Vec<Row<'a>>,
    /// The line that gives the number of points, and that number.
    count: Option<(usize, usize)>,
    pub(super) header: Option<Row<'a>>,
    /// Whether the header has names that we know.
    known_header: bool,
    pub(super) data: Vec<Row<'a>>,
}

pub(super) fn split<'a>(
    sample: Vec<Row<'a>>,
    delimiter: char,
    options: &Reader,
) -> Result<Top<'a>, ReadError> {
    let has_numbers = |row: &Row| row.fields.iter().filter(|field| is_number(field)).count() >= 2;
    let is_header = |row: &Row| !has_numbers(row) && names::is_header(&row.fields, options);
    let (comments, mut above): (Vec<_>, Vec<_>) =
        sample.into_iter().partition(|row| row.is_comment);

    // A title may mention x and y too, so the header is the last such row before the numbers.
    let first_numbers = above.iter().position(|row| has_numbers(row) && !is_pandas_header(row));
    let fits_data = |row: &Row| {
        delimiter != ' ' || above.last().is_some_and(|last| row.width() <= last.width())
    };
    let known = (above[..first_numbers.unwrap_or(above.len())]
        .iter()
        .rposition(|row| is_header(row) && fits_data(row)))
    .or_else(|| {
        above.iter().position(|row| is_header(row) && !row.fields.iter().any(|f| is_number(f)))
    });
    let data = above.split_off(known.map(|at| at + 1).or(first_numbers).unwrap_or(above.len()));
    let mut top = Top { known_header: known.is_some(), data, ..Top::default() };

    let is_count = |row: &Row| row.width() == 1 && is_whole_number(row.field(0));
    let count = match top.data.first() {
        Some(row) if is_count(row) && top.data.len() > 1 => Some(top.data.remove(0)),
        _ => above.iter().rposition(is_count).map(|at| above.remove(at)),
    };
    if let Some(row) = count {
        let claimed =
            claimed_count(row.field(0)).map_err(|error| error.at(Place::Line(row.line)))?;
        top.count = Some((row.line, claimed));
        // Qhull's programs give the dimension first.
        above.retain(|row| !(is_count(row) && row.field(0) == "2"));
    }

    let Some(first) = top.data.first() else {
        return match above.first().filter(|_| known.is_none()) {
            Some(row) => Err(ReadError::on_line(
                row.line,
                format!("{} does not hold two numbers", quoted(row.text)),
            )
            .with_help(
                "give x and y on each row; if the columns are parted unusually, use --delimiter",
            )),
            None => Ok(top),
        };
    };
    let is_as_wide =
        |row: &Row| row.width() == first.width() || row.fields.len() == first.fields.len();
    top.header = above.pop_if(|row| known.is_some() || (row.width() > 1 && is_as_wide(row)));
    if top.header.is_none() {
        // NumPy writes its header as a comment.
        let comment = comments.into_iter().rfind(|row| row.line < first.line);
        top.header = comment.filter(|row| is_header(row) && is_as_wide(row));
        top.known_header = top.header.is_some();
    }
    top.titles = above;
    Ok(top)
}

/// pandas names unnamed columns by number, and its index not at all.
fn is_pandas_header(row: &Row) -> bool {
    row.fields.len() > 2
        && row.field(0).is_empty()
        && (0..).zip(&row.fields[1..]).all(|(i, name)| name.parse() == Ok(i))
}

impl Top<'_> {
    /// The first line that holds a point.
    pub(super) fn body_line(&self) -> usize {
        self.data.first().map_or(usize::MAX, |row| row.line)
    }

    /// Makes sure that no row taken for a title or a header is really a point, sound or damaged.
    pub(super) fn check_passed_over(
        &self,
        layout: &Layout,
        delimiter: char,
        notes: &mut Vec<String>,
    ) -> Result<(), ReadError> {
        let is_suspect = |row: &&Row| {
            if self.known_header {
                layout.fits(row)
            } else if delimiter == ' ' || row.width() == layout.width {
                let is_short = row.width() <= layout.width || is_number(row.field(0));
                (is_short
                    && layout.axes.iter().any(|&column| is_meant_as_number(row.field(column))))
                    && !is_pandas_header(row)
                    || row.fields.iter().all(|field| is_number(field))
            } else {
                row.fields.iter().any(|field| is_number(field))
                    || row
                        .text
                        .split([' ', '\t', ',', ';'])
                        .filter(|word| !word.is_empty())
                        .all(is_meant_as_number)
            }
        };
        let guessed_header = self.header.iter().filter(|_| !self.known_header);
        if let Some(row) = self.titles.iter().chain(guessed_header).find(is_suspect) {
            let cause = if self.known_header {
                "is a point above the header"
            } else {
                "is neither a point nor plain text"
            };
            return Err(ReadError::on_line(row.line, format!("{} {cause}", quoted(row.text)))
                .with_help(SKIP_HELP));
        }
        notes.extend(
            self.titles.iter().map(|row| format!("line {} was taken for a title", row.line)),
        );
        Ok(())
    }

    pub(super) fn check_count(&self, found: usize) -> Result<(), ReadError> {
        match self.count {
            Some((line, claimed)) if claimed != found => {
                let cause = format!("the count line says {claimed} points, but {found} follow");
                Err(ReadError::on_line(line, cause).with_help(SKIP_HELP))
            }
            _ => Ok(()),
        }
    }
}
