//! JSON and GeoJSON.

pub(super) mod document;
mod outline;

use serde_json::Value;

use super::draft::Draft;
use super::edges::EdgeList;
use super::geojson::{self, Features};
use super::records::{Fields, Records};
use super::{InputFormat, Reader};
use crate::ReadError;
use crate::error::quoted;
use document::Span;
use outline::{Outline, Source};

/// What stands before each text of a JSON sequence (RFC 7464).
pub(super) const SEPARATOR: char = '\x1e';

/// A table may start with a bracket too, as in `[id],x,y`.
pub(super) fn is_json(text: &str) -> bool {
    let mut marks = text.chars().filter(|&c| !c.is_whitespace() && c != SEPARATOR);
    match (marks.next(), marks.next()) {
        (Some('{'), second) => matches!(second, None | Some('"' | '}' | '\'')),
        (Some('['), second) => {
            second.is_none_or(|c| !c.is_alphabetic()) || marks.take(3).eq("ull".chars())
        }
        _ => false,
    }
}

/// The text, with the separators of a sequence as white space.
pub(super) fn without_separators(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains(SEPARATOR) { text.replace(SEPARATOR, " ").into() } else { text.into() }
}

pub(super) fn read(text: &str, options: &Reader) -> Result<Draft, ReadError> {
    let text = without_separators(text);
    let mut values = Span::top(&text).peekable();
    let Some(first) = values.next().transpose()? else {
        return Err(ReadError::new("invalid JSON: the file is empty"));
    };
    let outline = Outline::of(first);
    let source = match outline.source(options) {
        _ if first.is_list() => Source::List(String::new(), first),
        // In JSON Lines, a list that a record holds is not the points.
        _ if values.peek().is_some() && Fields::of(&first.parse()?).locate(options).is_ok() => {
            Source::Itself
        }
        source => source?,
    };
    let options = &match &source {
        Source::List(path, _) => within(options, path),
        _ => within(options, "features"),
    };
    let options = &within(options, "properties");

    let mut items = Items::new(options);
    for key in ["crs", "surface"] {
        let value = outline.get(key).or_else(|| outline.get(&format!("graph.{key}")));
        value.into_iter().for_each(|value| items.draft.evidence.observe(key, value));
    }
    match source {
        Source::List(path, list) => {
            // pandas' "split" form names the values of each array beside the list.
            items.columns =
                outline.get("columns").and_then(|names| serde_json::from_value(names).ok());
            items.take_list(list)?;
            if !matches!(&*path, "" | "features" | "points" | "nodes") {
                items
                    .draft
                    .sites
                    .notes
                    .push(format!("the points are those under {}", quoted(&path)));
            }
        }
        Source::Parallel(lists) => items.take_parallel(&lists, options)?,
        Source::Itself if outline.edges().is_some() && options.for_edges => {}
        Source::Itself => items.take_value(first)?,
    }
    values.try_for_each(|value| items.take_value(value?))?;
    let mut draft = items.conclude()?;
    if let Some(list) = outline.edges() {
        draft.listed = Some(edges_in(list));
    }
    Ok(draft)
}

/// The options, with their paths starting inside this member.
fn within(options: &Reader, member: &str) -> Reader {
    let mut options = options.clone();
    for path in [&mut options.x, &mut options.y, &mut options.label].into_iter().flatten() {
        if let Some(rest) = outline::below(path, member) {
            *path = rest.to_owned();
        }
    }
    options
}

/// The edges of a list of objects or pairs.
pub(super) fn edges_in(list: Span) -> Result<EdgeList, ReadError> {
    let mut edges = EdgeList::default();
    list.items_while(|item| edges.push_fields(&Fields::of(&item)).map(|()| true))?;
    Ok(edges)
}

struct Items<'a> {
    draft: Draft,
    records: Records<'a>,
    features: Features,
    columns: Option<Vec<String>>,
    count: usize,
}

impl<'a> Items<'a> {
    fn new(options: &'a Reader) -> Self {
        let (draft, features) = Default::default();
        Self { draft, records: Records::new(options), features, columns: None, count: 0 }
    }

    /// A value at the top of the file.
    fn take_value(&mut self, span: Span) -> Result<(), ReadError> {
        let value = span.parse()?;
        let items = match value["features"].as_array() {
            Some(features) if value["type"] == "FeatureCollection" => features,
            _ => std::slice::from_ref(&value),
        };
        items.iter().try_for_each(|item| self.take(item, None)).map_err(|error| span.place(error))
    }

    fn take_list(&mut self, list: Span) -> Result<(), ReadError> {
        if list.is_list() {
            return list.items_while(|item| self.take(&item, None).map(|()| true));
        }
        list.members().into_iter().try_for_each(|(id, item)| {
            self.take(&item.parse()?, Some(&id.into())).map_err(|error| item.place(error))
        })
    }

    fn take_parallel(
        &mut self,
        lists: &[(String, Span)],
        options: &Reader,
    ) -> Result<(), ReadError> {
        let mut columns = Vec::new();
        for (path, list) in lists {
            if let Value::Array(values) = list.parse()? {
                columns.push((&**path, values));
            }
        }
        let names: Vec<_> = columns.iter().map(|column| column.0).collect();
        let axes = super::names::axes(&names, 0, options)?.unwrap_or_default();
        let [(x, xs), (y, ys)] = axes.map(|at| (quoted(names[at]), columns[at].1.len()));
        if xs != ys {
            return Err(ReadError::new(format!("{x} has {xs} values, but {y} has {ys}")));
        }
        columns.retain(|(_, values)| values.len() == xs);
        (0..xs).try_for_each(|i| {
            let (names, values) =
                columns.iter().map(|(name, values)| ((*name).into(), &values[i])).unzip();
            self.count += 1;
            let taken =
                self.records.take(&Fields { names, values, width: 0 }, i + 1, &mut self.draft);
            taken.map_err(|error| error.within(&format!("item {}", i + 1)))
        })
    }

    /// Takes an item, which an object of items may have filed under an `id`.
    fn take(&mut self, item: &Value, id: Option<&Value>) -> Result<(), ReadError> {
        self.count += 1;
        let options = self.records.options;
        let is_feature = geojson::is_feature(item) || options.format == Some(InputFormat::GeoJson);
        let outcome = if is_feature {
            self.features.take(item, self.count, &mut self.records, &mut self.draft)
        } else if item.is_array() || item.is_object() || item.is_null() || options.for_edges {
            let mut fields = Fields::of(item);
            if let Some(names) = self.columns.as_ref().filter(|names| names.len() == fields.width) {
                fields.names = names.iter().map(Into::into).collect();
            }
            if let Some(id) = id.filter(|_| item.get("id").is_none()) {
                fields.names.resize(fields.values.len(), "".into());
                fields.add("id".into(), id);
            }
            self.records.take(&fields, self.count, &mut self.draft)
        } else {
            Err(ReadError::new(format!("{} is not a pair or an object", quoted(&item.to_string()))))
        };
        let noun = if is_feature { "feature" } else { "item" };
        outcome.map_err(|error| error.within(&format!("{noun} {}", self.count)))
    }

    fn conclude(mut self) -> Result<Draft, ReadError> {
        self.features.conclude(&mut self.draft, self.count)?;
        self.records.conclude("item", &mut self.draft)?;
        Ok(self.draft)
    }
}
