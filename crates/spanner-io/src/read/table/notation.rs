//! Deciding what commas and points mean in a table's coordinates.

use super::Body;
use crate::ReadError;
use crate::error::quoted;
use crate::read::DecimalMark::{self, Comma, Point};
use crate::read::number::Notation;

const PLAIN_COMMA: Notation = Notation { mark: Comma, grouped: false };
const GROUPED_POINT: Notation = Notation { mark: Point, grouped: true };
const GROUPED_COMMA: Notation = Notation { mark: Comma, grouped: true };

pub(super) fn detect(body: &Body, asked: Option<DecimalMark>) -> Result<Notation, ReadError> {
    if let Some(mark) = asked {
        return Ok(Notation { mark, grouped: true });
    }
    if body.layout.is_wkt() {
        return Ok(Notation::PLAIN);
    }
    // Where commas part the columns, one can be inside a number only if that is quoted.
    let delimiter = body.rows.delimiter();
    if !body.rows.rest().contains(if delimiter == ',' { '"' } else { ',' }) {
        return Ok(Notation::PLAIN);
    }
    let mut evidence = Evidence::default();
    body.for_each(|row| {
        body.layout.axes.iter().for_each(|&column| evidence.weigh(row.field(column), row.line));
        Ok(())
    })?;
    evidence.verdict(delimiter)
}

/// A coordinate, as quoted in a message, and its line.
type Example = (String, usize);

/// What the coordinates so far have shown.
#[derive(Default)]
struct Evidence {
    first_comma: Option<Example>,
    first_point: Option<Example>,
    /// Whether some number can only be read with its thousands grouped.
    has_groups: bool,
    rules_out_grouped_point: bool,
    rules_out_grouped_comma: bool,
}

impl Evidence {
    fn weigh(&mut self, text: &str, line: usize) {
        let (has_comma, has_point) = (text.contains(','), text.contains('.'));
        if !has_comma && (!has_point || self.rules_out_grouped_comma) {
            return;
        }
        let reads = |notation: Notation| notation.parse(text).is_some();
        let (as_point, as_comma) = (reads(GROUPED_POINT), reads(GROUPED_COMMA));
        // What is no number at all is reported when the points are read.
        if as_point || as_comma {
            for (first, has_mark) in
                [(&mut self.first_comma, has_comma), (&mut self.first_point, has_point)]
            {
                if has_mark && first.is_none() {
                    *first = Some((quoted(text), line));
                }
            }
            self.has_groups |= !reads(Notation::PLAIN) && !reads(PLAIN_COMMA);
            self.rules_out_grouped_point |= !as_point;
            self.rules_out_grouped_comma |= !as_comma;
        }
    }

    fn verdict(self, delimiter: char) -> Result<Notation, ReadError> {
        let Some((comma, line)) = self.first_comma else { return Ok(Notation::PLAIN) };
        let (may_be_point, may_be_comma) =
            (!self.rules_out_grouped_point, !self.rules_out_grouped_comma);
        let error = match self.first_point {
            _ if self.has_groups && may_be_point => return Ok(GROUPED_POINT),
            _ if self.has_groups && may_be_comma => return Ok(GROUPED_COMMA),
            // Semicolons are what spreadsheets write where the comma is the decimal mark.
            None if may_be_comma && (!may_be_point || delimiter == ';') => return Ok(PLAIN_COMMA),
            Some((point, other)) if !may_be_point => {
                let cause = format!(
                    "the decimal marks differ: {comma} on line {line}, {point} on line {other}"
                );
                ReadError::on_line(line.max(other), cause)
            }
            _ => ReadError::on_line(
                line,
                format!("the comma in {comma} may be a decimal mark, or may group thousands"),
            ),
        };
        Err(error
            .with_help("say which is the decimal mark, with --decimal point or --decimal comma"))
    }
}
