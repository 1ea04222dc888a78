//! Points, from an array or a file, and what can be done with them alone.

use std::sync::Arc;

use numpy::{PyArray1, PyReadonlyArray2, ndarray::ArrayView1};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use spanner_io::{DecimalMark, EdgeEnds, EdgeReader, Reader, Surface};
use spanner_jobs::{Curve, Failure, announce, pass_on};
use spanner4::Triangulation;

use crate::options::Request;
use crate::worker::{refused, run};

/// Named points, with their labels and their projection.
#[pyclass(frozen, module = "spanner4._native")]
#[derive(Clone)]
pub(crate) struct Sites {
    #[pyo3(get)]
    pub(crate) name: String,
    pub(crate) inner: Arc<spanner_io::Sites>,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Reading {
    x: Option<String>,
    y: Option<String>,
    label: Option<String>,
    lonlat: Option<bool>,
    delimiter: Option<char>,
    decimal_comma: Option<bool>,
    comment: Option<String>,
    skip_rows: Option<usize>,
    encoding: Option<String>,
    skip_missing: bool,
}

impl Reading {
    fn reader(&self) -> Reader {
        let mark = |comma| if comma { DecimalMark::Comma } else { DecimalMark::Point };
        let mut reader = Reader::new().keep_columns(true).skip_missing(self.skip_missing);
        reader = self.x.as_deref().into_iter().fold(reader, Reader::x);
        reader = self.y.as_deref().into_iter().fold(reader, Reader::y);
        reader = self.label.as_deref().into_iter().fold(reader, Reader::label);
        reader = self.lonlat.map(surface).into_iter().fold(reader, Reader::surface);
        reader = self.delimiter.into_iter().fold(reader, Reader::delimiter);
        reader = self.decimal_comma.map(mark).into_iter().fold(reader, Reader::decimal);
        reader = self.comment.as_deref().into_iter().fold(reader, Reader::comment);
        reader = self.skip_rows.into_iter().fold(reader, Reader::skip_rows);
        self.encoding.as_deref().into_iter().fold(reader, Reader::encoding)
    }
}

fn surface(lonlat: bool) -> Surface {
    if lonlat { Surface::LonLat } else { Surface::Planar }
}

/// The rows of an array of two columns, whatever its strides.
pub(crate) fn pairs<T: numpy::Element + Copy + Default>(
    array: &PyReadonlyArray2<'_, T>,
) -> Vec<[T; 2]> {
    let pair = |row: ArrayView1<'_, T>| [0, 1].map(|i| row.get(i).copied().unwrap_or_default());
    array.as_array().rows().into_iter().map(pair).collect()
}

#[pymethods]
impl Sites {
    #[staticmethod]
    fn of(
        name: String,
        coordinates: PyReadonlyArray2<'_, f64>,
        labels: Option<Vec<String>>,
        lonlat: Option<bool>,
        crs: Option<String>,
        listener: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let coordinates = pairs(&coordinates);
        Self::load(name, listener, move || {
            spanner_io::Sites::from_parts(coordinates, labels, lonlat.map(surface), crs)
        })
    }

    #[staticmethod]
    fn read(
        name: String,
        content: PyBackedBytes,
        reading: Reading,
        listener: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        Self::load(name, listener, move || reading.reader().read(&content[..]))
    }

    /// The `x` and the `y` of each point in turn.
    fn coordinates<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<f64>> {
        PyArray1::from_slice(py, self.inner.coordinates().as_flattened())
    }

    fn labels(&self) -> Option<&[String]> {
        self.inner.labels()
    }

    fn is_lonlat(&self) -> bool {
        self.inner.projection().is_some()
    }

    fn crs(&self) -> Option<String> {
        self.inner.crs()
    }

    fn __len__(&self) -> usize {
        self.inner.points().len()
    }

    fn read_edges(
        &self,
        name: String,
        content: PyBackedBytes,
        by_label: Option<bool>,
        listener: &Bound<'_, PyAny>,
    ) -> PyResult<Vec<(usize, usize)>> {
        let sites = self.inner.clone();
        run(listener, move |host| {
            let ends =
                by_label.map(|by_label| if by_label { EdgeEnds::Label } else { EdgeEnds::Index });
            let edges = ends
                .into_iter()
                .fold(EdgeReader::new(), EdgeReader::ends)
                .read(&content[..], &sites);
            let edges = edges.map_err(|error| refused(Failure::of_reading(&name, &error)))?;
            pass_on(&name, edges.notes(), edges.warnings(), host);
            Ok(edges.pairs().to_vec())
        })
    }

    /// The three corners of each triangle in turn.
    fn triangles<'py>(&self, listener: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let sites = self.inner.clone();
        let corners = run(listener, move |_| {
            let triangulation =
                Triangulation::new(sites.points()).map_err(|error| refused(Failure::new(error)))?;
            Ok(triangulation.triangles().flatten().map(|corner| corner as i64).collect())
        })?;
        Ok(PyArray1::from_vec(listener.py(), corners))
    }

    /// The curve as JSON and as SVG, and the goals that were missed.
    fn tradeoff(
        &self,
        request: Request,
        listener: &Bound<'_, PyAny>,
    ) -> PyResult<(String, Vec<u8>, Vec<String>)> {
        let Self { name, inner } = self.clone();
        run(listener, move |host| {
            let (curve, mut chart) = (
                Curve::new(&name, &inner, &request.options(host)?, host).map_err(refused)?,
                Vec::new(),
            );
            curve.write_chart(&mut chart)?;
            Ok((curve.to_json().to_string(), chart, curve.shortfalls().to_vec()))
        })
    }
}

impl Sites {
    fn load(
        name: String,
        listener: &Bound<'_, PyAny>,
        read: impl FnOnce() -> Result<spanner_io::Sites, spanner_io::ReadError> + Send + 'static,
    ) -> PyResult<Self> {
        run(listener, move |host| {
            let sites = read().map_err(|error| refused(Failure::of_reading(&name, &error)))?;
            announce(&name, &sites, host);
            Ok(Self { name, inner: sites.into() })
        })
    }
}
