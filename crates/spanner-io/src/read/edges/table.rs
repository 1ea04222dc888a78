//! Edges from a table, or from one of networkx's edge lists.

use super::list::{EdgeList, Form, are_ours};
use super::lookup::whole_number;
use crate::ReadError;
use crate::error::quoted;
use crate::read::number::is_number;
use crate::read::table::dialect;
use crate::read::table::preamble::words_of_comment;
use crate::read::table::rows::{Row, Rows};
use crate::read::{Reader, names};

/// Which columns are the ends.
struct Layout {
    ends: [usize; 2],
    /// The widest row that is allowed, and the first line that holds an edge.
    width: usize,
    from_line: usize,
    form: Form,
}

/// `is_id` tells whether some point goes by a name.
pub(super) fn read(text: &str, is_id: impl Fn(&str) -> bool) -> Result<EdgeList, ReadError> {
    let options = Reader::new();
    let mut rows = dialect::best(text, &options, merit)?;
    let mut edges = EdgeList::default();
    let layout = Layout::of(&rows.sample()?, is_id, &mut edges.notes);
    edges.form = layout.form;
    let mut row = Row::default();
    while rows.next_into(&mut row)? {
        if row.is_comment || row.line < layout.from_line {
            continue;
        }
        let ends = layout.ends.map(|column| row.field(column));
        if width_of(&row) > layout.width || ends.contains(&"") {
            return Err(ReadError::on_line(
                row.line,
                format!("{} is not an edge", quoted(row.text)),
            )
            .with_help("give two ends a line, or name their columns `source` and `target`"));
        }
        if edges.form == Form::Plain && (ends[0] == ends[1] || row.width() > layout.width) {
            edges.form = Form::Open;
        }
        edges.push(ends, row.line)?;
    }
    Ok(edges)
}

/// The number of fields before the dictionary of attributes that networkx appends.
fn width_of(row: &Row) -> usize {
    let dictionary = row.fields.iter().skip(2).position(|field| field.starts_with('{'));
    dictionary.map_or(row.width(), |at| at + 2)
}

/// How well a delimiter explains the first rows: whether it parts a header, and in how many it
/// parts two numbers, or two ends of any kind.
fn merit(rows: Rows) -> (bool, usize, usize) {
    let mut sample = rows.sample().unwrap_or_default();
    let header = header_in(&sample).map(|(row, ..)| row.line);
    sample.retain(|row| !row.is_comment && Some(row.line) > header);
    let has_ends =
        |row: &&Row| row.width() >= 2 && !row.fields[..2].iter().any(|f| f.contains('{'));
    let has_numbers = |row: &&Row| row.fields.iter().filter(|field| is_number(field)).count() >= 2;
    let edges = || sample.iter().filter(has_ends);
    // `a,Unit 7 8` has two numbers only if it is cut in the wrong place.
    let numeric = edges().filter(has_numbers).filter(|row| starts_with_number(row));
    (header.is_some(), numeric.count(), edges().count())
}

/// The row that names the ends, if one comes before any that starts with a number.
fn header_in<'a>(sample: &'a [Row]) -> Option<(&'a Row<'a>, [usize; 2], bool)> {
    let rows = sample.iter().filter(|row| !row.is_comment);
    let (row, (ends, is_usual)) = rows
        .clone()
        .take_while(|row| !is_number(row.field(0)))
        .find_map(|row| Some((row, names::ends(&row.fields)?)))?;
    // Above a header there are only titles, which are of another width.
    let follows_edge =
        rows.take_while(|other| other.line < row.line).any(|other| other.width() == row.width());
    (is_usual || !follows_edge).then_some((row, ends, is_usual))
}

fn starts_with_number(row: &Row) -> bool {
    row.fields.iter().find(|field| !field.is_empty()).is_some_and(|field| is_number(field))
}

impl Layout {
    fn of(sample: &[Row], is_id: impl Fn(&str) -> bool, notes: &mut Vec<String>) -> Self {
        // `n1,n2` is an edge if points are named so, unless numbers follow.
        let is_header = |(row, ends, _): &(&Row, [usize; 2], bool)| {
            !ends.iter().all(|&at| is_id(row.field(at)))
                || sample.last().is_some_and(|last| is_number(last.field(ends[0])))
        };
        if let Some((row, ends, is_usual)) = header_in(sample).filter(is_header) {
            let form = match () {
                () if are_ours(&row.fields) => Form::Ours,
                () if is_usual => Form::Plain,
                () => Form::Open,
            };
            return Self { ends, width: row.fields.len(), from_line: row.line + 1, form };
        }
        let data: Vec<_> = sample.iter().filter(|row| !row.is_comment).collect();
        let width = data.first().map_or(2, |row| width_of(row).max(2));
        if width == 2 {
            return Self { ends: [0, 1], width, from_line: 0, form: Form::Plain };
        }
        let commented = sample.iter().take_while(|row| row.is_comment).find_map(|comment| {
            let names = words_of_comment(comment);
            names::ends(&names).filter(|_| names.len() == width)
        });
        let ends = commented.map(|(ends, _)| ends).unwrap_or_else(|| {
            // Road networks are published as an edge's number, its two ends and its length.
            let counts_from =
                |start| (start..).zip(&data).all(|(i, row)| whole_number(row.field(0)) == Some(i));
            let is_numbered = width > 3
                && (counts_from(0) || counts_from(1))
                && data.iter().all(|row| row.field(2).parse::<u64>().is_ok());
            let first = usize::from(is_numbered);
            notes.push(format!(
                "columns {} and {} were taken for the ends; a header with `source` and `target` \
                 would choose others",
                first + 1,
                first + 2
            ));
            [first, first + 1]
        });
        Self { ends, width, from_line: 0, form: Form::Open }
    }
}
