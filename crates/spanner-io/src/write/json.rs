//! Node-link JSON and GeoJSON.

use std::io::{self, Write};

use super::{Link, Listing, antimeridian};

pub(super) fn write_node_link(listing: &Listing, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#"{{"directed":{},"multigraph":false,"#, listing.directed)?;
    write!(out, r#""graph":{{"surface":"{}"}},"nodes":["#, listing.surface().name())?;
    for (id, [x, y]) in listing.sites.coordinates().iter().enumerate() {
        write!(out, r#"{}{{"id":{id},"x":{x:?},"y":{y:?}"#, separator(id))?;
        member(out, "label", listing.label(id))?;
        write!(out, "}}")?;
    }
    write!(out, "\n],\"edges\":[")?;
    for (i, link) in listing.links.iter().enumerate() {
        write!(out, "{}{{", separator(i))?;
        edge_members(listing, link, out)?;
        write!(out, "}}")?;
    }
    writeln!(out, "\n]}}")
}

pub(super) fn write_geojson(listing: &Listing, out: &mut impl Write) -> io::Result<()> {
    const FEATURE: &str = r#"{"type":"Feature","geometry":{"type":"#;
    let (coordinates, in_degrees) =
        (listing.sites.coordinates(), listing.sites.projection().is_some());
    write!(out, r#"{{"type":"FeatureCollection","surface":"{}","#, listing.surface().name())?;
    if let Some(crs) = &listing.sites.crs {
        write!(out, r#""crs":{crs},"#)?;
    }
    write!(out, r#""features":["#)?;
    for (i, link) in listing.links.iter().enumerate() {
        let ends = [coordinates[link.source], coordinates[link.target]];
        write!(out, "{}{FEATURE}", separator(i))?;
        match &if in_degrees { antimeridian::segments(ends) } else { vec![ends] }[..] {
            [whole] => write!(out, r#""LineString","coordinates":{whole:?}"#),
            parts => write!(out, r#""MultiLineString","coordinates":{parts:?}"#),
        }?;
        write!(out, r#"}},"properties":{{"#)?;
        edge_members(listing, link, out)?;
        member(out, "source_label", listing.label(link.source))?;
        member(out, "target_label", listing.label(link.target))?;
        write!(out, "}}}}")?;
    }
    for (index, &point) in coordinates.iter().enumerate() {
        let point = if in_degrees { antimeridian::wrapped(point) } else { point };
        let separator = separator(listing.links.len() + index);
        write!(
            out,
            r#"{separator}{FEATURE}"Point","coordinates":{point:?}}},"properties":{{"index":{index}"#
        )?;
        member(out, "label", listing.label(index))?;
        write!(out, "}}}}")?;
    }
    writeln!(out, "\n]}}")
}

fn edge_members(listing: &Listing, link: &Link, out: &mut impl Write) -> io::Result<()> {
    let Link { source, target, length, class } = link;
    write!(out, r#""source":{source},"target":{target},"length":{length:?}"#)?;
    member(out, listing.class_name, Some(class))
}

/// A string member, if there is a value, after a comma.
fn member(out: &mut impl Write, key: &str, value: Option<&str>) -> io::Result<()> {
    for (mark, text) in value.into_iter().flat_map(|value| [(b",", key), (b":", value)]) {
        out.write_all(mark)?;
        serde_json::to_writer(&mut *out, text)?;
    }
    Ok(())
}

fn separator(position: usize) -> &'static str {
    if position == 0 { "\n" } else { ",\n" }
}
