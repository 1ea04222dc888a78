//! A network, and what can be asked of it.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use numpy::{PyArray1, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use spanner_io::StagedFile;
use spanner_jobs::{AuditReport, Failure, Format, Host, ShapeSet};
use spanner4::{Point, Refined, Shape};

use crate::options::Request;
use crate::sites::{Sites, pairs};
use crate::worker::{Relay, refused, run};

/// A network on some sites.
#[pyclass(frozen, module = "spanner4._native")]
pub(crate) struct Plan(Arc<spanner_jobs::Plan>);

type Array<'py, T> = Bound<'py, PyArray1<T>>;
/// The ends of each edge in turn, the lengths, and the classes, as positions among the names.
type Columns<'py> = (Array<'py, i64>, Array<'py, f64>, Array<'py, u8>, Vec<&'static str>);
/// Whether it is a polygon, and its rings or its line.
type Outline = (bool, Vec<Vec<[f64; 2]>>);

#[pymethods]
impl Plan {
    #[staticmethod]
    fn build(sites: &Sites, request: Request, listener: &Bound<'_, PyAny>) -> PyResult<Self> {
        let Sites { name, inner } = sites.clone();
        run(listener, move |host| {
            Self::of(spanner_jobs::Plan::build(&name, inner, &request.options(host)?, host))
        })
    }

    #[staticmethod]
    fn given(
        sites: &Sites,
        edges: PyReadonlyArray2<'_, usize>,
        request: Request,
        listener: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let Sites { name, inner } = sites.clone();
        let edges: Vec<_> = pairs(&edges).into_iter().map(Into::into).collect();
        run(listener, move |host| {
            Self::of(spanner_jobs::Plan::given(&name, inner, &edges, &request.options(host)?, host))
        })
    }

    /// Takes back what [`stored`](Self::stored) gave, and certifies it again.
    #[staticmethod]
    fn restore(
        sites: &Sites,
        stored: PyBackedBytes,
        request: Request,
        listener: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let Sites { name, inner } = sites.clone();
        run(listener, move |host| {
            let refined: Refined =
                serde_json::from_slice(&stored).map_err(|error| refused(Failure::new(error)))?;
            if !refined
                .network()
                .points()
                .iter()
                .copied()
                .eq(inner.points().iter().map(|&point| Point::from(point)))
            {
                return Err(PyValueError::new_err("the stored network is on other points"));
            }
            Self::of(Ok(spanner_jobs::Plan::of_refined(
                &name,
                inner,
                &request.options(host)?,
                refined,
            )))
        })
    }

    /// The stored form of a refined network. Any other follows from its points.
    fn stored(&self, listener: &Bound<'_, PyAny>) -> PyResult<Option<Vec<u8>>> {
        self.ask(listener, |plan, _| {
            plan.refined()
                .map(serde_json::to_vec)
                .transpose()
                .map_err(|error| refused(Failure::new(error)))
        })
    }

    fn columns<'py>(&self, py: Python<'py>) -> Columns<'py> {
        let (links, mut names) = (self.0.links(), Vec::new());
        let (ends, lengths, classes) = py.detach(|| {
            let mut position = |name: &'static str| {
                let known = names.iter().position(|&other| other == name);
                names.extend(known.is_none().then_some(name));
                known.unwrap_or(names.len() - 1) as u8
            };
            (
                links.iter().flat_map(|link| [link.source as i64, link.target as i64]).collect(),
                links.iter().map(|link| link.length).collect(),
                links.iter().map(|link| position(link.class)).collect(),
            )
        });
        (
            PyArray1::from_vec(py, ends),
            PyArray1::from_vec(py, lengths),
            PyArray1::from_vec(py, classes),
            names,
        )
    }

    fn edge_count(&self) -> usize {
        self.0.links().len()
    }

    fn shortfalls(&self) -> Vec<String> {
        self.0.shortfalls()
    }

    /// What the search has measured: the stretch, the lower bound and the number of parts.
    fn figures(&self) -> Option<(f64, f64, usize)> {
        self.0
            .refined()
            .map(|found| (found.stretch(), found.lower_bound().stretch, found.parts().count))
    }

    /// The barriers, and the boundary.
    fn shapes(&self) -> (Vec<Outline>, Vec<Outline>) {
        let outline = |shape: &Shape| (matches!(shape, Shape::Polygon(_)), shape.paths().to_vec());
        let outlines =
            |sets: &[ShapeSet]| sets.iter().flat_map(|set| &set.shapes).map(outline).collect();
        (outlines(&self.0.options().barriers), outlines(&self.0.options().within))
    }

    /// The report as JSON, and the faults.
    fn check(
        &self,
        max_stretch: Option<f64>,
        listener: &Bound<'_, PyAny>,
    ) -> PyResult<(String, Vec<String>)> {
        self.ask(listener, move |plan, host| {
            let report = plan.check(max_stretch, host).map_err(refused)?;
            Ok((report.to_json(host).to_string(), report.faults()))
        })
    }

    fn route(&self, source: usize, target: usize, listener: &Bound<'_, PyAny>) -> PyResult<String> {
        self.ask(listener, move |plan, host| {
            let route = plan.route(source, target, host).map_err(refused)?;
            Ok(route.map_err(PyValueError::new_err)?.to_json().to_string())
        })
    }

    fn audit(&self, listener: &Bound<'_, PyAny>) -> PyResult<String> {
        self.ask(listener, |plan, host| {
            let report = AuditReport::new("points", plan.sites(), plan.options().duplicates, host);
            Ok(report.map_err(refused)?.to_json().to_string())
        })
    }

    fn render(&self, format: &str, listener: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
        let format = format_named(format)?;
        self.ask(listener, move |plan, host| {
            let mut bytes = Vec::new();
            plan.scene().write(format, &mut bytes, host)?;
            Ok(bytes)
        })
    }

    /// An existing file is replaced only by a whole one.
    fn save(
        &self,
        path: PathBuf,
        format: &str,
        colored: bool,
        listener: &Bound<'_, PyAny>,
    ) -> PyResult<()> {
        let format = format_named(format)?;
        let file = self.ask(listener, move |plan, host| {
            let (scene, mut file) = (plan.scene().colored(colored), StagedFile::create(&path)?);
            scene.write(format, &mut file, host)?;
            scene.note(format).into_iter().for_each(|note| host.remark(note));
            file.flush()?;
            Ok(file)
        })?;
        Ok(file.commit()?)
    }
}

impl Plan {
    fn of(plan: Result<spanner_jobs::Plan, Failure>) -> PyResult<Self> {
        Ok(Self(plan.map_err(refused)?.into()))
    }

    fn ask<T: Send + 'static>(
        &self,
        listener: &Bound<'_, PyAny>,
        question: impl FnOnce(&spanner_jobs::Plan, &Relay) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        let plan = self.0.clone();
        run(listener, move |host| question(&plan, host))
    }
}

fn format_named(name: &str) -> PyResult<Format> {
    let failure = Failure::new(format!("no output format is called {name:?}"));
    Format::named(name)
        .ok_or_else(|| refused(failure.help("use csv, json, graphml, dot, geojson, svg or html")))
}
