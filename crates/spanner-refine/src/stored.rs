//! The stored form of a refined network.

use anchors::Step;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use shortcuts::Network;
use spanner_check::GeometricGraph;
use td_delaunay::Triangulation;

use crate::refiner::{failed, measure};
use crate::{RefineError, Refined};

/// The network carries the format version. Nothing that can be measured is stored.
#[derive(Serialize, Deserialize)]
struct Stored<N> {
    network: N,
    max_degree: usize,
}

impl Serialize for Refined {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored { network: &self.network, max_degree: self.max_degree }.serialize(serializer)
    }
}

/// Loading certifies the network again, and fails unless it keeps every promise.
impl<'de> Deserialize<'de> for Refined {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        certify(Stored::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn certify(Stored { network, max_degree }: Stored<Network>) -> Result<Refined, RefineError> {
    let graph = GeometricGraph::from_petgraph(network.points(), &network).map_err(failed)?;
    graph.planarity().map_err(failed)?;
    let (degree, stretch) = (graph.max_degree(), graph.stretch().map_err(failed)?.factor);
    let triangulation = Triangulation::new(network.points()).map_err(failed)?;
    let (_, paper_stretch) = measure(&shortcuts::complete(&anchors::select(&triangulation)))?;
    if max_degree < 3 {
        return Err(RefineError::Degree(max_degree));
    } else if degree > max_degree {
        return Err(failed(format!("a point has {degree} edges")));
    } else if max_degree >= 4 && stretch > paper_stretch * (1.0 + 1e-9) {
        return Err(failed(format!("its stretch of {stretch} is above the paper's")));
    }
    let fell_back = network.edges().all(|edge| edge.step != Step::Refined);
    Ok(Refined { network, max_degree, stretch, paper_stretch, fell_back })
}
