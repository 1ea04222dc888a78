//! The lines under an SVG picture.

use std::io::{self, Write};

use spanner_io::XmlText;

use crate::frame::SIDE;
use crate::palette::{FAULT, INK};

const LINE_HEIGHT: f64 = 26.0;
const COLUMNS: usize = 3;

/// How a legend shows a kind of thing.
#[derive(Clone, Copy)]
pub(crate) enum Swatch {
    Line(&'static str),
    /// A fill, and the colour of its edge.
    Area([&'static str; 2]),
    Forbidden,
    CutOff,
}

pub(crate) const FORBIDDEN: &str = r#"stroke-dasharray="7 5" stroke-linecap="butt""#;

#[derive(Default)]
pub(crate) struct Legend<'a> {
    pub(crate) caption: &'a str,
    /// Its text, and its length in pixels.
    pub(crate) scale_bar: Option<(String, f64)>,
    pub(crate) entries: Vec<(Swatch, &'a str)>,
    /// An entry with a line to itself.
    pub(crate) last: Option<(Swatch, &'a str)>,
}

impl Legend<'_> {
    fn lines(&self) -> impl Iterator<Item = &[(Swatch, &str)]> {
        self.entries.chunks(COLUMNS).chain(self.last.as_ref().map(std::slice::from_ref))
    }

    fn has_heading(&self) -> bool {
        !self.caption.is_empty() || self.scale_bar.is_some()
    }

    pub(crate) fn height(&self) -> f64 {
        (self.lines().count() + usize::from(self.has_heading())) as f64 * LINE_HEIGHT
    }

    pub(crate) fn write(&self, out: &mut impl Write, [left, mut y]: [f64; 2]) -> io::Result<()> {
        if !self.caption.is_empty() {
            writeln!(out, r#"<text x="{left}" y="{y:.0}">{}</text>"#, XmlText(self.caption))?;
        }
        if let Some((text, pixels)) = &self.scale_bar {
            let x = left + SIDE - pixels;
            write!(out, r#"<g id="scale"><path fill="none" stroke="{INK}" stroke-width="2" "#)?;
            write!(out, r#"d="M{x:.2} {:.0}v7h{pixels:.2}v-7"/>"#, y - 7.0)?;
            writeln!(
                out,
                r#"<text x="{:.0}" y="{y:.0}" text-anchor="end">{text}</text></g>"#,
                x - 8.0
            )?;
        }
        y += if self.has_heading() { LINE_HEIGHT } else { 0.0 };
        for line in self.lines() {
            for (column, &(swatch, text)) in line.iter().enumerate() {
                let (x, middle) =
                    ((left + column as f64 * SIDE / COLUMNS as f64).round(), (y - 5.0).round());
                let stroke = format!(r#"<path d="M{x} {middle}h28" stroke-width="4""#);
                match swatch {
                    Swatch::Line(color) => write!(out, r#"{stroke} stroke="{color}"/>"#),
                    Swatch::Forbidden => write!(out, r#"{stroke} stroke="{FAULT}" {FORBIDDEN}/>"#),
                    Swatch::Area([fill, edge]) => write!(
                        out,
                        r#"<path d="M{x} {middle}v-7h28v14h-28z" fill="{fill}" stroke="{edge}"/>"#
                    ),
                    Swatch::CutOff => write!(
                        out,
                        r#"<path d="{}" stroke="{FAULT}" stroke-width="2"/>"#,
                        cross([x + 14.0, middle], 5.0)
                    ),
                }?;
                writeln!(out, r#"<text x="{}" y="{y:.0}">{}</text>"#, x + 36.0, XmlText(text))?;
            }
            y += LINE_HEIGHT;
        }
        Ok(())
    }
}

/// The path of an ×.
pub(crate) fn cross([x, y]: [f64; 2], arm: f64) -> String {
    let side = 2.0 * arm;
    format!("M{:.2} {:.2}l{side:.2} {side:.2}m0 -{side:.2}l-{side:.2} {side:.2}", x - arm, y - arm)
}
