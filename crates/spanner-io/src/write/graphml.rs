//! GraphML.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use super::{Link, Listing};

/// Displays a string so that it stays text in XML or HTML, in an element or a quoted attribute.
/// The control characters that XML cannot hold become U+FFFD.
#[derive(Clone, Copy, Debug)]
pub struct XmlText<'a>(pub &'a str);

impl fmt::Display for XmlText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' | '\'' | '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(c)),
            ..' ' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(c),
        })
    }
}

pub(super) fn write(listing: &Listing, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let keys = [
        ("surface", "graph", "string"),
        ("x", "node", "double"),
        ("y", "node", "double"),
        ("length", "edge", "double"),
        (listing.class_name, "edge", "string"),
    ];
    for (name, owner, kind) in
        keys.into_iter().chain(listing.sites.labels().map(|_| ("label", "node", "string")))
    {
        let name = XmlText(name);
        writeln!(out, r#"<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#)?;
    }
    writeln!(out, r#"<graph edgedefault="{}directed">"#, if listing.directed { "" } else { "un" })?;
    writeln!(out, r#"<data key="surface">{}</data>"#, listing.surface().name())?;
    for (id, [x, y]) in listing.sites.coordinates().iter().enumerate() {
        write!(out, r#"<node id="{id}"><data key="x">{x:?}</data><data key="y">{y:?}</data>"#)?;
        if let Some(label) = listing.label(id) {
            write!(out, r#"<data key="label">{}</data>"#, XmlText(label))?;
        }
        writeln!(out, "</node>")?;
    }
    for Link { source, target, length, class } in listing.links {
        write!(
            out,
            r#"<edge source="{source}" target="{target}"><data key="length">{length:?}</data>"#
        )?;
        writeln!(
            out,
            r#"<data key="{}">{}</data></edge>"#,
            XmlText(listing.class_name),
            XmlText(class)
        )?;
    }
    writeln!(out, "</graph>\n</graphml>")
}
