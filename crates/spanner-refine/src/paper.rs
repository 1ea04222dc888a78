//! The paper's spanner, as the yardstick and the fallback.

use shortcuts::Network;
use spanner_check::{GeometricGraph, LowerBound, Terrain};
use td_delaunay::Triangulation;

use crate::RefineError;
use crate::error::failed;

/// The paper's spanner, which knows no rules, and what is measured once with its index.
pub(crate) struct Paper {
    triangulation: Triangulation,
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
        let (points, network) = (triangulation.points().clone(), spanner_of(triangulation));
        let graph = GeometricGraph::sharing(points, ends_of(&network)).map_err(failed)?;
        drop(network);
        let stretch = graph.stretch().map_err(failed)?.factor;
        let bound = graph.on(terrain).map_err(failed)?.lower_bound(max_degree);
        let (max_degree, graph) = (graph.max_degree(), graph.with_edges([]).map_err(failed)?);
        Ok(Self { triangulation: triangulation.clone(), graph, max_degree, stretch, bound })
    }

    /// It is seldom wanted, and quicker to build again than worth its memory.
    pub(crate) fn network(&self) -> Network {
        spanner_of(&self.triangulation)
    }

    pub(crate) fn is_redundant(&self) -> bool {
        let graph = self.graph.with_edges(ends_of(&self.network()));
        graph.is_ok_and(|graph| graph.cuts().points.is_empty())
    }
}

fn spanner_of(triangulation: &Triangulation) -> Network {
    shortcuts::complete(&anchors::select(triangulation))
}

fn ends_of(network: &Network) -> impl Iterator<Item = (usize, usize)> {
    network.edges().map(|edge| (edge.source, edge.target))
}
