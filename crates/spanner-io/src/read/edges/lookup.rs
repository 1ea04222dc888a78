//! Finding the points that the ends of edges name.

use std::borrow::Cow;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::EdgeEnds;
use super::list::{EdgeList, Form};
use crate::columns::Column;
use crate::error::quoted;
use crate::read::names;
use crate::{ReadError, Sites};

/// The point at each end, two for each edge; `None` for a record that gave no point.
pub(super) type Ends = Vec<Option<usize>>;

/// Why a reading does not fit, and how many of the ends it does explain.
pub(super) struct Misfit {
    pub(super) error: ReadError,
    explained: usize,
}

/// The ends, and what the user should know about how they were found.
pub(super) struct Reading {
    pub(super) ends: Ends,
    pub(super) note: Option<String>,
    pub(super) warning: Option<String>,
}

/// NumPy and data frames often write whole numbers as floats.
pub(super) fn whole_number(text: &str) -> Option<i64> {
    text.parse().ok().or_else(|| {
        let value = text.parse::<f64>().ok()?;
        (value.fract() == 0.0 && value.abs() < 2f64.powi(53)).then_some(value as i64)
    })
}

impl EdgeList {
    /// Reads the ends as asked; or else as indices or as ids, whichever fits.
    pub(super) fn look_up(
        &self,
        sites: &Sites,
        asked: Option<EdgeEnds>,
    ) -> Result<Reading, ReadError> {
        // Someone else's indices were counted before any row was left out.
        let counts_records =
            sites.skips_missing && !sites.missing.is_empty() && self.form != Form::Ours;
        let by_index = || match counts_records {
            true => self.by_index(sites.records(), |record| sites.point_of(record)),
            false => self.by_index(sites.coordinates.len(), Some),
        };
        let as_indices = |ends, is_expected: bool| {
            let note = match () {
                () if counts_records => Some("the indices count the rows that were left out too"),
                () if is_expected => None,
                () => Some("the ends were read as indices, counted from 0"),
            };
            Reading { ends, note: note.map(String::from), warning: None }
        };
        let as_ids = |(ends, column): (Ends, &Column)| {
            let note =
                format!("the ends were found in the points' column {}", quoted(&column.name));
            Reading { ends, note: Some(note), warning: None }
        };
        let doubt = |taken: &str, other: &str, column: &Column, flag: &str| {
            Some(format!(
                "the ends were read as {taken}, but also fit as {other}, which gives another graph \
                 (the ids are in the column {}); for that, pass --edge-ends {flag}",
                quoted(&column.name)
            ))
        };
        let is_plain = self.form != Form::Open;
        match asked {
            Some(EdgeEnds::Index) => {
                return by_index().map(|ends| as_indices(ends, true)).map_err(|m| m.error);
            }
            Some(EdgeEnds::Label) => return self.by_id(sites).map(as_ids).map_err(|m| m.error),
            None => {}
        }
        match (by_index(), self.by_id(sites)) {
            (Ok(indices), Ok((ids, _))) if is_same_graph(&indices, &ids) => {
                Ok(as_indices(indices, true))
            }
            (Ok(indices), Ok((_, column))) if is_plain => Ok(Reading {
                warning: doubt("indices", "ids", column, "label"),
                ..as_indices(indices, true)
            }),
            (Ok(_), Ok((ids, column))) => Ok(Reading {
                ends: ids,
                note: None,
                warning: doubt("ids", "indices", column, "index"),
            }),
            (Ok(indices), Err(_)) => Ok(as_indices(indices, is_plain || sites.labels.is_none())),
            (Err(_), Ok(found)) => Ok(as_ids(found)),
            (Err(indices), Err(ids)) => {
                Err(if ids.explained > indices.explained { ids.error } else { indices.error })
            }
        }
    }

    /// Reads the ends as indices below `count`.
    pub(super) fn by_index(
        &self,
        count: usize,
        point_of: impl Fn(usize) -> Option<usize>,
    ) -> Result<Ends, Misfit> {
        let index = |text: &str| whole_number(text).and_then(|value| usize::try_from(value).ok());
        let find = |text: &str| index(text).filter(|&index| index < count).map(&point_of);
        self.each_end(find).map_err(|(at, explained)| {
            let error = ReadError::new(match whole_number(self.ends.get(at)) {
                Some(value) => {
                    format!("the index {value} is out of range: there are {count} points")
                }
                None => format!("{} is neither an index nor a point's id", self.quoted_end(at)),
            });
            let help =
                "indices count the input points from 0; ids must be in a column of the points";
            Misfit { error: self.locate(error.with_help(help), at / 2), explained }
        })
    }

