//! The paper's spanner, as the yardstick and the fallback.

use shortcuts::Network;
use spanner_check::{GeometricGraph, LowerBound, Terrain};
use td_delaunay::Triangulation;

use crate::RefineError;
use crate::error::failed;

/// The paper's spanner, which knows no rules, and what is measured once with its index.
pub(crate) struct Paper {
    pub(crate) network: Network,
    /// A graph of the points, with no edges.
    pub(crate) graph: GeometricGraph,
    pub(crate) max_degree: usize,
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
        let (max_degree, graph) = (graph.max_degree(), graph.with_edges([]).map_err(failed)?);
        Ok(Self { network, graph, max_degree, stretch, bound })
    }

    pub(crate) fn is_redundant(&self) -> bool {
        let graph =
            self.graph.with_edges(self.network.edges().map(|edge| (edge.source, edge.target)));
        graph.is_ok_and(|graph| graph.cuts().points.is_empty())
    }
}
