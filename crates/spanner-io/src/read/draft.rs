//! What a reader gathers, on its way to becoming [`Sites`].

use tri_metric::{MAX_COORDINATE, MAX_POINTS};

use super::edges::EdgeList;
use super::surface::Evidence;
use super::{Reader, names};
use crate::columns::Column;
use crate::error::{counted, first_few};
use crate::limits::try_push;
use crate::{Place, ReadError, Sites};

#[derive(Default)]
pub(super) struct Draft {
    pub(super) sites: Sites,
    pub(super) evidence: Evidence,
    /// The edges that the file lists by name. A fault in them matters only if they are wanted.
    pub(super) listed: Option<Result<EdgeList, ReadError>>,
    /// The edges that the file draws, between its own points.
    pub(super) drawn: Option<Vec<[usize; 2]>>,
    /// The number that the user knows each skipped record by, and why the first was skipped.
    skipped: Vec<usize>,
    first_skipped: Option<ReadError>,
}

impl Draft {
    /// Adds a record that is a point. The error is for the caller to place.
    #[inline]
    pub(super) fn push(&mut self, point: [f64; 2]) -> Result<(), ReadError> {
        if self.sites.coordinates.len() == MAX_POINTS {
            return Err(ReadError::new(format!("more points than the limit of {MAX_POINTS}")));
        }
        try_push(&mut self.sites.coordinates, checked(point)?)
    }

    /// Adds a record: a point, or one that lacks coordinates, if such may be skipped.
    /// Tells whether it was a point.
    #[inline]
    pub(super) fn push_or_skip(
        &mut self,
        point: Result<[f64; 2], ReadError>,
        number: usize,
        options: &Reader,
    ) -> Result<bool, ReadError> {
        match point.and_then(|point| self.push(point)) {
            Err(error) if options.for_edges || (options.skip_missing && error.is_missing()) => {
                self.first_skipped.get_or_insert(error);
                try_push(&mut self.skipped, number)?;
                self.push_missing().map(|()| false)
            }
            outcome => outcome.map(|()| true),
        }
    }

    /// Adds a record that gives no point.
    pub(super) fn push_missing(&mut self) -> Result<(), ReadError> {
        let record = self.sites.records();
        try_push(&mut self.sites.missing, record)
    }

    /// [`push_or_skip`](Self::push_or_skip), in a format that has lines.
    #[inline]
    pub(super) fn push_from_line(
        &mut self,
        point: Result<[f64; 2], ReadError>,
        line: usize,
        options: &Reader,
    ) -> Result<(), ReadError> {
        match self.push_or_skip(point, line, options) {
            Ok(true) => try_push(&mut self.sites.lines, line),
            Ok(false) => Ok(()),
            Err(error) => Err(error.at(Place::Line(line))),
        }
    }

    /// Counts the skipped records, each of which is a `noun`, and is known by its `numbering`.
    pub(super) fn report_skipped(
        &mut self,
        noun: &str,
        numbering: &str,
        options: &Reader,
    ) -> Result<(), ReadError> {
        let Some(first) = self.first_skipped.take().filter(|_| !options.for_edges) else {
            return Ok(());
        };
        if self.sites.coordinates.is_empty() {
            let cause = format!("no {noun} has coordinates; in the first, {first}");
            return Err(names::choose(cause));
        }
        self.sites.notes.push(format!(
            "left out {} with no coordinates: {numbering} {}",
            counted(self.skipped.len(), noun),
            first_few(&self.skipped)
        ));
        Ok(())
    }

    /// Takes the labels from the best column that tells points apart, or from the one asked for.
    /// A record that lacks that key has its label from the next.
    pub(super) fn choose_labels(&mut self, options: &Reader) -> Result<(), ReadError> {
        let sites = &self.sites;
        let points = sites.coordinates.len();
        let is_telling = |column: &&Column| {
            let mut texts = sites.values_in(column).map(|(_, text)| text);
            match texts.next() {
                None => false,
                Some(_) if options.label.is_some() => true,
                Some(first) if texts.clone().any(|text| text != first) => true,
                Some(first) => !first.is_empty() && texts.count() + 1 < points.max(2),
            }
        };
        let mut columns: Vec<_> =
            sites.columns.iter().filter(|c| c.label_rank.is_some()).filter(is_telling).collect();
        columns.sort_by_key(|column| column.label_rank);
        if columns.is_empty() {
            return Ok(());
        }
        let mut labels = Vec::new();
        labels.try_reserve_exact(points)?;
        labels.resize(points, None);
        for (point, text) in columns.iter().flat_map(|column| sites.values_in(column)) {
            labels[point].get_or_insert_with(|| text.to_owned());
        }
        self.sites.labels = Some(labels.into_iter().map(Option::unwrap_or_default).collect());
        Ok(())
    }
}

/// A position that can be built on.
#[inline]
pub(super) fn checked(point: [f64; 2]) -> Result<[f64; 2], ReadError> {
    let Some(value) = point.iter().find(|value| value.is_nan() || value.abs() > MAX_COORDINATE)
    else {
        return Ok(point);
    };
    Err(if value.is_nan() {
        ReadError::missing("the coordinate NaN is not a finite number")
    } else if value.is_infinite() {
        ReadError::new(format!("the coordinate {value} is not a finite number"))
    } else {
        ReadError::new(format!(
            "the coordinate {value:e} is beyond the limit of ±{MAX_COORDINATE:e}"
        ))
    })
}
