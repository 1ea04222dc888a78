//! Seeded point sets. A kind, a size and a seed give the same points on every platform.
//!
//! ```
//! use point_sets::Kind;
//!
//! let points = Kind::Disk.generate(100, 7);
//! assert!(points.iter().all(|[x, y]| x * x + y * y <= 1.0));
//! assert_eq!(points, "disk".parse::<Kind>()?.generate(100, 7));
//! # Ok::<(), point_sets::UnknownKind>(())
//! ```
#![forbid(unsafe_code)]

mod kind;
mod shapes;

pub use kind::{Kind, UnknownKind};
