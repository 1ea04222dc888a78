//! JSON and GeoJSON. The list of points is streamed, so only one item is in memory as a tree.

use std::fmt;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::geojson::{self, Features};
use super::number::Notation;
use super::text::line_at;
use super::{InputFormat, Reader, names};
use crate::error::quoted;
use crate::{Place, ReadError, Sites};

pub(super) fn read(text: &str, options: &Reader) -> Result<Sites, ReadError> {
    let mut items = Items {
        options,
        sites: Sites::default(),
        features: Features::default(),
        keys: None,
        count: 0,
        fault: None,
    };
    let mut parser = serde_json::Deserializer::from_str(text);
    let first = Level { items: &mut items, is_top: true }.deserialize(&mut parser);
    first.map_err(|error| items.fault_for(&error, error.line()))?;
    // More values after the first are JSON Lines.
    let mut rest = parser.into_iter::<Value>();
    while let Some(item) = rest.next() {
        let item = item.map_err(|error| items.fault_for(&error, error.line()))?;
        items
            .take(&item)
            .map_err(|error| items.fault_for(&error, line_at(text, rest.byte_offset())))?;
    }
    let Items { mut sites, features, count, .. } = items;
    sites.complete_labels();
    features.conclude(&mut sites, count, options)?;
    Ok(sites)
}

fn syntax_error(error: &serde_json::Error) -> ReadError {
    let message = error.to_string();
    let cause = match message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause) {
        "recursion limit exceeded" => "the nesting is deeper than the limit of 127 levels",
        cause => cause,
    };
    ReadError::new(format!("invalid JSON at column {}: {cause}", error.column()))
}

/// Where the coordinates and the label are, in objects with these keys.
struct Keys {
    names: Vec<String>,
    axes: [usize; 2],
    label: Option<usize>,
}

struct Items<'a> {
    options: &'a Reader,
    sites: Sites,
    features: Features,
    keys: Option<Keys>,
    count: usize,
    /// serde carries only a message, so the whole error waits here.
    fault: Option<ReadError>,
}

impl Items<'_> {
    fn fault_for(&mut self, error: &serde_json::Error, line: usize) -> ReadError {
        self.fault.take().unwrap_or_else(|| syntax_error(error)).at(Place::Line(line))
    }

    fn take<E: de::Error>(&mut self, item: &Value) -> Result<(), E> {
        self.count += 1;
        let is_feature =
            geojson::is_geojson(item) || self.options.format == Some(InputFormat::GeoJson);
        let outcome = match item {
            _ if is_feature => self.features.take(item, self.count, &mut self.sites, self.options),
            Value::Array(values) => self.take_array(values),
            Value::Object(object) => self.take_object(object),
            other => Err(ReadError::new(format!(
                "{} is not a pair or an object",
                quoted(&other.to_string())
            ))),
        };
        outcome.map_err(|error| {
            self.fault = Some(error.within(&format!(
                "{} {}",
                if is_feature { "feature" } else { "item" },
                self.count
            )));
            E::custom("")
        })
    }

    fn take_array(&mut self, values: &[Value]) -> Result<(), ReadError> {
        let unnamed: [&str; 0] = [];
        let axes = match names::axes(&unnamed, values.len(), self.options)? {
            Some(axes) => axes,
            None if values.len() == 2 => [0, 1],
            None => return Err(names::choose(format!("it has {} values, not two", values.len()))),
        };
        let label = names::label(&unnamed, values.len(), self.options)?;
        self.push(axes.map(|at| &values[at]), label.map(|at| &values[at]))
    }

    fn take_object(&mut self, object: &Map<String, Value>) -> Result<(), ReadError> {
        let keys = match self.keys.take().filter(|keys| object.keys().eq(&keys.names)) {
            Some(keys) => keys,
            None => {
                // Keys have no order, so none can be chosen by number.
                let names: Vec<_> = object.keys().cloned().collect();
                let axes = names::axes(&names, 0, self.options)?;
                let axes =
                    axes.ok_or_else(|| names::choose("it has no keys named x and y".into()))?;
                let in_degrees = names::are_degrees(&names, axes);
                if std::mem::replace(&mut self.sites.in_degrees, in_degrees) != in_degrees
                    && self.count > 1
                {
                    return Err(ReadError::new("planar coordinates and degrees are mixed"));
                }
                Keys { label: names::label(&names, 0, self.options)?, names, axes }
            }
        };
        let value = |at: usize| &object[&keys.names[at]];
        let pushed = self.push(keys.axes.map(value), keys.label.map(value));
        self.keys = Some(keys);
        pushed
    }

    fn push(&mut self, [x, y]: [&Value; 2], label: Option<&Value>) -> Result<(), ReadError> {
        self.sites.push([number(x)?, number(y)?])?;
        label.into_iter().for_each(|label| self.sites.label_latest(text_of(label)));
        Ok(())
    }
}

/// A number, quoted or not.
pub(super) fn number(value: &Value) -> Result<f64, ReadError> {
    let parsed = value.as_f64().or_else(|| Notation::PLAIN.parse(value.as_str()?.trim()));
    parsed.ok_or_else(|| {
        ReadError::new(format!(
            "{} is not a number",
            quoted(&value.as_str().map_or_else(|| value.to_string(), String::from))
        ))
    })
}

pub(super) fn text_of(label: &Value) -> String {
    match label {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// A value at the top of the file, or the list of points inside one.
struct Level<'a, 'b> {
    items: &'a mut Items<'b>,
    is_top: bool,
}

impl<'de> DeserializeSeed<'de> for Level<'_, '_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if self.is_top {
            deserializer.deserialize_any(self)
        } else {
            deserializer.deserialize_seq(self)
        }
    }
}

impl<'de> Visitor<'de> for Level<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of points")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        while let Some(item) = list.next_element()? {
            self.items.take(&item)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        let (mut rest, mut has_list) = (Map::new(), false);
        while let Some(key) = members.next_key::<String>()? {
            if ["features", "points", "nodes"].contains(&&*key) {
                if std::mem::replace(&mut has_list, true) {
                    return Err(de::Error::custom("a second list of points"));
                }
                members.next_value_seed(Level { items: &mut *self.items, is_top: false })?;
            } else {
                rest.insert(key, members.next_value()?);
            }
        }
        self.items.sites.crs = rest.remove("crs").filter(Value::is_object);
        if has_list { Ok(()) } else { self.items.take(&Value::Object(rest)) }
    }
}
