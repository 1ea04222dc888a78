//! Which column holds what.

use super::preamble::Top;
use super::rows::Row;
use crate::error::quoted;
use crate::read::Reader;
use crate::read::draft::Draft;
use crate::read::geometry::wkt_kind;
use crate::read::names::{self, Axis};
use crate::read::number::is_number;
use crate::{Place, ReadError};

pub(super) struct Layout {
    /// The columns of x and y. They are one and the same if that holds WKT.
    pub(super) axes: [usize; 2],
    /// The other columns to keep, each with its position among those of the sites.
    pub(super) kept: Vec<(usize, usize)>,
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
        draft: &mut Draft,
    ) -> Result<Option<Self>, ReadError> {
        let Some(first) = top.data.first() else { return Ok(None) };
        let model = top.header.as_ref().unwrap_or(first);
        let layout = Self::find(top, model, options, draft);
        layout.map(Some).map_err(|error| error.at(Place::Line(model.line)))
    }

    fn find(
        top: &Top,
        model: &Row,
        options: &Reader,
        draft: &mut Draft,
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

        let asked =
            options.label.as_ref().map(|asked| names::chosen(&names, width, asked, "--label"));
        let asked = asked.transpose()?;
        let axes = match named_axes(&names, width, data, options)? {
            Some(axes) => axes,
            None if top.is_mesh => [1, 2],
            None => {
                let axes = numeric_pair(data, &names, width, asked)?;
                if top.header.is_some() || model.width() > 2 {
                    let header = top
                        .header
                        .as_ref()
                        .map(|row| format!("line {} was taken for a header, and ", row.line));
                    draft.sites.notes.push(format!(
                        "{}columns {} and {} were taken for x and y",
                        header.unwrap_or_default(),
                        axes[0] + 1,
                        axes[1] + 1
                    ));
                }
                axes
            }
        };
        draft.evidence.claim = names::claim(&names, axes);
        draft.sites.warnings.extend(names::is_swapped(&names, axes));

        let mut kept = Vec::new();
        for column in (0..width).filter(|&column| !axes.contains(&column) || asked == Some(column))
        {
            let name = names.get(column).copied().unwrap_or_default();
            let rank = match asked {
                Some(asked) => (asked == column).then_some(0),
                // An unnamed column of text is the label of last resort.
                None if name.is_empty() => (!is_numeric(data, column)).then_some(usize::MAX),
                None => names::label_rank(name),
            };
            if rank.is_some() || options.keep_columns {
                let name = if name.is_empty() { &(column + 1).to_string() } else { name };
                kept.push((column, draft.sites.columns.add(name, rank)));
            }
        }
        Ok(Self {
            axes,
            kept,
            has_header: top.header.is_some(),
            width,
            least_width: model.width() + usize::from(has_row_names),
        })
    }

    pub(super) fn is_wkt(&self) -> bool {
        self.axes[0] == self.axes[1]
    }

    /// Whether a row would pass as a point.
    pub(super) fn fits(&self, row: &Row) -> bool {
        let holds = |text| if self.is_wkt() { wkt_kind(text).is_some() } else { is_number(text) };
        row.fields.len() >= self.least_width
            && row.width() <= self.width
            && self.axes.iter().all(|&column| holds(row.field(column)))
    }
}

/// The columns that were asked for, or are named as coordinates, or hold WKT.
fn named_axes(
    names: &[&str],
    width: usize,
    data: &[Row],
    options: &Reader,
) -> Result<Option<[usize; 2]>, ReadError> {
    let is_wkt = |&column: &usize| data.iter().any(|row| wkt_kind(row.field(column)).is_some());
    let asked = options.x.as_ref().and_then(|asked| names::chosen(names, width, asked, "").ok());
    if let Some(column) = asked.filter(is_wkt) {
        return Ok(Some([column; 2]));
    } else if let Some(axes) = names::axes(names, width, options)? {
        return Ok(Some(axes));
    }
    match (0..width).filter(is_wkt).collect::<Vec<_>>()[..] {
        [] => Ok(None),
        [only] => Ok(Some([only; 2])),
        [a, b, ..] => Err(ReadError::new(format!("columns {} and {} both hold WKT", a + 1, b + 1))
            .with_help("choose one with --x")),
    }
}

/// The only two columns that can be coordinates, unless the header speaks against them.
fn numeric_pair(
    data: &[Row],
    names: &[&str],
    width: usize,
    label: Option<usize>,
) -> Result<[usize; 2], ReadError> {
    let name = |column: usize| names.get(column).copied().unwrap_or_default();
    let is_other = |column: usize| {
        Some(column) == label
            || names::label_rank(name(column)).is_some()
            || names::is_no_coordinate(name(column))
    };
    let mut columns: Vec<_> = (0..width).filter(|&c| !is_other(c) && is_numeric(data, c)).collect();
    if columns.len() == 3 && counts_rows(data, columns[0]) {
        columns.remove(0);
    }
    if let [x, y] = columns[..] {
        let says = |column: usize| Axis::named(name(column)).map(|axis| axis.index);
        let objects = |&column: &usize| match says(column) {
            // `x1` and `x2` are a pair too.
            Some(axis) if column == x || column == y => {
                axis != usize::from(column == y) && says(x) != says(y)
            }
            Some(_) => true,
            None => {
                column != x && column != y && data.iter().all(|row| holds_a_pair(row.field(column)))
            }
        };
        if let Some(column) = (0..names.len()).find(objects) {
            return Err(names::choose(format!(
                "columns {} and {} hold numbers, but {} suggests that they are not x and y",
                x + 1,
                y + 1,
                quoted(name(column))
            )));
        }
    }
    match columns[..] {
        [x, y] => Ok([x, y]),
        [] | [_] => {
            Err(names::choose("fewer than two columns hold numbers that could be x and y".into()))
        }
        _ => Err(names::choose(format!(
            "{} columns hold numbers, and no names say which are x and y",
            columns.len()
        ))),
    }
}

/// Whether a field holds two numbers with fractions, as `(60.01, 10.02)` does.
fn holds_a_pair(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_ascii_digit() && c != '.');
    words.filter(|word| word.contains('.') && is_number(word)).count() == 2
}

/// Whether the first row, or most rows, have a number there. A bad row must not hide a column.
fn is_numeric(data: &[Row], column: usize) -> bool {
    let numbers = data.iter().filter(|row| is_number(row.field(column))).count();
    data.first().is_some_and(|row| is_number(row.field(column))) || 2 * numbers > data.len()
}

/// Whether a column runs 0, 1, 2… or 1, 2, 3…
pub(super) fn counts_rows(data: &[Row], column: usize) -> bool {
    let counts_from =
        |start: usize| (start..).zip(data).all(|(i, row)| row.field(column).parse() == Ok(i));
    data.len() > 1 && (counts_from(0) || counts_from(1))
}
