//! The stored form of a spanner.

use anchors::{LabelledEdge, Step};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use shortcuts::Network;

use crate::{Builder, Duplicates, Spanner};

/// The network carries the format version.
#[derive(Serialize, Deserialize)]
struct Stored<N> {
    network: N,
    keep_stages: bool,
}

impl Serialize for Spanner {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored { network: &self.network, keep_stages: self.stages.is_some() }.serialize(serializer)
    }
}

/// Loading builds the spanner again, and fails unless the stored edges are the result.
/// The format must keep every bit of a coordinate: for `serde_json`, turn on `float_roundtrip`.
impl<'de> Deserialize<'de> for Spanner {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored::<Network> { network, keep_stages } = Stored::deserialize(deserializer)?;
        let linked = network.edges().any(|edge| edge.step == Step::Link);
        let policy = if linked { Duplicates::Link } else { Duplicates::Merge };
        let builder = Builder::new().duplicates(policy).keep_stages(keep_stages);
        let built = builder.build(network.points()).map_err(D::Error::custom)?;
        if sorted_edges(&network) != sorted_edges(&built.network) {
            return Err(D::Error::custom(
                "the stored edges are not the spanner of the stored points",
            ));
        }
        Ok(Self { network, ..built })
    }
}

fn sorted_edges(network: &Network) -> Vec<LabelledEdge> {
    let mut edges: Vec<_> = network.edges().map(Into::into).collect();
    edges.sort_unstable();
    edges
}
