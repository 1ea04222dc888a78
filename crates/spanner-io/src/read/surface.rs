//! Deciding whether coordinates are degrees.

use serde_json::Value;
use spanner_terrain::segments::Bounds;

use super::Surface;
use super::crs::{self, Crs};
use crate::error::quoted;
use crate::{Projection, ReadError, Sites};

/// What the names of the coordinates, or the format, say that they are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Claim {
    #[default]
    Nothing,
    /// Degrees, unless the numbers are far too large.
    Likely,
    Degrees,
}

#[derive(Default)]
pub(super) struct Evidence {
    /// What the file says outright.
    pub(super) stated: Option<Surface>,
    pub(super) claim: Claim,
    pub(super) crs: Option<Value>,
}

impl Surface {
    /// The value of the `surface` that our outputs record.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Planar => "planar",
            Self::LonLat => "lonlat",
        }
    }
}

impl Sites {
    /// Points from memory, taken as those of a file would be. There must be a label for each or none.
    ///
    /// # Errors
    /// If they are degrees, and one is off the globe.
    #[doc(hidden)]
    pub fn from_parts(
        coordinates: Vec<[f64; 2]>,
        labels: Option<Vec<String>>,
        surface: Option<Surface>,
        crs: Option<String>,
    ) -> Result<Self, ReadError> {
        if labels.as_ref().is_some_and(|labels| labels.len() != coordinates.len()) {
            return Err(ReadError::new("the numbers of labels and of points differ"));
        }
        let mut sites = Self { coordinates, labels, ..Self::default() };
        Evidence { crs: crs.map(Value::String), ..Evidence::default() }
            .settle(&mut sites, surface)?;
        Ok(sites)
    }

    /// The name of the coordinate system, if the file gives one.
    pub fn crs(&self) -> Option<String> {
        self.crs.as_ref().and_then(crs::name_of)
    }
}

impl Evidence {
    /// Takes note of a member or attribute of the file as a whole.
    pub(super) fn observe(&mut self, key: &str, value: Value) {
        match key {
            "crs" if crs::name_of(&value).is_some() => self.crs = Some(value),
            "surface" => {
                let surfaces = [Surface::Planar, Surface::LonLat];
                self.stated = surfaces.into_iter().find(|surface| value == surface.name());
            }
            _ => {}
        }
    }

    /// Projects the sites if they are degrees, and says what was assumed.
    pub(super) fn settle(self, sites: &mut Sites, asked: Option<Surface>) -> Result<(), ReadError> {
        let surface = asked.or(self.stated).unwrap_or_else(|| self.weigh(sites));
        sites.crs = self.crs.map(|crs| match crs {
            Value::String(name) => {
                serde_json::json!({"type": "name", "properties": {"name": name}})
            }
            member => member,
        });
        if surface == Surface::Planar {
            return Ok(());
        }
        sites.projected = Some(Projection::of(&sites.coordinates).map_err(|point| {
            let [lon, lat] = sites.coordinates[point];
            ReadError::new(format!("longitude {lon}, latitude {lat} is not on the globe"))
                .at(sites.place(point))
                .with_help(
                    "longitude comes first; if the coordinates are not degrees, pass --planar",
                )
        })?);
        Ok(())
    }

    fn weigh(&self, sites: &mut Sites) -> Surface {
        const PROJECTED: &str = "the coordinates are taken as already projected, and planar";
        let crs = self.crs.as_ref().and_then(crs::name_of).map(|n| (Crs::named(&n), quoted(&n)));
        // Values a little off the globe are more likely a mistake than a projection.
        let is_far_off = || sites.coordinates.iter().flatten().any(|value| value.abs() > 360.0);
        match (self.claim, crs) {
            (Claim::Degrees, _) | (_, Some((Crs::Degrees, _))) => return Surface::LonLat,
            (_, Some((Crs::Projected, name))) => {
                sites.notes.push(format!("{PROJECTED}: the file's crs is {name}"));
            }
            (_, Some((Crs::Unknown, name))) => sites.warnings.push(format!(
                "{PROJECTED}: the crs {name} is not known to be in degrees; if it is, pass --lonlat"
            )),
            (Claim::Likely, None) if is_far_off() => {
                sites.notes.push(format!("{PROJECTED}: they are too large for degrees"));
            }
            (Claim::Likely, None) => return Surface::LonLat,
            (Claim::Nothing, None) => sites.notes.extend(hint_at_degrees(&sites.coordinates)),
        }
        Surface::Planar
    }
}

/// Degrees fit on the globe and have fractions. Local coordinates mostly start at their origin,
/// or lie closely around it.
fn hint_at_degrees(points: &[[f64; 2]]) -> Option<String> {
    let fits = |swap: bool| {
        points.iter().all(|&[x, y]| Projection::accepts(if swap { [y, x] } else { [x, y] }))
    };
    let order = match () {
        () if points.len() < 2 => return None,
        () if fits(false) => "longitude and latitude, pass --lonlat",
        () if fits(true) => "latitude and longitude, pass --lonlat, with --x on the longitude",
        () => return None,
    };
    let all = Bounds::around(points.iter().map(|&point| point.into()));
    let (extent, bounds) = (all.extent(), [0, 1].map(|axis| (all.low[axis], all.high[axis])));
    let starts_at_origin = bounds.iter().all(|&(low, _)| (0.0..=extent / 4.0).contains(&low));
    let surrounds_origin = bounds.iter().all(|&(low, high)| low.max(-high) <= extent / 4.0);
    let is_unit = bounds.iter().all(|&(low, high)| high.max(-low) <= 1.0);
    let is_local = is_unit || starts_at_origin || (surrounds_origin && extent < 20.0);
    (!is_local && points.iter().flatten().any(|value| value.fract() != 0.0)).then(|| {
        format!("the coordinates are taken as planar, but look like degrees; if they are {order}")
    })
}
