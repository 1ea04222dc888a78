//! The points of a file, with what else it says about them.

use tri_metric::{MAX_COORDINATE, MAX_POINTS};

use crate::{Place, Projection, ReadError};

/// The points of a file, in its order, with their labels.
#[derive(Clone, Debug, Default)]
pub struct Sites {
    pub(crate) coordinates: Vec<[f64; 2]>,
    pub(crate) labels: Option<Vec<String>>,
    /// The line of each point, in the formats that have one.
    pub(crate) lines: Vec<usize>,
    pub(crate) notes: Vec<String>,
    /// Whether the file calls its coordinates longitude and latitude.
    pub(crate) in_degrees: bool,
    /// A GeoJSON file's `crs` member, which outputs pass on.
    pub(crate) crs: Option<serde_json::Value>,
    projected: Option<(Projection, Vec<[f64; 2]>)>,
}

impl Sites {
    /// Points in the plane, with no labels.
    pub fn new(points: Vec<[f64; 2]>) -> Self {
        Self { coordinates: points, ..Self::default() }
    }

    /// The points in the plane: what a network is built on. If projected, they are in metres.
    pub fn points(&self) -> &[[f64; 2]] {
        self.projected.as_ref().map_or(&self.coordinates, |(_, points)| points)
    }

    /// How longitudes and latitudes were brought into the plane, if they were.
    pub fn projection(&self) -> Option<&Projection> {
        self.projected.as_ref().map(|(projection, _)| projection)
    }

    /// The coordinates that outputs carry: the file's own, longitude first if they are degrees.
    pub fn coordinates(&self) -> &[[f64; 2]] {
        &self.coordinates
    }

    /// A name or id for each point, if the file has them. One may be empty, or repeat.
    pub fn labels(&self) -> Option<&[String]> {
        self.labels.as_deref()
    }

    /// Where a point stands in the file.
    pub fn place(&self, point: usize) -> Place {
        self.lines.get(point).map_or(Place::Point(point), |&line| Place::Line(line))
    }

    /// What the reader assumed or passed over, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Takes the coordinates for degrees, and projects them.
    pub(crate) fn project(&mut self) -> Result<(), ReadError> {
        if let Some(point) = self.coordinates.iter().position(|&point| !Projection::accepts(point))
        {
            let [lon, lat] = self.coordinates[point];
            let error =
                ReadError::new(format!("longitude {lon}, latitude {lat} is not on the globe"));
            let help = "longitude comes first; if the coordinates are not degrees, pass --planar";
            return Err(error.at(self.place(point)).with_help(help));
        }
        self.projected = Some(Projection::of(&self.coordinates));
        Ok(())
    }

    /// Adds a point. The error is for the caller to place.
    pub(crate) fn push(&mut self, point: [f64; 2]) -> Result<(), ReadError> {
        if let Some(value) = point.iter().find(|value| !value.is_finite()) {
            return Err(ReadError::new(format!("the coordinate {value} is not a finite number")));
        }
        if let Some(value) = point.iter().find(|value| value.abs() > MAX_COORDINATE) {
            let cause =
                format!("the coordinate {value:e} is beyond the limit of ±{MAX_COORDINATE:e}");
            return Err(ReadError::new(cause));
        }
        if self.coordinates.len() == MAX_POINTS {
            return Err(ReadError::new(format!("more points than the limit of {MAX_POINTS}")));
        }
        self.coordinates.push(point);
        Ok(())
    }

    pub(crate) fn push_from_line(&mut self, point: [f64; 2], line: usize) -> Result<(), ReadError> {
        self.lines.push(line);
        self.push(point).map_err(|error| error.at(Place::Line(line)))
    }

    /// Gives an empty label to the last points, if they have none and earlier ones have.
    pub(crate) fn complete_labels(&mut self) {
        self.labels
            .iter_mut()
            .for_each(|labels| labels.resize(self.coordinates.len(), String::new()));
    }

    /// Labels the latest point. Earlier ones without a label get an empty one.
    pub(crate) fn label_latest(&mut self, label: String) {
        let labels = self.labels.get_or_insert_default();
        labels.resize(self.coordinates.len().saturating_sub(1), String::new());
        labels.push(label);
    }
}
