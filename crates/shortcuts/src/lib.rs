//! Steps 3 to 6 of the degree-4 plane spanner: canonical edges and shortcuts, which give a short
//! way round for every edge of the triangulation that is not a kept anchor.
//!
//! ```
//! let points = [[0.0, 0.0], [2.0, 0.5], [1.0, 4.0], [3.0, 3.0]];
//! let triangulation = td_delaunay::Triangulation::new(&points)?;
//! let anchors = anchors::select(&triangulation);
//! let network = shortcuts::complete(&anchors);
//!
//! assert_eq!(petgraph::algo::connected_components(&network), 1);
//! # Ok::<(), td_delaunay::InputError>(())
//! ```
//!
//! The construction is by Kanj, Perković and Türkoğlu, *Degree Four Plane Spanners: Simpler and
//! Better* (SoCG 2016).
#![forbid(unsafe_code)]

mod adjacency;
mod blue_cones;
mod canonical;
mod completion;
mod copies;
mod network;
#[cfg(feature = "serde")]
mod stored;
mod white_cones;

pub use adjacency::Incident;
pub use completion::complete;
pub use network::{Network, NetworkError};
