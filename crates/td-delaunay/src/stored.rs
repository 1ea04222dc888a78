//! The stored form of a triangulation.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use tri_metric::Color;

use crate::Triangulation;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    points: Vec<[f64; 2]>,
    /// For each point: its red, green and blue parent.
    parents: Vec<[Option<usize>; 3]>,
}

fn parents(triangulation: &Triangulation) -> impl Iterator<Item = [Option<usize>; 3]> {
    (0..triangulation.points().len())
        .map(|i| Color::ALL.map(|color| triangulation.parent(i, color)))
}

impl Serialize for Triangulation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let points = self.points().iter().map(|p| [p.x, p.y]).collect();
        Stored { version: VERSION, points, parents: parents(self).collect() }.serialize(serializer)
    }
}

/// Loading triangulates the points again, and fails unless the stored edges are the result.
/// The format must keep every bit of a coordinate: for `serde_json`, turn on `float_roundtrip`.
impl<'de> Deserialize<'de> for Triangulation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Stored::deserialize(deserializer)?;
        if stored.version != VERSION {
            return Err(D::Error::custom(format!("unknown format version {}", stored.version)));
        }
        if stored.parents.len() != stored.points.len() {
            return Err(D::Error::invalid_length(stored.parents.len(), &"parents for each point"));
        }
        let triangulation = Self::new(&stored.points).map_err(D::Error::custom)?;
        let wrong = parents(&triangulation).zip(stored.parents).position(|(a, b)| a != b);
        match wrong {
            Some(i) => Err(D::Error::custom(format!("the stored parents of point {i} are wrong"))),
            None => Ok(triangulation),
        }
    }
}
