//! The result of refining.

use shortcuts::Network;
use td_delaunay::Duplicate;

/// A plane, connected network within a degree, and its exact stretch.
#[derive(Clone, Debug)]
pub struct Refined {
    pub(crate) network: Network,
    pub(crate) max_degree: usize,
    pub(crate) stretch: f64,
    pub(crate) paper_stretch: f64,
    pub(crate) fell_back: bool,
}

impl Refined {
    /// The points and edges. Node `i` is input point `i`.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The network alone.
    pub fn into_network(self) -> Network {
        self.network
    }

    /// The bound on the degree that was asked for.
    pub fn max_degree(&self) -> usize {
        self.max_degree
    }

    /// The exact stretch, over all pairs. From degree 4 up, it is at most the paper's.
    pub fn stretch(&self) -> f64 {
        self.stretch
    }

    /// The exact stretch of the paper's spanner of the same points.
    pub fn paper_stretch(&self) -> f64 {
        self.paper_stretch
    }

    /// Whether nothing better was found, so that the network is the
    /// paper's spanner, with its steps.
    pub fn fell_back(&self) -> bool {
        self.fell_back
    }

    /// Connects duplicates, as [`Network::link_duplicates`] does. The stretch and the bound on the
    /// degree stay as they are.
    #[must_use]
    pub fn link_duplicates(self, duplicates: &[Duplicate]) -> Self {
        Self { network: self.network.link_duplicates(duplicates), ..self }
    }
}
