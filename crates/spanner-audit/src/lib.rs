//! Checks one run of the construction against the lemmas of Kanj, Perković and Türkoğlu.
//!
//! ```
//! let triangulation = td_delaunay::Triangulation::new(&[[0.0, 0.0], [2.0, 0.5], [1.0, 4.0]])?;
//! let anchors = anchors::select(&triangulation);
//! let audit = spanner_audit::audit(&anchors, &shortcuts::complete(&anchors))?;
//!
//! assert!(audit.passed());
//! for row in audit.rows() {
//!     println!("{}: {:?}", row.lemma.statement(), row.worst_ratio);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod bounds;
mod crossings;
mod lemma;
mod report;
mod run;
mod structure;

pub use lemma::Lemma;
pub use report::{Audit, Row};
pub use run::{OtherPoints, audit, audit_with_progress};
