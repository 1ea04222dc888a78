//! Networks as the files that other tools open.

mod antimeridian;
mod dot;
mod graphml;
mod json;
mod table;

use std::io::{self, Write};

pub use graphml::XmlText;

use crate::{Sites, Surface};

/// A format that a network is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// A row for each edge.
    Csv,
    /// Node-link JSON, as networkx and D3 read it.
    Json,
    /// GraphML, for Gephi and networkx.
    GraphMl,
    /// Graphviz DOT, with the nodes pinned in place.
    Dot,
    /// A GeoJSON LineString for each edge, then a Point for each point.
    GeoJson,
}

/// An edge to be written.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The index of one end: the tail, if the network is directed.
    pub source: usize,
    /// The index of the other end.
    pub target: usize,
    /// The length.
    pub length: f64,
    /// Its step, its colour, or whatever else sorts edges into a few classes.
    pub class: &'static str,
}

impl Link {
    /// An edge with these fields.
    pub fn new(source: usize, target: usize, length: f64, class: &'static str) -> Self {
        Self { source, target, length, class }
    }
}

/// Points and edges, ready to be written. Labels stay text in every format.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Listing<'a> {
    sites: &'a Sites,
    links: &'a [Link],
    class_name: &'a str,
    directed: bool,
}

impl<'a> Listing<'a> {
    /// An undirected network. `class_name` is what to call the edges' class, such as `"step"`.
    pub fn new(sites: &'a Sites, links: &'a [Link], class_name: &'a str) -> Self {
        Self { sites, links, class_name, directed: false }
    }

    /// Says whether each edge runs from its source to its target.
    pub fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// Writes the network in many small pieces, so `out` should be buffered. It
    /// takes linear time. Numbers read back to the last bit.
    ///
    /// # Errors
    /// Those of `out`, and `InvalidInput` for an edge whose end is not a point.
    pub fn write(&self, format: OutputFormat, mut out: impl Write) -> io::Result<()> {
        let points = self.sites.points().len();
        if let Some(Link { source, target, .. }) =
            self.links.iter().find(|l| l.source.max(l.target) >= points)
        {
            let cause =
                format!("edge {source}–{target} is out of range: there are {points} points");
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        match format {
            OutputFormat::Csv => table::write(self, &mut out),
            OutputFormat::Json => json::write_node_link(self, &mut out),
            OutputFormat::GraphMl => graphml::write(self, &mut out),
            OutputFormat::Dot => dot::write(self, &mut out),
            OutputFormat::GeoJson => json::write_geojson(self, &mut out),
        }?;
        out.flush()
    }

    /// What GIS tools would get wrong about the file, for the user to see.
    pub fn note(&self, format: OutputFormat) -> Option<&'static str> {
        let is_unmarked = self.surface() == Surface::Planar && self.sites.crs.is_none();
        (format == OutputFormat::GeoJson && is_unmarked).then_some(
            "the coordinates are planar, but GIS tools take GeoJSON for degrees of longitude and \
             latitude; tell them the coordinate system, or pass --lonlat if these are degrees",
        )
    }

    /// It is recorded, so that the file reads back as it was meant.
    fn surface(&self) -> Surface {
        self.sites.projection().map_or(Surface::Planar, |_| Surface::LonLat)
    }

    fn label(&self, point: usize) -> Option<&'a str> {
        self.sites.labels().map(|labels| &*labels[point])
    }
}
