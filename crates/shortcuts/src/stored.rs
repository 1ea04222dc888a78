//! The stored form of a network.

use anchors::LabelledEdge;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Network;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    points: Vec<[f64; 2]>,
    edges: Vec<LabelledEdge>,
}

impl Serialize for Network {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let edges = self.edges().map(Into::into).collect();
        let points = self.points().iter().map(|p| [p.x, p.y]).collect();
        Stored { version: VERSION, points, edges }.serialize(serializer)
    }
}

/// Loading makes the checks of [`Network::new`].
impl<'de> Deserialize<'de> for Network {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Stored::deserialize(deserializer)? {
            Stored { version: VERSION, points, edges } => {
                Self::new(&points, edges).map_err(D::Error::custom)
            }
            Stored { version, .. } => {
                Err(D::Error::custom(format!("unknown format version {version}")))
            }
        }
    }
}