    /// Reads the ends as the values of the first column that holds them all: ids, then labels,
    /// then any other.
    pub(super) fn by_id<'a>(&self, sites: &'a Sites) -> Result<(Ends, &'a Column), Misfit> {
        let mut columns: Vec<_> = sites.columns.iter().collect();
        columns.sort_by_key(|column| {
            (
                column.name != "id",
                !names::is_id(&column.name),
                column.label_rank.unwrap_or(usize::MAX),
            )
        });
        let error =
            ReadError::new("the points have no ids or labels").with_help("pass --edge-ends index");
        let mut closest = Misfit { error, explained: 0 };
        for (tried, column) in columns.into_iter().enumerate() {
            // A glance spares indexing the many columns that hold something else.
            let is_end = |text| self.ends.iter().take(4).any(|end| plain(end) == plain(text));
            if tried > 0 && !column.cells().any(|(_, text)| is_end(text)) {
                continue;
            }
            match self.in_column(sites, column) {
                Ok(ends) => return Ok((ends, column)),
                Err(misfit) if tried == 0 || misfit.explained > closest.explained => {
                    closest = misfit;
                }
                Err(_) => {}
            }
        }
        Err(closest)
    }

    fn in_column(&self, sites: &Sites, column: &Column) -> Result<Ends, Misfit> {
        let ids = Ids::of(sites, column);
        let find = |text: &str| ids.get(text).flatten().map(|record| sites.point_of(record));
        self.each_end(find).map_err(|(at, explained)| {
            let (end, name) = (self.quoted_end(at), quoted(&column.name));
            let error = match ids.get(self.ends.get(at)) {
                Some(_) => ReadError::new(format!("{end} is the {name} of several points"))
                    .with_help("give each point its own id, or list the edges by index"),
                None => ReadError::new(format!("no point has {end} as its {name}"))
                    .with_help("add the point, or remove the edge"),
            };
            Misfit { error: self.locate(error, at / 2), explained }
        })
    }

    /// The error is the position of the first end that is not found, and how many are.
    fn each_end(
        &self,
        find: impl Fn(&str) -> Option<Option<usize>>,
    ) -> Result<Ends, (usize, usize)> {
        let found = self.ends.iter().enumerate().map(|(at, text)| find(text).ok_or(at));
        let explained = || self.ends.iter().filter_map(&find).count();
        found.collect::<Result<_, _>>().map_err(|at| (at, explained()))
    }
}

/// An id without what writing it as a number may have changed: `7`, for `007` and `7.0`.
fn plain(id: &str) -> Cow<'_, str> {
    let id = id.trim();
    let is_plain = !id.starts_with('0') && id.bytes().all(|byte| byte.is_ascii_digit());
    whole_number(id).filter(|_| !is_plain).map_or(id.into(), |number| number.to_string().into())
}

/// The record with each id, or `None` if several at different places have it.
struct Ids<'a> {
    exact: FxHashMap<Cow<'a, str>, Option<usize>>,
    rewritten: FxHashMap<Cow<'a, str>, Option<usize>>,
}

impl<'a> Ids<'a> {
    fn of(sites: &Sites, column: &'a Column) -> Self {
        let place = |record| sites.point_of(record).map(|point| sites.coordinates[point]);
        let mut ids = Self { exact: FxHashMap::default(), rewritten: FxHashMap::default() };
        for (record, text) in column.cells().filter(|(_, text)| !text.is_empty()) {
            let rewritten =
                Some(plain(text)).filter(|id| id != text).map(|id| ids.rewritten.entry(id));
            for entry in rewritten.into_iter().chain([ids.exact.entry(text.into())]) {
                match entry {
                    Entry::Vacant(entry) => _ = entry.insert(Some(record)),
                    Entry::Occupied(mut entry) => {
                        entry.get_mut().take_if(|first| place(*first) != place(record));
                    }
                }
            }
        }
        ids
    }

    fn get(&self, id: &str) -> Option<Option<usize>> {
        let loosely = || {
            let id = plain(id);
            self.exact.get(&*id).or_else(|| self.rewritten.get(&*id)).copied()
        };
        self.exact.get(id).copied().or_else(loosely)
    }
}

fn is_same_graph(a: &Ends, b: &Ends) -> bool {
    let sorted = |ends: &Ends| {
        let mut edges: Vec<_> = ends.chunks(2).map(|e| (e[0].min(e[1]), e[0].max(e[1]))).collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    };
    a == b || sorted(a) == sorted(b)
}
