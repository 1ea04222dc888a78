//! The stored form of the anchors.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use td_delaunay::Triangulation;

use crate::{Anchors, LabelledEdge};

/// The triangulation carries the format version.
#[derive(Serialize, Deserialize)]
struct Stored {
    triangulation: Triangulation,
    edges: Vec<LabelledEdge>,
}

fn sorted_edges(anchors: &Anchors) -> Vec<LabelledEdge> {
    let mut edges: Vec<_> = anchors.edges().map(Into::into).collect();
    edges.sort_unstable();
    edges
}

impl Serialize for Anchors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let triangulation = self.triangulation().clone();
        Stored { triangulation, edges: sorted_edges(self) }.serialize(serializer)
    }
}

/// Loading selects the anchors again, and fails unless the stored edges are the result.
impl<'de> Deserialize<'de> for Anchors {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Stored::deserialize(deserializer)?;
        let anchors = crate::select(&stored.triangulation);
        if sorted_edges(&anchors) != stored.edges {
            return Err(D::Error::custom("the stored edges are not the anchors of the points"));
        }
        Ok(anchors)
    }
}
