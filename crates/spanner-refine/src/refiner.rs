//! Options, and the comparison with the paper's spanner.

use anchors::Step;
use shortcuts::Network;
use spanner_check::GeometricGraph;
use td_delaunay::Triangulation;

use crate::delaunay::Node;
use crate::{Refined, last_resort, rounds};

/// Why there is no refined network.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RefineError {
    /// The degree is below 3.
    #[error("the degree must be at least 3, not {0}: below that, stretch has no bound")]
    Degree(usize),
    /// The effort is negative or not finite.
    #[error("the effort must be a finite number that is not negative, not {0}")]
    Effort(f64),
    /// There are more points than refining can index.
    #[error("{0} points are more than the {MOST_POINTS} that can be refined")]
    TooManyPoints(usize),
    /// A network failed its certificate. From refining, that is a bug in this crate.
    #[error("the network fails its certificate: {0}")]
    Certificate(String),
}

/// Six watched pairs a point must have `u32` ids, with room for those that come later.
const MOST_POINTS: usize = 1 << 28;

/// The options of refining.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Refiner {
    max_degree: usize,
    effort: f64,
}

impl Default for Refiner {
    fn default() -> Self {
        Self { max_degree: 4, effort: 1.0 }
    }
}

impl Refiner {
    /// Degree 4, at effort 1.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the most edges that a point may have: 3 or more. At 3 no bound on stretch is known.
    pub fn max_degree(self, max_degree: usize) -> Self {
        Self { max_degree, ..self }
    }

    /// Scales the work that the search may do. At 0 it only builds its starting network.
    pub fn effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }

    /// Searches for a network on the triangulation's points. Duplicates get no edges.
    ///
    /// The search does O(n log n + effort·n) work, counted in steps and not in time, so the result
    /// is the same on every run. Measuring the stretch, a few times, comes on top of that.
    ///
    /// # Errors
    /// If an option is out of range.
    pub fn refine(&self, triangulation: &Triangulation) -> Result<Refined, RefineError> {
        self.refine_with_progress(triangulation, |_| {})
    }

    /// [`refine`](Self::refine), which often reports the share of the work that is done.
    ///
    /// # Errors
    /// If an option is out of range.
    pub fn refine_with_progress(
        &self,
        triangulation: &Triangulation,
        progress: impl Fn(f64),
    ) -> Result<Refined, RefineError> {
        let (&Self { max_degree, effort }, points) = (self, triangulation.points().len());
        if max_degree < 3 {
            return Err(RefineError::Degree(max_degree));
        } else if !(0.0..f64::INFINITY).contains(&effort) {
            return Err(RefineError::Effort(effort));
        } else if points > MOST_POINTS {
            return Err(RefineError::TooManyPoints(points));
        }

        let paper = shortcuts::complete(&anchors::select(triangulation));
        let (paper_degree, paper_stretch) = measure(&paper)?;
        let found = rounds::search(triangulation, max_degree, effort, &progress);
        let fell_back = paper_degree <= max_degree
            && found.as_ref().is_none_or(|found| found.stretch >= paper_stretch);
        let (network, stretch) = match found {
            _ if fell_back => (paper, paper_stretch),
            Some(found) => (network_of(triangulation, &found.edges)?, found.stretch),
            None => {
                let tree = network_of(triangulation, &last_resort::binary_tree(triangulation))?;
                let (_, stretch) = measure(&tree)?;
                (tree, stretch)
            }
        };
        Ok(Refined { network, max_degree, stretch, paper_stretch, fell_back })
    }
}

pub(crate) fn failed(reason: impl ToString) -> RefineError {
    RefineError::Certificate(reason.to_string())
}

/// The largest degree, and the exact stretch.
pub(crate) fn measure(network: &Network) -> Result<(usize, f64), RefineError> {
    let graph = GeometricGraph::from_petgraph(network.points(), network).map_err(failed)?;
    Ok((graph.max_degree(), graph.stretch().map_err(failed)?.factor))
}

fn network_of(triangulation: &Triangulation, edges: &[[Node; 2]]) -> Result<Network, RefineError> {
    let mesh = triangulation.mesh();
    let indices: Vec<_> = mesh.vertices().map(|vertex| mesh.index(vertex)).collect();
    let edges =
        edges.iter().map(|&[a, b]| (indices[a as usize], indices[b as usize], Step::Refined));
    Network::new(triangulation.points(), edges).map_err(failed)
}
