//! Which column holds what.

use super::preamble::Top;
use super::rows::Row;
use crate::read::number::is_number;
use crate::read::{Reader, names};
use crate::{Place, ReadError};

pub(super) struct Layout {
    pub(super) axes: [usize; 2],
    pub(super) label: Option<usize>,
    pub(super) in_degrees: bool,
    pub(super) has_header: bool,
    /// A row has at least `least_width` fields, and none but empty ones after `width`.
    pub(super) width: usize,
    pub(super) least_width: usize,
}

impl Layout {
    /// `None` if the table has no points.
    pub(super) fn of(
        top: &Top,
        options: &Reader,
        notes: &mut Vec<String>,
    ) -> Result<Option<Self>, ReadError> {
        let Some(first) = top.data.first() else { return Ok(None) };
        let model = top.header.as_ref().unwrap_or(first);
        let layout = Self::find(top, model, options, notes);
        layout.map(Some).map_err(|error| error.at(Place::Line(model.line)))
    }

    fn find(
        top: &Top,
        model: &Row,
        options: &Reader,
        notes: &mut Vec<String>,
    ) -> Result<Self, ReadError> {
        let data = &top.data;
        let mut names: Vec<&str> =
            top.header.iter().flat_map(|row| &row.fields).map(|f| &**f).collect();
        // R writes no header field at all above its row names.
        let has_row_names = top.header.is_some()
            && data.iter().all(|row| row.width() == names.len() + 1)
            && (counts_rows(data, 0) || !is_numeric(data, 0));
        if has_row_names {
            names.insert(0, "");
        }
        let width = model.fields.len() + usize::from(has_row_names);

        let mut label = names::label(&names, width, options)?;
        let axes = match names::axes(&names, width, options)? {
            Some(axes) => axes,
            None => {
                let axes = numeric_pair(data, width, label)?;
                if top.header.is_some() || model.width() > 2 {
                    let header = top
                        .header
                        .as_ref()
                        .map(|row| format!("line {} was taken for a header, and ", row.line));
                    notes.push(format!(
                        "{}columns {} and {} were taken for x and y",
                        header.unwrap_or_default(),
                        axes[0] + 1,
                        axes[1] + 1
                    ));
                }
                axes
            }
        };
        if label.is_none() {
            let is_text = |&column: &usize| !axes.contains(&column) && !is_numeric(data, column);
            label = (0..model.width())
                .filter(|&column| names.get(column).is_none_or(|name| name.is_empty()))
                .find(is_text);
        }
        Ok(Self {
            axes,
            label,
            in_degrees: names::are_degrees(&names, axes),
            has_header: top.header.is_some(),
            width,
            least_width: model.width() + usize::from(has_row_names),
        })
    }

    /// Whether a row would pass as a point.
    pub(super) fn fits(&self, row: &Row) -> bool {
        row.fields.len() >= self.least_width
            && row.width() <= self.width
            && self.axes.iter().all(|&column| is_number(row.field(column)))
    }
}

/// The only two columns that can be coordinates.
fn numeric_pair(data: &[Row], width: usize, label: Option<usize>) -> Result<[usize; 2], ReadError> {
    let mut columns: Vec<_> =
        (0..width).filter(|&c| Some(c) != label && is_numeric(data, c)).collect();
    if columns.len() == 3 && counts_rows(data, columns[0]) {
        columns.remove(0);
    }
    match columns[..] {
        [x, y] => Ok([x, y]),
        [] | [_] => Err(names::choose("fewer than two columns hold numbers".into())),
        _ => Err(names::choose(format!(
            "{} columns hold numbers, and no names say which are x and y",
            columns.len()
        ))),
    }
}

/// Whether the first row, or most rows, have a number there. A bad row must not hide a column.
fn is_numeric(data: &[Row], column: usize) -> bool {
    let numbers = data.iter().filter(|row| is_number(row.field(column))).count();
    data.first().is_some_and(|row| is_number(row.field(column))) || 2 * numbers > data.len()
}

/// Whether a column runs 0, 1, 2… or 1, 2, 3…
fn counts_rows(data: &[Row], column: usize) -> bool {
    let counts_from =
        |start: usize| (start..).zip(data).all(|(i, row)| row.field(column).parse() == Ok(i));
    data.len() > 1 && (counts_from(0) || counts_from(1))
}
