//! Points from records of named values: the objects of JSON, and the nodes of GraphML.

use std::borrow::Cow;
use std::fmt::Write;

use serde_json::Value;

use super::draft::Draft;
use super::geometry::{wkt_kind, wkt_point};
use super::number::json_number;
use super::surface::Claim;
use super::{Reader, names};
use crate::ReadError;
use crate::error::quoted;

/// Keys of an array that is a position, and whether its latitude comes first.
const POSITIONS: [(&str, Option<bool>); 12] = [
    ("coordinates", None),
    ("coords", None),
    ("coord", None),
    ("pos", None),
    ("position", None),
    ("location", None),
    ("point", None),
    ("xy", None),
    ("lonlat", Some(false)),
    ("lnglat", Some(false)),
    ("latlon", Some(true)),
    ("latlng", Some(true)),
];

/// A record's values, each under its dotted path.
#[derive(Default)]
pub(super) struct Fields<'a> {
    pub(super) names: Vec<Cow<'a, str>>,
    pub(super) values: Vec<&'a Value>,
    /// How many can be chosen by number: those of an array. Keys have no order.
    pub(super) width: usize,
}

impl<'a> Fields<'a> {
    /// A longer array is data, not a position.
    const LONGEST_ARRAY: usize = 4;
    /// This keeps the paths in proportion to the file.
    const LONGEST_PATH: usize = 256;

    pub(super) fn of(record: &'a Value) -> Self {
        let mut fields = Self::default();
        match record {
            Value::Array(values) => {
                (fields.values, fields.width) = (values.iter().collect(), values.len());
            }
            Value::Object(members) => {
                members.iter().for_each(|(key, value)| fields.add(key.into(), value));
            }
            _ => {}
        }
        fields
    }

    pub(super) fn add(&mut self, path: Cow<'a, str>, value: &'a Value) {
        match value {
            _ if path.len() > Self::LONGEST_PATH && (value.is_object() || value.is_array()) => {}
            Value::Object(members) => {
                members
                    .iter()
                    .for_each(|(key, value)| self.add(format!("{path}.{key}").into(), value));
            }
            Value::Array(values) if values.len() <= Self::LONGEST_ARRAY => {
                (0..)
                    .zip(values)
                    .for_each(|(i, value)| self.add(format!("{path}.{i}").into(), value));
            }
            Value::Array(_) => {}
            _ => {
                self.names.push(path);
                self.values.push(value);
            }
        }
    }

    /// Where the position is: under the names of axes, in an array, or in WKT.
    pub(super) fn locate(&self, options: &Reader) -> Result<(Position, Claim), ReadError> {
        let by_name = |axes| (Position::Axes(axes), names::claim(&self.names, axes));
        if options.x.is_none() && options.y.is_none() {
            // A record's own keys come before those of what is nested in it.
            let own: Vec<_> =
                self.names.iter().map(|n| if n.contains('.') { "" } else { n }).collect();
            if let Ok(Some(axes)) = names::axes(&own, 0, options) {
                return Ok(by_name(axes));
            } else if let Some(found) = self.position_array()? {
                return Ok(found);
            }
        }
        let is_wkt = |&at: &usize| self.values[at].as_str().and_then(wkt_kind).is_some();
        match names::axes(&self.names, self.width, options)? {
            Some(axes) => Ok(by_name(axes)),
            None if self.width == 2 => Ok((Position::Axes([0, 1]), Claim::Nothing)),
            None if self.width > 0 => {
                Err(names::choose(format!("it has {} values, not two", self.width)))
            }
            None => match (0..self.values.len()).find(is_wkt) {
                Some(at) => Ok((Position::Wkt(at), Claim::Nothing)),
                None => Err(ReadError::missing("it has no keys named x and y")),
            },
        }
    }

    fn position_array(&self) -> Result<Option<(Position, Claim)>, ReadError> {
        let at = |name: String| self.names.iter().position(|found| *found == name);
        let mut arrays = self.names.iter().enumerate().filter_map(|(first, name)| {
            let path = name.strip_suffix(".0")?;
            let key = path.rsplit('.').next()?;
            let (_, order) = POSITIONS.iter().find(|(known, _)| key.eq_ignore_ascii_case(known))?;
            let second = at(format!("{path}.1"))?;
            let kind = at(format!("{}type", &path[..path.len() - key.len()]));
            let is_geojson = kind.is_some_and(|kind| self.values[kind] == "Point");
            let axes = if *order == Some(true) { [second, first] } else { [first, second] };
            let claim = if order.is_some() || is_geojson { Claim::Likely } else { Claim::Nothing };
            Some((path, (Position::Axes(axes), claim)))
        });
        match (arrays.next(), arrays.next()) {
            (Some((a, _)), Some((b, _))) => Err(names::choose(format!(
                "both {} and {} could be its position",
                quoted(a),
                quoted(b)
            ))),
            (only, _) => Ok(only.map(|(_, found)| found)),
        }
    }
}

/// Which fields hold a record's coordinates.
#[derive(Clone, Copy)]
pub(super) enum Position {
    Axes([usize; 2]),
    Wkt(usize),
}

