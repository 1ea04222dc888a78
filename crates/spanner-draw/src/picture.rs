//! A still picture, in SVG.

use std::io::{self, Write};

use spanner_io::{Link, Sites, XmlText};

use crate::frame::{Frame, SIDE};
use crate::palette::{self, HIGHLIGHT, INK, Style};

const ROUND: &str = r#"stroke-linecap="round" stroke-linejoin="round""#;
const LABEL: &str = r#"font-size="13" stroke="white" stroke-width="3" paint-order="stroke""#;
const MARGIN: f64 = 40.0;
const LINE_HEIGHT: f64 = 26.0;
const LEGEND_COLUMNS: usize = 3;
/// With more points than this, labels show only on hovering.
const MOST_SHOWN_LABELS: usize = 60;
/// Some viewers refuse a very long attribute.
const EDGES_PER_PATH: usize = 2000;

/// A network as an SVG picture, with a legend.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Picture<'a> {
    sites: &'a Sites,
    links: &'a [Link],
    colored: bool,
    caption: &'a str,
    path: &'a [usize],
    path_legend: &'a str,
}

impl<'a> Picture<'a> {
    /// The network in one colour.
    pub fn new(sites: &'a Sites, links: &'a [Link]) -> Self {
        Self { sites, links, colored: false, caption: "", path: &[], path_legend: "" }
    }

    /// Colours each edge by its class: its step, or its colour in the triangulation.
    pub fn colored(self, colored: bool) -> Self {
        Self { colored, ..self }
    }

    /// Sets a line of text under the network.
    pub fn caption(self, caption: &'a str) -> Self {
        Self { caption, ..self }
    }

    /// Highlights a path, given by its points, and rings its ends.
    pub fn highlight(self, path: &'a [usize], legend: &'a str) -> Self {
        Self { path, path_legend: legend, ..self }
    }

    /// Writes the picture in many small pieces, so `out` should be buffered. It takes linear time.
    ///
    /// # Errors
    /// Those of `out`, and `InvalidInput` for an index that is not a point.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        let ends = self.links.iter().flat_map(|link| [link.source, link.target]);
        crate::check_range(self.sites, ends.chain(self.path.iter().copied()))?;
        let frame = Frame::around(self.sites.points());
        let spots: Vec<_> = self.sites.points().iter().map(|&point| frame.place(point)).collect();
        let styles = if self.colored { palette::styles_of(self.links) } else { Vec::new() };
        let weight = (90.0 / (spots.len() as f64).sqrt()).clamp(0.1, 2.4);

        let legend_top = frame.size[1] + 2.0 * MARGIN;
        let lines = styles.len().div_ceil(LEGEND_COLUMNS)
            + [self.caption, self.path_legend].iter().filter(|text| !text.is_empty()).count();
        let (width, height) =
            (SIDE + 2.0 * MARGIN, (legend_top + lines as f64 * LINE_HEIGHT + 8.0).ceil());
        write!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#
        )?;
        write!(out, r#"viewBox="0 0 {width} {height}" "#)?;
        writeln!(out, r#"font-family="sans-serif" font-size="16" fill="{INK}">"#)?;
        writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        let left = MARGIN + (SIDE - frame.size[0]) / 2.0;
        writeln!(out, r#"<g transform="translate({left:.2} {MARGIN})" {ROUND}>"#)?;
        self.write_path(&mut out, &spots, weight)?;
        self.write_edges(&mut out, &spots, &styles, weight)?;
        self.write_points(&mut out, &spots, weight)?;
        writeln!(out, "</g>")?;
        self.write_legend(&mut out, &styles, legend_top + 12.0)?;
        writeln!(out, "</svg>")?;
        out.flush()
    }

    fn write_edges(
        &self,
        out: &mut impl Write,
        spots: &[[f64; 2]],
        styles: &[Style],
        weight: f64,
    ) -> io::Result<()> {
        let plain = [Style { class: "", color: INK, legend: "" }];
        for style in if self.colored { styles } else { &plain } {
            let links: Vec<_> = self
                .links
                .iter()
                .filter(|link| !self.colored || link.class == style.class)
                .collect();
            for links in links.chunks(EDGES_PER_PATH) {
                write!(
                    out,
                    r#"<path fill="none" stroke="{}" stroke-width="{weight:.2}" d=""#,
                    style.color
                )?;
                for link in links {
                    let [[x1, y1], [x2, y2]] = [spots[link.source], spots[link.target]];
                    write!(out, "M{x1:.2} {y1:.2}L{x2:.2} {y2:.2}")?;
                }
                writeln!(out, r#""/>"#)?;
            }
        }
        Ok(())
    }

    fn write_points(
        &self,
        out: &mut impl Write,
        spots: &[[f64; 2]],
        weight: f64,
    ) -> io::Result<()> {
        for (index, [x, y]) in spots.iter().enumerate() {
            write!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="{:.2}""#, 1.3 * weight)?;
            let Some(label) = self.sites.labels().map(|labels| XmlText(&labels[index])) else {
                writeln!(out, "/>")?;
                continue;
            };
            writeln!(out, "><title>{label}</title></circle>")?;
            if spots.len() <= MOST_SHOWN_LABELS {
                let (anchor, x) =
                    if *x > 0.9 * SIDE { ("end", x - 6.0) } else { ("start", x + 6.0) };
                writeln!(
                    out,
                    r#"<text x="{x:.2}" y="{:.2}" text-anchor="{anchor}" {LABEL}>{label}</text>"#,
                    y - 7.0
                )?;
            }
        }
        Ok(())
    }

    fn write_path(&self, out: &mut impl Write, spots: &[[f64; 2]], weight: f64) -> io::Result<()> {
        let Some((&first, &last)) = self.path.first().zip(self.path.last()) else { return Ok(()) };
        writeln!(out, r#"<g id="highlight" fill="none" stroke="{HIGHLIGHT}" stroke-width="3">"#)?;
        write!(out, r#"<polyline stroke-width="{:.2}" points=""#, 3.0 + 3.0 * weight)?;
        self.path
            .iter()
            .try_for_each(|&point| write!(out, "{:.2},{:.2} ", spots[point][0], spots[point][1]))?;
        writeln!(out, r#""/>"#)?;
        // The worst pair is often tiny, and the rings are how one finds it.
        for [x, y] in [spots[first], spots[last]] {
            writeln!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="14"/>"#)?;
        }
        writeln!(out, "</g>")
    }

    fn write_legend(&self, out: &mut impl Write, styles: &[Style], mut y: f64) -> io::Result<()> {
        let path = [Style { class: "", color: HIGHLIGHT, legend: "" }];
        let lines = styles
            .chunks(LEGEND_COLUMNS)
            .chain((!self.path_legend.is_empty()).then_some(&path[..]));
        if !self.caption.is_empty() {
            writeln!(out, r#"<text x="{MARGIN}" y="{y:.0}">{}</text>"#, XmlText(self.caption))?;
            y += LINE_HEIGHT;
        }
        for line in lines {
            for (column, style) in line.iter().enumerate() {
                let x = MARGIN + column as f64 * SIDE / LEGEND_COLUMNS as f64;
                let text =
                    XmlText(if style.legend.is_empty() { self.path_legend } else { style.legend });
                writeln!(
                    out,
                    r#"<path d="M{x:.0} {:.0}h28" stroke="{}" stroke-width="4"/>"#,
                    y - 5.0,
                    style.color
                )?;
                writeln!(out, r#"<text x="{:.0}" y="{y:.0}">{text}</text>"#, x + 36.0)?;
            }
            y += LINE_HEIGHT;
        }
        Ok(())
    }
}
