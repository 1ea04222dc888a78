//! Barriers and boundaries, from GeoJSON or WKT.

use std::io::Read;

use serde_json::Value;
use spanner_terrain::Shape;

use super::geometry::{Part, from_wkt, wkt_kind};
use super::json::document::Span;
use super::records::text_of;
use super::table::dialect;
use super::table::rows::{Row, Rows};
use super::{Reader, geojson, graphml, json, names, text};
use crate::error::{counted, quoted};
use crate::{Place, ReadError};

/// The lines and polygons of a file, in its own coordinates.
#[derive(Clone, Debug, Default)]
pub struct Shapes {
    shapes: Vec<Shape>,
    names: Vec<String>,
    points: usize,
}

impl Shapes {
    /// The shapes. A multi-geometry gives one for each part. They are checked when they are used.
    pub fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    /// What to call each shape in a message: its feature, or its line.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// What was passed over, for the user to see.
    pub fn note(&self) -> Option<String> {
        let points = counted(self.points, "point");
        (self.points > 0).then(|| format!("passed over {points}: only lines and polygons count"))
    }

    fn push(&mut self, parts: Vec<Part>, name: &str) {
        for part in parts {
            match part {
                Part::Point(_) => self.points += 1,
                Part::Line(corners) => self.shapes.push(Shape::Line(corners)),
                Part::Polygon(rings) => self.shapes.push(Shape::Polygon(rings)),
            }
            self.names.resize(self.shapes.len(), name.into());
        }
    }

    fn read_geojson(&mut self, text: &str) -> Result<(), ReadError> {
        let mut count = 0;
        let mut take = |item: Value| {
            count += 1;
            let properties = item["properties"].as_object().into_iter().flatten();
            let label = properties
                .filter_map(|(key, value)| Some((names::label_rank(key)?, text_of(value))))
                .min();
            let label =
                label.map(|(_, label)| format!(" ({})", quoted(&label))).unwrap_or_default();
            let name = format!("feature {count}{label}");
            self.push(geojson::parts_of(&item).map_err(|error| error.within(&name))?, &name);
            Ok(true)
        };
        Span::top(text).try_for_each(|value| {
            let value = value?;
            let features = value.members().into_iter().find(|(key, _)| key == "features");
            match features.map(|(_, list)| list).or(value.is_list().then_some(value)) {
                Some(list) => list.items_while(&mut take),
                None => take(value.parse()?).map(drop).map_err(|error| value.place(error)),
            }
        })
    }

    /// Geometries one after another, each on any number of lines.
    fn read_wkt(&mut self, mut text: &str, mut line: usize) -> Result<(), ReadError> {
        while let Some(first) = text.chars().next() {
            let rest = match first {
                '#' => text.find('\n').map_or("", |end| &text[end..]),
                _ if first.is_whitespace() || ",;\"".contains(first) => &text[first.len_utf8()..],
                _ => self.take_wkt(text, line)?,
            };
            line += text[..text.len() - rest.len()].matches('\n').count();
            text = rest;
        }
        Ok(())
    }

    fn take_wkt<'a>(&mut self, text: &'a str, line: usize) -> Result<&'a str, ReadError> {
        let mut parts = Vec::new();
        let rest = from_wkt(text, &mut parts).map_err(|error| error.at(Place::Line(line)))?;
        self.push(parts, &format!("line {line}"));
        Ok(rest)
    }

    /// A table with a column of WKT.
    fn read_table(&mut self, text: &str) -> Result<(), ReadError> {
        let options = Reader::new();
        let mut rows = dialect::best(text, &options, rows_with_wkt)?;
        let (mut row, mut has_header) = (Row::default(), false);
        while rows.next_into(&mut row)? {
            match row.fields.iter().find(|field| wkt_kind(field).is_some()) {
                _ if row.is_comment => {}
                Some(field) => self.read_wkt(field, row.line)?,
                None if !std::mem::replace(&mut has_header, true) && self.shapes.is_empty() => {}
                None => {
                    return Err(ReadError::on_line(
                        row.line,
                        format!("{} is not WKT", quoted(row.text)),
                    )
                    .with_help("give lines and polygons as GeoJSON or as WKT"));
                }
            }
        }
        Ok(())
    }
}

/// Among the first rows: how many have a field that is one whole geometry, and how many have a
/// field that begins as one.
fn rows_with_wkt(mut rows: Rows) -> (usize, usize) {
    let (mut row, mut whole, mut begun) = (Row::default(), 0, 0);
    let is_whole =
        |field: &str| from_wkt(field, &mut Vec::new()).is_ok_and(|rest| rest.trim().is_empty());
    for _ in 0..20 {
        if !rows.next_into(&mut row).unwrap_or(false) {
            break;
        } else if let Some(field) = row.fields.iter().find(|field| wkt_kind(field).is_some()) {
            (whole, begun) = (whole + usize::from(is_whole(field)), begun + 1);
        }
    }
    (whole, begun)
}

/// Reads lines and polygons from GeoJSON, from WKT, or from a table with a column of WKT, in
/// linear time.
///
/// ```
/// let walls = spanner_io::read_shapes("MULTILINESTRING ((0 0, 4 0), (6 0, 9 0))".as_bytes())?;
/// assert_eq!(walls.shapes().len(), 2);
/// # Ok::<(), spanner_io::ReadError>(())
/// ```
///
/// # Errors
/// The first fault in the syntax, with its place.
pub fn read_shapes(source: impl Read) -> Result<Shapes, ReadError> {
    let text = text::decode(text::load(source)?, None, None)?.text;
    let mut shapes = Shapes::default();
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    // The first line may hold the word alone, with the coordinates below it.
    let starts_as_wkt =
        |line: &str| wkt_kind(line).or_else(|| wkt_kind(&format!("{line}("))).is_some();
    if json::is_json(&text) {
        shapes.read_geojson(&json::without_separators(&text))?;
    } else if first.is_none_or(starts_as_wkt) {
        shapes.read_wkt(&text, 1)?;
    } else if graphml::is_xml(&text) {
        graphml::read(&text, &Reader::new())?;
        return Err(ReadError::new("GraphML has no lines or polygons"));
    } else {
        shapes.read_table(&text)?;
        if shapes.shapes.is_empty() && shapes.points == 0 {
            return Err(ReadError::new("the file is neither GeoJSON nor WKT"));
        }
    }
    Ok(shapes)
}
