//! The options, as the Python half states them.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use spanner_jobs::{Failure, Host, Options, ShapeSet, Stage};
use spanner4::Duplicates;

use crate::worker::refused;

/// A source's name, and its GeoJSON or WKT.
type Source = (String, PyBackedBytes);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Request {
    triangulate: bool,
    duplicates: String,
    refine: bool,
    max_degree: Option<usize>,
    effort: Option<f64>,
    stretch: Option<f64>,
    redundant: bool,
    max_length: Option<f64>,
    barriers: Vec<Source>,
    within: Vec<Source>,
    keep: Option<Vec<[usize; 2]>>,
    allow_crossings: bool,
}

impl Request {
    pub(crate) fn options(&self, host: &impl Host) -> PyResult<Options> {
        let read = |(name, text): &Source| match spanner_io::read_shapes(&text[..]) {
            Ok(shapes) => Ok(ShapeSet::new(name.clone(), &shapes, host)),
            Err(error) => Err(refused(Failure::of_reading(name, &error))),
        };
        Ok(Options {
            stage: if self.triangulate { Stage::Td } else { Stage::Spanner },
            duplicates: match &*self.duplicates {
                "merge" => Duplicates::Merge,
                "link" => Duplicates::Link,
                "reject" => Duplicates::Reject,
                other => {
                    return Err(PyValueError::new_err(format!(
                        "duplicates must be 'merge', 'link' or 'reject', not {other:?}"
                    )));
                }
            },
            refine: self.refine,
            max_degree: self.max_degree,
            effort: self.effort,
            stretch: self.stretch,
            redundant: self.redundant,
            max_length: self.max_length,
            barriers: self.barriers.iter().map(read).collect::<PyResult<_>>()?,
            within: self.within.iter().map(read).collect::<PyResult<_>>()?,
            kept: self.keep.as_ref().map(|links| links.iter().map(|&link| link.into()).collect()),
            allow_crossings: self.allow_crossings,
        })
    }
}
