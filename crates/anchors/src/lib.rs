//! Anchors, steps 1 and 2 of the degree-4 plane spanner, and the charging audit.
//!
//! The *anchor* of a fan is its shortest edge under d▽. [`select`] keeps every blue anchor, and
//! as many white ones as fit one to a sector. [`charge`] checks the scheme that bounds the degree.
//!
//! ```
//! use td_delaunay::{Color, Triangulation};
//!
//! let triangulation = Triangulation::new(&[[0.0, 0.0], [2.0, 0.5], [1.0, 4.0]])?;
//! let anchors = anchors::select(&triangulation);
//!
//! assert_eq!(anchors.anchor(2, Color::Red).unwrap().tail(), 1);
//! assert_eq!(petgraph::algo::connected_components(&anchors), 1);
//! anchors::charge(triangulation.points(), anchors.edges())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The construction is by Kanj, Perković and Türkoğlu, *Degree Four Plane Spanners: Simpler and
//! Better* (SoCG 2016).
#![forbid(unsafe_code)]

mod anchor;
mod charging;
mod edge;
mod graph;
mod marks;
mod rivals;
mod selection;
#[cfg(feature = "serde")]
mod stored;

pub use anchor::{Anchor, Side};
pub use charging::{ChargeError, charge};
pub use edge::{Edge, LabelledEdge, Step};
pub use graph::Incident;
pub use marks::Marks;
pub use selection::{Anchors, select};
