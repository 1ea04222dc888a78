//! Tables: CSV, TSV, and columns parted by white space.

pub(super) mod dialect;
mod layout;
mod notation;
mod preamble;
pub(super) mod rows;

use super::Reader;
use super::number::Notation;
use crate::error::quoted;
use crate::{ReadError, Sites};
use layout::Layout;
use rows::{Row, Rows};

pub(super) fn read(text: &str, options: &Reader) -> Result<Sites, ReadError> {
    let rows = dialect::detect(text, options)?;
    let mut sites = Sites::default();
    let top = preamble::split(rows.sample()?, rows.delimiter(), options)?;
    if let Some(layout) = Layout::of(&top, options, &mut sites.notes)? {
        top.check_passed_over(&layout, rows.delimiter(), &mut sites.notes)?;
        let body = Body {
            rows,
            layout,
            from_line: top.body_line(),
            trusts_comments: options.comment.is_some(),
        };
        let notation = notation::detect(&body, options.decimal)?;
        sites.in_degrees = body.layout.in_degrees;
        body.for_each(|row| {
            let [x, y] = body.layout.axes.map(|column| coordinate(row, column, notation));
            sites.push_from_line([x?, y?], row.line)?;
            if let Some(column) = body.layout.label {
                sites.label_latest(row.field(column).to_owned());
            }
            Ok(())
        })?;
    }
    refuse_total(&sites)?;
    top.check_count(sites.coordinates.len())?;
    Ok(sites)
}

/// A spreadsheet's last row may be the sum of the others.
fn refuse_total(sites: &Sites) -> Result<(), ReadError> {
    let label = sites.labels().and_then(<[_]>::last).map(|label| label.to_lowercase());
    let Some((last, others)) = sites.coordinates.split_last() else { return Ok(()) };
    let is_sum = |axis: usize| {
        (others.iter().map(|p| p[axis]).sum::<f64>() - last[axis]).abs() <= 0.01 * last[axis].abs()
    };
    if label.is_some_and(|label| label.contains("total") || label.starts_with("sum"))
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
    /// Visits each row, having checked its width.
    fn for_each(
        &self,
        mut visit: impl FnMut(&Row) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let (mut rows, mut row) = (self.rows.clone(), Row::default());
        while rows.next_into(&mut row)? {
            if row.is_comment {
                self.check_comment(&row)?;
            } else if row.line >= self.from_line {
                self.check_width(&row)?;
                visit(&row)?;
            }
        }
        Ok(())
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
                && !self.layout.axes.contains(&0)
                && self.layout.fits(row);
        if could_be_a_point && !self.trusts_comments {
            let cause =
                format!("{} may be a comment, or a point with such a label", quoted(row.text));
            let help =
                "pass --comment '#' (or its mark) for a comment, or --comment '' for a point";
            return Err(ReadError::on_line(row.line, cause).with_help(help));
        }
        Ok(())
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
        ReadError::on_line(row.line, format!("column {} {what}", column + 1))
    })
}
