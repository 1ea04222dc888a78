//! Points and networks from GeoJSON features and geometries (RFC 7946).

use rustc_hash::FxHashMap;
use serde_json::Value;

use super::draft::{Draft, checked};
use super::edges::{EdgeList, place_key};
use super::geometry::{self, Part};
use super::records::{Fields, Records};
use super::surface::Claim;
use crate::ReadError;
use crate::error::first_few;

pub(super) const GEOMETRIES: [&str; 7] = [
    "Point",
    "LineString",
    "Polygon",
    "MultiPoint",
    "MultiLineString",
    "MultiPolygon",
    "GeometryCollection",
];

/// Whether an item is a feature, or a bare geometry.
pub(super) fn is_feature(item: &Value) -> bool {
    let is_geometry = |value: &Value| {
        GEOMETRIES.iter().any(|kind| value["type"] == *kind)
            && (value["coordinates"].is_array() || value["geometries"].is_array())
    };
    item["type"] == "Feature" || is_geometry(item) || is_geometry(&item["geometry"])
}

/// The parts of a feature's geometry.
pub(super) fn parts_of(item: &Value) -> Result<Vec<Part>, ReadError> {
    let geometry = match item.get("geometry") {
        Some(geometry) => geometry,
        None if item["type"] == "Feature" => {
            return Err(ReadError::new("it has no geometry member"));
        }
        None => item,
    };
    let mut parts = Vec::new();
    geometry::from_geojson(geometry, &mut parts).map(|()| parts)
}

/// What the features so far have in common.
#[derive(Default)]
pub(super) struct Features {
    count: usize,
    /// The numbers, from 1, of those with no position.
    empty: Vec<usize>,
    lines: Vec<Vec<[f64; 2]>>,
    /// The ends that the lines' properties name, unless one has none.
    named: EdgeList,
    has_unnamed_line: bool,
    /// How many points have their own number as their `index`, as in our outputs.
    indexed: usize,
}

impl Features {
    pub(super) fn take(
        &mut self,
        item: &Value,
        number: usize,
        records: &mut Records,
        draft: &mut Draft,
    ) -> Result<(), ReadError> {
        self.count += 1;
        let mut fields = Fields::of(&item["properties"]);
        // The feature's own id ranks after its properties.
        if let Some(id) = item.get("id") {
            let is_asked = records.options.label.as_deref() == Some("id")
                && item["properties"].get("id").is_none();
            fields.add(if is_asked { "id" } else { "feature.id" }.into(), id);
        }
        if records.options.x.is_some() || records.options.y.is_some() {
            fields.add("geometry".into(), &item["geometry"]);
            return records.take(&fields, number, draft);
        }

        draft.evidence.claim = Claim::Likely;
        let (parts, lines) = (parts_of(item)?, self.lines.len());
        if parts.is_empty() {
            self.empty.push(number);
            records.describe(&fields, draft)?;
            draft.push_missing()?;
        }
        for part in parts {
            match part {
                Part::Point(point) => {
                    self.indexed +=
                        usize::from(item["properties"]["index"] == draft.sites.records());
                    records.describe(&fields, draft)?;
                    draft.push(point)?;
                }
                Part::Line(line) => {
                    self.lines.push(line.into_iter().map(checked).collect::<Result<_, _>>()?);
                }
                Part::Polygon(_) => {
                    return Err(ReadError::new("its geometry is a polygon, not a point or a line")
                        .with_help(
                            "export the points alone, or the shapes' vertices or centroids",
                        ));
                }
            }
        }
        if self.lines.len() > lines {
            self.has_unnamed_line =
                self.has_unnamed_line || self.named.push_fields(&fields).is_err();
        }
        Ok(())
    }

    /// Makes points and edges of the lines, and reports what was passed over.
    pub(super) fn conclude(self, draft: &mut Draft, items: usize) -> Result<(), ReadError> {
        if self.count > 0 && self.count < items {
            return Err(ReadError::new("GeoJSON features and plain points are mixed"));
        }
        if !self.empty.is_empty() {
            draft.sites.notes.push(format!(
                "{} of {items} features have a null or empty geometry, and give no point: number {}",
                self.empty.len(),
                first_few(&self.empty)
            ));
        }
        if self.lines.is_empty() {
            // Points alone are a network with no edges.
            draft.drawn = (self.count > 0).then(Vec::new);
            return Ok(());
        }
        // In our own output, a line's vertices would not tell duplicates apart, and may include
        // those at which it was cut at the antimeridian.
        let is_ours =
            self.named.is_ours() && self.indexed > 0 && self.indexed == draft.sites.records();
        if self.has_unnamed_line || !is_ours {
            draft.drawn = Some(join_vertices(&self.lines, draft)?);
        }
        draft.listed = (!self.has_unnamed_line).then_some(Ok(self.named));
        Ok(())
    }
}

/// Adds each vertex that is not yet a point, and returns the lines' segments.
fn join_vertices(lines: &[Vec<[f64; 2]>], draft: &mut Draft) -> Result<Vec<[usize; 2]>, ReadError> {
    let known = draft.sites.coordinates.iter().enumerate().rev();
    let mut points: FxHashMap<_, _> = known.map(|(i, &point)| (place_key(point), i)).collect();
    let mut segments = Vec::new();
    for line in lines {
        let mut last = None;
        for &vertex in line {
            let next = draft.sites.coordinates.len();
            let point = *points.entry(place_key(vertex)).or_insert(next);
            if point == next {
                draft.push(vertex)?;
            }
            segments.extend(last.replace(point).map(|last| [last, point]));
        }
    }
    Ok(segments)
}
