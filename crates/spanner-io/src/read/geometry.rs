//! Geometries, from GeoJSON and from WKT.

use serde_json::Value;
use wkt::Wkt;
use wkt::types::{LineString, Polygon};

use super::number::json_number;
use crate::ReadError;
use crate::error::quoted;

/// Parentheses in WKT. A multi-polygon needs three levels.
const DEEPEST_WKT: usize = 32;

const WKT_KINDS: [&str; 7] = [
    "POINT",
    "LINESTRING",
    "POLYGON",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];

/// One part of a geometry. Altitudes are left out.
pub(super) enum Part {
    Point([f64; 2]),
    Line(Vec<[f64; 2]>),
    /// The outer ring, then the holes.
    Polygon(Vec<Vec<[f64; 2]>>),
}

/// Appends the parts of a GeoJSON geometry. One that is null or empty has none.
pub(super) fn from_geojson(geometry: &Value, parts: &mut Vec<Part>) -> Result<(), ReadError> {
    fn each<T>(
        list: &Value,
        read: impl FnMut(&Value) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let not_a_list = || ReadError::new(format!("{} is not a list", quoted(&list.to_string())));
        list.as_array().ok_or_else(not_a_list)?.iter().map(read).collect()
    }
    let position = |position: &Value| match position.as_array().map(Vec::as_slice) {
        Some([x, y, ..]) => Ok([json_number(x)?, json_number(y)?]),
        _ => Err(ReadError::new(format!("{} is not a position", quoted(&position.to_string())))),
    };
    let point = |value: &Value| position(value).map(Part::Point);
    let line = |value: &Value| each(value, position).map(Part::Line);
    let polygon = |value: &Value| each(value, |ring| each(ring, position)).map(Part::Polygon);

    let coordinates = &geometry["coordinates"];
    match geometry["type"].as_str() {
        _ if geometry.is_null() => {}
        Some("GeometryCollection") => {
            _ = each(&geometry["geometries"], |g| from_geojson(g, parts))?;
        }
        Some(_) if coordinates.as_array().is_some_and(Vec::is_empty) => {}
        Some("Point") => parts.push(point(coordinates)?),
        Some("LineString") => parts.push(line(coordinates)?),
        Some("Polygon") => parts.push(polygon(coordinates)?),
        Some("MultiPoint") => parts.extend(each(coordinates, point)?),
        Some("MultiLineString") => parts.extend(each(coordinates, line)?),
        Some("MultiPolygon") => parts.extend(each(coordinates, polygon)?),
        _ => return Err(ReadError::new("it is not a GeoJSON geometry")),
    }
    Ok(())
}

/// The `SRID=4326;` that PostGIS puts first, as a number, and the rest.
pub(super) fn split_srid(text: &str) -> (Option<&str>, &str) {
    let split = text.strip_prefix("SRID=").and_then(|rest| rest.split_once(';'));
    split.map_or((None, text), |(code, rest)| (Some(code), rest))
}

/// The kind of geometry that the text starts as, if it starts as WKT.
pub(super) fn wkt_kind(text: &str) -> Option<&'static str> {
    let text = split_srid(text).1;
    WKT_KINDS.into_iter().find(|kind| {
        let Some((_, rest)) =
            text.split_at_checked(kind.len()).filter(|(word, _)| word.eq_ignore_ascii_case(kind))
        else {
            return false;
        };
        let rest = rest.trim_start().trim_start_matches(['Z', 'M', 'z', 'm']).trim_start();
        rest.starts_with('(')
            || rest.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("EMPTY"))
    })
}

/// Appends the parts of the WKT geometry that the text starts with, and returns what follows it.
pub(super) fn from_wkt<'a>(text: &'a str, parts: &mut Vec<Part>) -> Result<&'a str, ReadError> {
    let (geometry, rest) = text.split_at(end_of_wkt(text)?);
    let parsed = split_srid(geometry).1.parse::<Wkt>().map_err(|cause| {
        ReadError::new(format!("{} is not valid WKT: {}", quoted(geometry), cause.to_lowercase()))
    })?;
    push_wkt(&parsed, parts);
    Ok(rest)
}

/// The parser recurses without limit, and ignores whatever follows a geometry.
fn end_of_wkt(text: &str) -> Result<usize, ReadError> {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' if depth == DEEPEST_WKT => {
                let cause = format!("the nesting is deeper than the limit of {DEEPEST_WKT} levels");
                return Err(ReadError::new(cause));
            }
            b'(' => depth += 1,
            b')' if depth > 1 => depth -= 1,
            b')' => return Ok(at + 1),
            b'Y' | b'y' if depth == 0 && text[..=at].to_ascii_uppercase().ends_with("EMPTY") => {
                return Ok(at + 1);
            }
            _ if depth == 0 && at > 64 => break,
            _ => {}
        }
    }
    Err(ReadError::new(format!("{} is not valid WKT: it does not close", quoted(text))))
}

fn push_wkt(geometry: &Wkt, parts: &mut Vec<Part>) {
    let point = |point: &wkt::types::Point| point.coord().map(|c| Part::Point([c.x, c.y]));
    let corners = |line: &LineString| line.coords().iter().map(|c| [c.x, c.y]).collect::<Vec<_>>();
    let line = |line: &LineString| (!line.coords().is_empty()).then(|| Part::Line(corners(line)));
    let polygon = |polygon: &Polygon| {
        let rings = polygon.rings();
        (!rings.is_empty()).then(|| Part::Polygon(rings.iter().map(corners).collect()))
    };
    match geometry {
        Wkt::Point(one) => parts.extend(point(one)),
        Wkt::LineString(one) => parts.extend(line(one)),
        Wkt::Polygon(one) => parts.extend(polygon(one)),
        Wkt::MultiPoint(many) => parts.extend(many.points().iter().filter_map(point)),
        Wkt::MultiLineString(many) => parts.extend(many.line_strings().iter().filter_map(line)),
        Wkt::MultiPolygon(many) => parts.extend(many.polygons().iter().filter_map(polygon)),
        Wkt::GeometryCollection(many) => many.geometries().iter().for_each(|g| push_wkt(g, parts)),
    }
}

/// A field that holds one point in WKT.
pub(super) fn wkt_point(text: &str) -> Result<[f64; 2], ReadError> {
    if super::number::is_missing(text) {
        return Err(ReadError::missing("it has no geometry"));
    }
    let mut parts = Vec::new();
    let rest = from_wkt(text, &mut parts)?;
    match (&parts[..], rest.trim()) {
        ([Part::Point(point)], "") => Ok(*point),
        ([], "") => Err(ReadError::missing("its geometry is empty")),
        _ => Err(ReadError::new(format!("{} is not one point", quoted(text)))
            .with_help("export the points alone, or the shapes' vertices or centroids")),
    }
}
