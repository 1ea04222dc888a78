#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod duplicate;
mod fan;
mod graph;
pub mod mesh;
mod parallel;
mod sort;
#[cfg(feature = "serde")]
mod stored;
mod sweep;
mod triangulation;
mod vertex;
mod visit;

pub use duplicate::Duplicate;
pub use fan::Fan;
pub use graph::{Edge, Incident};
pub use petgraph;
pub use tri_metric::{Color, Coordinates, InputError, Point};
pub use triangulation::Triangulation;
