//! Draws networks: as an SVG [`Picture`], or as an interactive HTML [`Page`] that needs no network.
//!
//! ```
//! use spanner_io::{Link, Sites};
//!
//! let sites = Sites::new(vec![[0.0, 0.0], [3.0, 4.0]]);
//! let links = [Link::new(0, 1, 5.0, "1")];
//! let mut svg = Vec::new();
//! spanner_draw::Picture::new(&sites, &links).colored(true).write(&mut svg)?;
//! assert!(String::from_utf8_lossy(&svg).contains("blue anchor"));
//! # Ok::<(), std::io::Error>(())
//! ```
#![forbid(unsafe_code)]

mod chart;
mod frame;
mod ground;
mod labels;
mod legend;
mod page;
mod palette;
mod picture;

pub use chart::Chart;
pub use ground::Ground;
pub use page::{Page, View};
pub use picture::Picture;

/// Fails unless every index names a point.
fn check_range(
    sites: &spanner_io::Sites,
    mut indices: impl Iterator<Item = usize>,
) -> std::io::Result<()> {
    match indices.find(|&index| index >= sites.points().len()) {
        Some(index) => Err(std::io::Error::new(
            std::io::ErrorKind::InvalidInput,
            format!("there is no point {index} to draw"),
        )),
        None => Ok(()),
    }
}
