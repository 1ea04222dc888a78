//! The paper's spanner, as the yardstick and the fallback.

use shortcuts::Network;
use spanner_check::{GeometricGraph, LowerBound, Terrain};
use td_delaunay::Triangulation;

use crate::RefineError;
use crate::error::failed;

/// The paper's spanner, which knows no rules, and what is measured once with its index.
pub(crate) struct Paper {
    pub(crate) network: Network,
    pub(crate) graph: GeometricGraph,
    pub(crate) stretch: f64,
    pub(crate) bound: LowerBound,
}

impl Paper {
    pub(crate) fn of(
        triangulation: &Triangulation,
        terrain: &Terrain,
        max_degree: usize,
    ) -> Result<Self, RefineError> {
        let network = shortcuts::complete(&anchors::select(triangulation));
        let graph = GeometricGraph::from_petgraph(network.points(), &network).map_err(failed)?;
        let stretch = graph.stretch().map_err(failed)?.factor;
        let bound = graph.on(terrain).map_err(failed)?.lower_bound(max_degree);
        Ok(Self { network, graph, stretch, bound })
    }
}
