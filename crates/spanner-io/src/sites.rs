//! The points of a file, with what else it says about them.

use spanner_terrain::great_circle;

use crate::columns::{Column, Columns};
use crate::{Place, Projection};

/// The points of a file, in its order, with their labels.
#[derive(Clone, Debug, Default)]
pub struct Sites {
    pub(crate) coordinates: Vec<[f64; 2]>,
    pub(crate) labels: Option<Vec<String>>,
    /// The line of each point, in the formats that have one.
    pub(crate) lines: Vec<usize>,
    pub(crate) notes: Vec<String>,
    pub(crate) warnings: Vec<String>,
    /// The file's `crs` member, which GeoJSON output passes on.
    pub(crate) crs: Option<serde_json::Value>,
    pub(crate) projected: Option<(Projection, Vec<[f64; 2]>)>,
    /// By record. A *record* is a row, node or feature, whether or not it gave a point.
    pub(crate) columns: Columns,
    /// The records that gave no point, in order.
    pub(crate) missing: Vec<usize>,
    /// Whether the reader was asked to leave such records out.
    pub(crate) skips_missing: bool,
    /// The code page of a file that was not Unicode. Its edges are likely to be in the same.
    pub(crate) code_page: Option<&'static encoding_rs::Encoding>,
    pub(crate) has_edges: bool,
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

    /// The length of a link between two points: straight in the plane, or in metres along the
    /// great circle if the coordinates are degrees. It is the same in both directions.
    ///
    /// ```
    /// let sites = spanner_io::Reader::new().read("lon,lat\n0,0\n90,0\n".as_bytes())?;
    /// assert_eq!(sites.length(0, 1).round(), 10_007_557.0);
    /// # Ok::<(), spanner_io::ReadError>(())
    /// ```
    ///
    /// # Panics
    /// If an index is out of range.
    #[inline]
    pub fn length(&self, a: usize, b: usize) -> f64 {
        let (p, q) = (self.coordinates[a], self.coordinates[b]);
        match self.projected {
            Some(_) => great_circle(p, q),
            None => tri_metric::distance(p.into(), q.into()),
        }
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

    /// Reasons to doubt that the file was read as it was meant.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Whether the file is a whole network, whose edges an [`EdgeReader`](crate::EdgeReader) reads.
    pub fn has_edges(&self) -> bool {
        self.has_edges
    }

    /// The number of records.
    pub(crate) fn records(&self) -> usize {
        self.coordinates.len() + self.missing.len()
    }

    /// Each point that has a value in a column, with that value.
    pub(crate) fn values_in<'a>(
        &self,
        column: &'a Column,
    ) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        column.cells().filter_map(|(record, text)| Some((self.point_of(record)?, text)))
    }

    /// The point that a record gave, if it gave one.
    pub(crate) fn point_of(&self, record: usize) -> Option<usize> {
        self.missing.binary_search(&record).err().map(|skipped| record - skipped)
    }
}