/// What was worked out for the last record's names. The next mostly has the same.
#[derive(Default)]
struct Shape {
    names: Vec<String>,
    width: usize,
    position: Option<Position>,
    /// The fields to keep, each with its column.
    kept: Vec<(usize, usize)>,
}

pub(super) struct Records<'a> {
    pub(super) options: &'a Reader,
    shape: Option<Shape>,
    /// What the names of the first point said.
    claim: Option<Claim>,
    has_asked_label: bool,
}

impl<'a> Records<'a> {
    pub(super) fn new(options: &'a Reader) -> Self {
        Self { options, shape: None, claim: None, has_asked_label: false }
    }

    /// Takes a record whose fields hold its position. `number` is what the user knows it by.
    pub(super) fn take(
        &mut self,
        fields: &Fields,
        number: usize,
        draft: &mut Draft,
    ) -> Result<(), ReadError> {
        self.describe(fields, draft)?;
        let point = self.position(fields, draft).and_then(|position| match position {
            Position::Axes([x, y]) => {
                Ok([json_number(fields.values[x])?, json_number(fields.values[y])?])
            }
            Position::Wkt(at) => wkt_point(&text_of(fields.values[at])),
        });
        draft.push_or_skip(point, number, self.options).map(drop)
    }

    /// Keeps what the fields say about the record that is pushed next.
    pub(super) fn describe(&mut self, fields: &Fields, draft: &mut Draft) -> Result<(), ReadError> {
        let fits =
            |shape: &Shape| shape.width == fields.width && shape.names.iter().eq(&fields.names);
        let shape = match self.shape.take().filter(fits) {
            Some(shape) => shape,
            None => self.shape_of(fields, draft),
        };
        let record = draft.sites.records();
        for &(field, column) in &self.shape.insert(shape).kept {
            draft.sites.columns.set(column, record, &text_of(fields.values[field]))?;
        }
        Ok(())
    }

    fn shape_of(&mut self, fields: &Fields, draft: &mut Draft) -> Shape {
        let find = |asked: &String| names::chosen(&fields.names, fields.width, asked, "").ok();
        let asked = self.options.label.as_ref().map(find);
        self.has_asked_label |= asked.flatten().is_some();
        let mut kept = Vec::new();
        for field in 0..fields.values.len() {
            let number = || (field + 1).to_string().into();
            let name = fields.names.get(field).map_or_else(number, |name| Cow::from(&**name));
            let rank = match asked {
                Some(asked) => (asked == Some(field)).then_some(0),
                // What is nested, such as `owner.name`, ranks after every key of the record's own.
                None => names::label_rank(name.rsplit('.').next().unwrap_or_default())
                    .map(|rank| rank + 100 * name.matches('.').count()),
            };
            if rank.is_some() || self.options.keep_columns {
                kept.push((field, draft.sites.columns.keyed(&name, rank)));
            }
        }
        let names = fields.names.iter().map(|name| name.to_string()).collect();
        Shape { names, width: fields.width, position: None, kept }
    }

    fn position(&mut self, fields: &Fields, draft: &mut Draft) -> Result<Position, ReadError> {
        let shape = self.shape.get_or_insert_default();
        if let Some(position) = shape.position {
            return Ok(position);
        }
        let (position, claim) =
            fields.locate(self.options).map_err(|error| match error.is_missing() {
                true => offer_keys(error, fields),
                false => error,
            })?;
        if let (None, Position::Axes(axes)) = (self.claim, position) {
            draft.sites.warnings.extend(names::is_swapped(&fields.names, axes));
        }
        if (*self.claim.get_or_insert(claim) == Claim::Nothing) != (claim == Claim::Nothing) {
            return Err(ReadError::new("planar coordinates and degrees are mixed"));
        }
        draft.evidence.claim = claim;
        Ok(*shape.position.insert(position))
    }

    /// Reports what was skipped, or was asked for in vain. Each record was a `noun`.
    pub(super) fn conclude(self, noun: &str, draft: &mut Draft) -> Result<(), ReadError> {
        draft.report_skipped(noun, "number", self.options)?;
        match &self.options.label {
            Some(asked) if !self.has_asked_label && !draft.sites.coordinates.is_empty() => {
                let Shape { names, width, .. } = self.shape.unwrap_or_default();
                names::chosen(&names, width, asked, "--label").map(drop)
            }
            _ => Ok(()),
        }
    }
}

/// A record may lack its coordinates, or only have them under other names.
fn offer_keys(error: ReadError, fields: &Fields) -> ReadError {
    let mut help = String::from("pass --skip-missing to leave out what has no coordinates");
    for (i, name) in fields.names.iter().take(20).enumerate() {
        let lead = if i == 0 { "; or choose them with --x and --y, from" } else { "," };
        _ = write!(help, "{lead} {}", quoted(name));
    }
    error.with_help(help)
}

pub(super) fn text_of(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Null => "".into(),
        Value::String(text) => text.into(),
        other => other.to_string().into(),
    }
}
