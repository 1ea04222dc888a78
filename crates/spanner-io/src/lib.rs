//! Reads points from the files that people have, and writes networks for their tools.
//! It knows nothing of how a network is built.
//!
//! ```
//! use spanner_io::{Link, Listing, OutputFormat, Reader};
//!
//! let sites = Reader::new().read("name;Y;X\ngate;0;0\nbarn;4,0;3,0\n".as_bytes())?;
//! assert_eq!(sites.points(), [[0.0, 0.0], [3.0, 4.0]]);
//!
//! let mut csv = Vec::new();
//! let links = [Link::new(0, 1, 5.0, "1")];
//! Listing::new(&sites, &links, "step").write(OutputFormat::Csv, &mut csv)?;
//! assert!(csv.ends_with(b"0,1,5.0,1,gate,barn\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `docs/formats.md` describes every format, and the limits.
#![forbid(unsafe_code)]

mod columns;
mod error;
mod limits;
mod read;
mod sites;
mod staging;
mod write;

pub use error::{Place, ReadError};
pub use limits::MAX_LINE_BYTES;
pub use read::{
    DecimalMark, EdgeEnds, EdgeReader, Edges, InputFormat, Reader, Shapes, Surface, read_edges,
    read_shapes,
};
pub use sites::Sites;
pub use spanner_terrain::Projection;
pub use staging::{StagedFile, is_same_file};
pub use write::{Link, Listing, OutputFormat, XmlText};
