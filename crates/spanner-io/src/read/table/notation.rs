//! Deciding what commas and points mean in a table's coordinates.

use super::Body;
use crate::ReadError;
use crate::error::quoted;
use crate::read::DecimalMark::{self, Comma, Point};
use crate::read::number::Notation;

const HELP: &str = "say which is the decimal mark, with --decimal point or --decimal comma";

pub(super) fn detect(body: &Body, asked: Option<DecimalMark>) -> Result<Notation, ReadError> {
    if let Some(mark) = asked {
        return Ok(Notation { mark, grouped: true });
    }
    let (text, delimiter) = (body.rows.rest(), body.rows.delimiter());
    if !text.contains(if delimiter == ',' { '"' } else { ',' }) {
        return Ok(Notation::PLAIN);
    }

    // The first coordinate that holds a comma, and the first that each notation cannot read.
    let notations = [(Point, false), (Comma, false), (Point, true), (Comma, true)]
        .map(|(mark, grouped)| Notation { mark, grouped });
    let (mut comma, mut misfits, mut shows_grouping) = (None, [const { None }; 4], false);
    body.for_each(|row| {
        for text in body.layout.axes.map(|column| row.field(column)) {
            let found = || (row.line, quoted(text));
            if !text.contains(',')
                && (misfits[1].is_some() && misfits[3].is_some() || !text.contains('.'))
            {
                continue;
            }
            let reads = notations.map(|notation| notation.parse(text).is_some());
            // What is no number at all is reported when the points are read.
            if reads.contains(&true) {
                comma = comma.take().or_else(|| text.contains(',').then(found));
                shows_grouping |= !reads[0] && !reads[1];
                (0..4)
                    .filter(|&i| !reads[i])
                    .for_each(|i| _ = misfits[i].get_or_insert_with(found));
            }
        }
        Ok(())
    })?;
    let Some((line, example)) = comma else { return Ok(Notation::PLAIN) };
    match misfits.each_ref().map(Option::is_none) {
        // Semicolons are what spreadsheets write where the comma is the decimal mark.
        [_, true, also_thousands, _] if !also_thousands || delimiter == ';' => Ok(notations[1]),
        [_, _, true, false] if shows_grouping => Ok(notations[2]),
        [_, _, false, true] if shows_grouping => Ok(notations[3]),
        [_, _, true, _] => {
            let cause =
                format!("the comma in {example} may be a decimal mark, or may group thousands");
            Err(ReadError::on_line(line, cause).with_help(HELP))
        }
        _ => {
            let (other_line, other) = misfits[1].take().unwrap_or_default();
            let cause = format!(
                "the decimal marks differ: {example} on line {line}, {other} on line {other_line}"
            );
            Err(ReadError::on_line(line.max(other_line), cause).with_help(HELP))
        }
    }
}
