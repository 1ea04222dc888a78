//! Plane networks of a chosen degree, with low stretch that is measured exactly.
//!
//! The paper's spanner is built for the worst case. On real points, a local search finds networks
//! of the same degree and about the same length whose stretch is near 2.
//!
//! ```
//! use spanner_refine::Refiner;
//!
//! let points = point_sets::Kind::Uniform.generate(200, 1);
//! let triangulation = td_delaunay::Triangulation::new(&points)?;
//! let refined = Refiner::new().max_degree(4).effort(0.1).refine(&triangulation)?;
//!
//! assert!(refined.stretch() < 2.1 && refined.stretch() <= refined.paper_stretch());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `docs/refining.md` says what is proved, what is measured, and how to choose the degree.
#![forbid(unsafe_code)]

mod candidates;
mod delaunay;
mod demands;
mod greedy;
mod last_resort;
mod moves;
mod pathfinder;
mod refined;
mod refiner;
mod repair;
mod rounds;
#[cfg(feature = "serde")]
mod stored;
mod subgraph;

pub use refined::Refined;
pub use refiner::{RefineError, Refiner};
