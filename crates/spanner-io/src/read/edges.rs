//! Lists of edges between indexed points.

use std::io::Read;

use super::number::is_meant_as_number;
use super::table::dialect;
use super::table::rows::Row;
use super::{Reader, names, text};
use crate::ReadError;
use crate::error::quoted;

/// Reads a table with the columns `source` and `target`, or with two indices a line, in linear
/// time. Indices count from 0 and must be below `points`. Repeated edges are kept as listed.
///
/// ```
/// let edges = spanner_io::read_edges("target,source\n1,0\n".as_bytes(), 2)?;
/// assert_eq!(edges, [(0, 1)]);
/// # Ok::<(), spanner_io::ReadError>(())
/// ```
///
/// # Errors
/// A malformed row, a loop or an index out of range, with its line.
pub fn read_edges(source: impl Read, points: usize) -> Result<Vec<(usize, usize)>, ReadError> {
    let (text, _) = text::decode(text::load(source)?, None)?;
    let options = Reader::new().x("source").y("target");
    let mut rows = dialect::detect(&text, &options)?;
    let (mut row, mut edges) = (Row::default(), Vec::new());
    // The two columns, and the widest row that is allowed.
    let mut header: Option<([usize; 2], usize)> = None;
    let mut title: Option<ReadError> = None;
    while rows.next_into(&mut row)? {
        if row.is_comment {
            continue;
        }
        if header.is_none() && edges.is_empty() && !is_meant_as_number(row.field(0)) {
            if let Some(columns) = named_columns(&row) {
                (header, title) = (Some((columns, row.fields.len())), None);
            } else {
                // Text is a title only if a header follows.
                title.get_or_insert_with(|| malformed(&row));
            }
            continue;
        }
        if let Some(error) = title {
            return Err(error);
        }
        let (columns, width) = header.unwrap_or(([0, 1], 2));
        if row.width() > width {
            return Err(malformed(&row));
        }
        let [a, b] = columns.map(|column| index(&row, column, points));
        match (a?, b?) {
            (a, b) if a == b => {
                return Err(ReadError::on_line(row.line, format!("the edge {a}–{b} is a loop")));
            }
            edge => edges.push(edge),
        }
    }
    title.map_or(Ok(edges), Err)
}

fn named_columns(row: &Row) -> Option<[usize; 2]> {
    [["source", "target"], ["from", "to"], ["u", "v"]].into_iter().find_map(|[a, b]| {
        Some([names::position(&row.fields, a)?, names::position(&row.fields, b)?])
    })
}

fn malformed(row: &Row) -> ReadError {
    ReadError::on_line(row.line, format!("{} is not two indices", quoted(row.text)))
        .with_help("give two whole numbers a line, or name the columns `source` and `target`")
}

fn index(row: &Row, column: usize, points: usize) -> Result<usize, ReadError> {
    // NumPy and data frames often write whole numbers as floats.
    let value = row.field(column).parse::<f64>().ok().filter(|value| value.fract() == 0.0);
    let value = value.ok_or_else(|| malformed(row))?;
    (0.0..points as f64).contains(&value).then_some(value as usize).ok_or_else(|| {
        let cause = format!("the index {value} is out of range: there are {points} points");
        ReadError::on_line(row.line, cause).with_help("indices count the input points from 0")
    })
}
