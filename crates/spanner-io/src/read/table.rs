//! Tables: CSV, TSV, and columns parted by white space.

pub(super) mod dialect;
mod layout;
mod notation;
pub(super) mod preamble;
pub(super) mod rows;

use super::Reader;
use super::draft::Draft;
use super::geometry::{split_srid, wkt_point};
use super::number::{Notation, no_number};
use crate::error::{counted, first_few, quoted};
use crate::{ReadError, Sites};
use layout::Layout;
use rows::{Row, Rows};

pub(super) fn read(text: &str, options: &Reader) -> Result<Draft, ReadError> {
    let rows = dialect::detect(text, options)?;
    let mut draft = Draft::default();
    let top = preamble::split(rows.sample()?, rows.delimiter(), options)?;
    if let Some(layout) = Layout::of(&top, options, &mut draft)? {
        top.check_passed_over(&layout, rows.delimiter(), &mut draft.sites)?;
        if let Some(code) = top.data.first().and_then(|row| split_srid(row.field(layout.axes[0])).0)
        {
            draft.evidence.observe("crs", format!("EPSG:{code}").into());
        }
        let body = Body {
            rows,
            layout,
            from_line: top.body_line(),
            trusts_comments: options.comment.is_some(),
        };
        let notation = notation::detect(&body, options.decimal)?;
        let fitting_comments = body.for_each(|row| {
            let record = draft.sites.records();
            for &(field, column) in &body.layout.kept {
                draft.sites.columns.set(column, record, row.field(field))?;
            }
            draft.push_from_line(position(row, &body.layout, notation), row.line, options)
        })?;
        if !fitting_comments.is_empty() {
            draft.sites.notes.push(format!(
                "passed over {} that would fit as a row: line {}; to read such lines, pass --comment ''",
                counted(fitting_comments.len(), "comment"),
                first_few(&fitting_comments)
            ));
        }
    }
    draft.report_skipped("row", "line", options)?;
    refuse_total(&draft.sites)?;
    top.check_count(draft.sites.records())?;
    Ok(draft)
}

/// A spreadsheet's last row may be the sum of the others.
fn refuse_total(sites: &Sites) -> Result<(), ReadError> {
    let labels = sites.columns.iter().filter(|column| column.label_rank.is_some());
    let mut labels = labels.filter_map(|column| column.last().map(str::to_lowercase));
    let Some((last, others)) = sites.coordinates.split_last() else { return Ok(()) };
    let is_sum = |axis: usize| {
        (others.iter().map(|p| p[axis]).sum::<f64>() - last[axis]).abs() <= 0.01 * last[axis].abs()
    };
    if labels.any(|label| label.contains("total") || label.starts_with("sum"))
        && others.len() > 1
        && is_sum(0)
        && is_sum(1)
    {
        let error = ReadError::new("this row is the total of the others, not a point");
        return Err(error
            .at(sites.place(others.len()))
            .with_help("remove it, or rename it if it is a point"));
    }
    Ok(())
}

/// The rows that hold points.
struct Body<'a> {
    rows: Rows<'a>,
    layout: Layout,
    from_line: usize,
    trusts_comments: bool,
}

impl Body<'_> {
    /// Visits each row, having checked its width. Returns the lines of the comments that would
    /// pass as rows.
    fn for_each(
        &self,
        mut visit: impl FnMut(&Row) -> Result<(), ReadError>,
    ) -> Result<Vec<usize>, ReadError> {
        let (mut rows, mut row, mut fitting) = (self.rows.clone(), Row::default(), Vec::new());
        while rows.next_into(&mut row)? {
            if !row.is_comment && row.line >= self.from_line {
                self.check_width(&row)?;
                visit(&row)?;
            } else if row.is_comment && !self.trusts_comments && self.layout.fits(&row) {
                self.check_comment(&row)?;
                fitting.push(row.line);
            }
        }
        Ok(fitting)
    }

    fn check_width(&self, row: &Row) -> Result<(), ReadError> {
        let (found, width) = (row.fields.len(), self.layout.width);
        if found >= self.layout.least_width && row.width() <= width {
            return Ok(());
        }
        let model = if self.layout.has_header { "the header" } else { "the first row" };
        let plural = if found == 1 { "" } else { "s" };
        let cause =
            format!("{} has {found} field{plural}, but {model} has {width}", quoted(row.text));
        let error = ReadError::on_line(row.line, cause);
        Err(match self.rows.delimiter() {
            ',' if found > width => error.with_help(
                "if a comma is a decimal mark, separate the columns with ';'; \
                 if it is text, quote the field",
            ),
            ' ' if found > width => {
                error.with_help("put a label that holds spaces in double quotes")
            }
            _ => error,
        })
    }

    /// `#7,1.5,2.5` may be a comment, or the point with the label `#7`.
    fn check_comment(&self, row: &Row) -> Result<(), ReadError> {
        let could_be_a_point =
            row.text.trim_start_matches(['#', '%', '/']).starts_with(|c: char| !c.is_whitespace())
                && !self.layout.axes.contains(&0);
        if could_be_a_point {
            let cause =
                format!("{} may be a comment, or a point with such a label", quoted(row.text));
            let help =
                "pass --comment '#' (or its mark) for a comment, or --comment '' for a point";
            return Err(ReadError::on_line(row.line, cause).with_help(help));
        }
        Ok(())
    }
}

#[inline]
fn position(row: &Row, layout: &Layout, notation: Notation) -> Result<[f64; 2], ReadError> {
    if layout.is_wkt() {
        return wkt_point(row.field(layout.axes[0]));
    }
    match layout.axes.map(|column| coordinate(row, column, notation)) {
        [Ok(x), Ok(y)] => Ok([x, y]),
        // A damaged value is not excused by a missing one.
        [Err(x), Err(y)] if x.is_missing() && !y.is_missing() => Err(y),
        [Err(error), _] | [_, Err(error)] => Err(error),
    }
}

fn coordinate(row: &Row, column: usize, notation: Notation) -> Result<f64, ReadError> {
    let text = row.field(column);
    notation.parse(text).ok_or_else(|| {
        let what = if text.is_empty() {
            "is empty".into()
        } else {
            format!("holds {}, which is not a number", quoted(text))
        };
        no_number(text, format!("column {} {what}", column + 1))
    })
}
