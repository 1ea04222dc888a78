//! Measuring a list of links.

use spanner_io::{Link, Sites};
use spanner4::check::{Disconnected, GeometricGraph, Stretch};

use crate::failure::Failure;
use crate::progress;

pub(crate) fn graph_of(sites: &Sites, links: &[Link]) -> Result<GeometricGraph, Failure> {
    let edges = links.iter().map(|link| (link.source, link.target));
    progress::with_spinner("indexing", || GeometricGraph::new(sites.points(), edges))
        .map_err(Failure::new)
}

/// The figures that both a report and a page show.
#[derive(Clone)]
pub(crate) struct Measures {
    pub(crate) max_degree: usize,
    pub(crate) stretch: Result<Stretch, Disconnected>,
    pub(crate) lightness: f64,
}

impl Measures {
    pub(crate) fn of(graph: &GeometricGraph) -> Self {
        Self {
            max_degree: graph.max_degree(),
            stretch: progress::with_bar("measuring stretch", |report| {
                graph.stretch_with_progress(report)
            }),
            lightness: progress::with_spinner("measuring lightness", || graph.lightness()),
        }
    }

    /// The stretch, if the graph is connected.
    pub(crate) fn factor(&self) -> Option<f64> {
        self.stretch.as_ref().ok().map(|stretch| stretch.factor)
    }

    /// The path of the pair that attains the stretch.
    pub(crate) fn worst_path(&self) -> Option<&[usize]> {
        Some(&self.stretch.as_ref().ok()?.witness.as_ref()?.path)
    }

    /// The pair that attains the stretch, or two points that are not joined.
    pub(crate) fn witness(&self) -> Option<(usize, usize)> {
        match &self.stretch {
            Ok(_) => self.worst_path().and_then(|path| Some((*path.first()?, *path.last()?))),
            Err(apart) => Some(apart.pair),
        }
    }
}
