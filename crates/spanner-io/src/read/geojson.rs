//! GeoJSON features and geometries (RFC 7946).

use serde_json::Value;

use super::json::{number, text_of};
use super::{Reader, names};
use crate::error::quoted;
use crate::{ReadError, Sites};

pub(super) fn is_geojson(item: &Value) -> bool {
    let is_geometry = |value: &Value| {
        value["type"].is_string()
            && (value["coordinates"].is_array() || value["geometries"].is_array())
    };
    item["type"] == "Feature" || is_geometry(item) || is_geometry(&item["geometry"])
}

/// What the features so far have in common.
#[derive(Default)]
pub(super) struct Features {
    count: usize,
    /// The numbers, from 1, of those with no position.
    empty: Vec<usize>,
    /// The last feature's properties, and which of them is the label.
    properties: (Vec<String>, Option<usize>),
}

impl Features {
    pub(super) fn take(
        &mut self,
        item: &Value,
        ordinal: usize,
        sites: &mut Sites,
        options: &Reader,
    ) -> Result<(), ReadError> {
        if options.x.is_some() || options.y.is_some() {
            return Err(
                ReadError::new("its position is its geometry").with_help("leave out --x and --y")
            );
        }
        self.count += 1;
        let geometry = match item.get("geometry") {
            Some(geometry) => geometry,
            None if item["type"] == "Feature" => {
                return Err(ReadError::new("it has no geometry member"));
            }
            None => item,
        };
        let (label, before) = (self.label_of(item, options), sites.coordinates.len());
        push_geometry(geometry, label.as_ref(), sites)?;
        if sites.coordinates.len() == before {
            self.empty.push(ordinal);
        }
        Ok(())
    }

    fn label_of(&mut self, feature: &Value, options: &Reader) -> Option<String> {
        let properties = feature["properties"].as_object();
        let keys = || properties.into_iter().flat_map(|properties| properties.keys());
        if !keys().eq(&self.properties.0) {
            let keys: Vec<_> = keys().cloned().collect();
            let label = options
                .label
                .as_ref()
                .map_or_else(|| names::known_label(&keys), |asked| names::position(&keys, asked));
            self.properties = (keys, label);
        }
        let id =
            feature.get("id").filter(|_| options.label.as_ref().is_none_or(|asked| asked == "id"));
        self.properties.1.and_then(|at| properties?.values().nth(at)).or(id).map(text_of)
    }

    /// Reports what was passed over, and decides whether the coordinates are degrees.
    pub(super) fn conclude(
        self,
        sites: &mut Sites,
        items: usize,
        options: &Reader,
    ) -> Result<(), ReadError> {
        if self.count == 0 {
            return Ok(());
        } else if self.count < items {
            return Err(ReadError::new("GeoJSON features and plain points are mixed"));
        } else if let Some(asked) = options
            .label
            .as_ref()
            .filter(|_| sites.labels.is_none() && !sites.coordinates.is_empty())
        {
            let error = ReadError::new(format!("no feature has the property {}", quoted(asked)));
            return Err(error.with_help("--label takes the name of a property"));
        }
        if !self.empty.is_empty() {
            let listed: Vec<_> = self.empty.iter().take(10).map(usize::to_string).collect();
            let (count, more) = (self.empty.len(), if self.empty.len() > 10 { ", …" } else { "" });
            let what = "have a null or empty geometry, and give no point";
            sites.notes.push(format!(
                "{count} of {items} features {what}: number {}{more}",
                listed.join(", ")
            ));
        }

        // Values a little off the globe are more likely a mistake than a projection.
        let is_far_off = |point: &[f64; 2]| point.iter().any(|value| value.abs() > 360.0);
        let crs = sites
            .crs
            .as_ref()
            .map(|crs| text_of(&crs["properties"]["name"]))
            .filter(|name| !name.is_empty());
        let reason = match crs {
            Some(name) if !is_geographic(&name) => {
                Some(format!("the file's crs is {}", quoted(&name)))
            }
            None if sites.coordinates.iter().any(is_far_off) => {
                Some("they are too large for degrees".into())
            }
            _ => None,
        };
        sites.in_degrees = reason.is_none();
        let reason = reason.filter(|_| options.surface.is_none());
        sites.notes.extend(reason.map(|reason| {
            format!("the coordinates are taken as already projected, and planar: {reason}")
        }));
        Ok(())
    }
}

/// Whether a `crs` is in degrees. These are the common geographic
/// systems; `--lonlat` serves for others.
fn is_geographic(name: &str) -> bool {
    match name.rsplit([':', '/']).next().unwrap_or(name) {
        code if code.starts_with("CRS") => true,
        code => matches!(
            code.parse(),
            Ok(4148..=4326 | 4490 | 4600..=4646 | 4674 | 4979 | 6318 | 6668 | 7844)
        ),
    }
}

fn push_geometry(
    geometry: &Value,
    label: Option<&String>,
    sites: &mut Sites,
) -> Result<(), ReadError> {
    let list = |key: &str| {
        geometry[key].as_array().ok_or_else(|| ReadError::new(format!("it has no list of {key}")))
    };
    let mut push = |position: &Value| match position.as_array().map(Vec::as_slice) {
        // A third value is the altitude.
        Some([x, y, ..]) => {
            sites.push([number(x)?, number(y)?])?;
            label.into_iter().for_each(|label| sites.label_latest(label.clone()));
            Ok(())
        }
        _ => Err(ReadError::new(format!("{} is not a position", quoted(&position.to_string())))),
    };
    match geometry["type"].as_str() {
        _ if geometry.is_null() => Ok(()),
        Some("Point") if list("coordinates")?.is_empty() => Ok(()),
        Some("Point") => push(&geometry["coordinates"]),
        Some("MultiPoint") => list("coordinates")?.iter().try_for_each(push),
        Some("GeometryCollection") => {
            list("geometries")?.iter().try_for_each(|part| push_geometry(part, label, sites))
        }
        Some(other) => Err(ReadError::new(format!(
            "its geometry is a {}, not a Point or a MultiPoint",
            quoted(other)
        ))
        .with_help("export the points alone, or the shapes' vertices or centroids")),
        None => Err(ReadError::new("it is not a GeoJSON geometry")),
    }
}
