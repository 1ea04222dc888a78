//! Choosing a reader for a file, and the options that all readers share.

mod crs;
mod draft;
mod edges;
mod foreign;
mod geojson;
mod geometry;
mod graphml;
mod json;
mod names;
mod npy;
mod number;
mod records;
mod shapes;
mod surface;
mod table;
mod text;
mod tsplib;

use std::io::Read;

use crate::{ReadError, Sites};
use draft::Draft;
pub use edges::{EdgeEnds, EdgeReader, Edges, read_edges};
pub use shapes::{Shapes, read_shapes};

/// A format that points are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// CSV, TSV, or columns parted by white space.
    Table,
    /// A TSPLIB instance.
    Tsplib,
    /// JSON: a list of pairs or of objects, or parallel lists.
    Json,
    /// GeoJSON points, and the vertices of lines.
    GeoJson,
    /// A NumPy array of shape (n, 2).
    Npy,
    /// The nodes of a GraphML file.
    GraphMl,
}

/// The character between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// What the coordinates are measured on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Surface {
    /// The plane: they are used as they stand.
    Planar,
    /// The globe: they are degrees of longitude and latitude, and are projected.
    LonLat,
}

/// Reads points. Whatever is not set is detected, and what is ambiguous is an error.
///
/// ```
/// let reader = spanner_io::Reader::new().x("across").y("3");
/// let sites = reader.read("depth,across,up\n9,1,2\n".as_bytes())?;
/// assert_eq!(sites.points(), [[1.0, 2.0]]);
/// # Ok::<(), spanner_io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    format: Option<InputFormat>,
    x: Option<String>,
    y: Option<String>,
    label: Option<String>,
    surface: Option<Surface>,
    encoding: Option<String>,
    delimiter: Option<char>,
    decimal: Option<DecimalMark>,
    comment: Option<String>,
    skip_rows: usize,
    skip_missing: bool,
    keep_columns: bool,
    /// Whether only the file's edges are wanted, so that its nodes need not be points.
    for_edges: bool,
}

impl Reader {
    /// A reader that detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the format.
    pub fn input_format(self, format: InputFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Sets the column or key of `x`, or of longitude: a name, a dotted path, or a number counted
    /// from 1.
    pub fn x(self, column: &str) -> Self {
        Self { x: Some(column.into()), ..self }
    }

    /// Sets the column or key of `y`, or of latitude: a name, or a number counted from 1.
    pub fn y(self, column: &str) -> Self {
        Self { y: Some(column.into()), ..self }
    }

    /// Sets the column or key of the labels: a name, or a number counted from 1.
    pub fn label(self, column: &str) -> Self {
        Self { label: Some(column.into()), ..self }
    }

    /// Says whether the coordinates are planar or degrees.
    pub fn surface(self, surface: Surface) -> Self {
        Self { surface: Some(surface), ..self }
    }

    /// Sets the encoding of text without a byte-order mark, by a name such as `windows-1250`.
    pub fn encoding(self, name: &str) -> Self {
        Self { encoding: Some(name.into()), ..self }
    }

    /// Sets what parts a table's columns. A space stands for any run of white space.
    pub fn delimiter(self, delimiter: char) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// Sets a table's decimal mark. The other mark may then group thousands.
    pub fn decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// Sets what begins a comment line in a table. With an empty mark, nothing does.
    pub fn comment(self, mark: &str) -> Self {
        Self { comment: Some(mark.into()), ..self }
    }

    /// Passes over this many lines at the top of a table.
    pub fn skip_rows(self, lines: usize) -> Self {
        Self { skip_rows: lines, ..self }
    }

    /// Leaves out the rows and nodes that have no coordinates, and counts them in a note.
    pub fn skip_missing(self, skip_missing: bool) -> Self {
        Self { skip_missing, ..self }
    }

    /// Keeps every column, so that an [`EdgeReader`] finds ids under any name. Otherwise only
    /// those are kept whose names suggest a label or an id.
    pub fn keep_columns(self, keep_columns: bool) -> Self {
        Self { keep_columns, ..self }
    }

    /// Reads a whole file, in time and memory linear in its size.
    ///
    /// # Errors
    /// The first fault, with its place. No row is ever skipped for being bad.
    pub fn read(&self, source: impl Read) -> Result<Sites, ReadError> {
        let bytes = text::load(source)?;
        let is_npy =
            self.format.map_or(bytes.starts_with(text::NPY_MAGIC), |f| f == InputFormat::Npy);
        let mut draft = if is_npy {
            self.without_columns("a .npy").and_then(|()| npy::read(&bytes, self))?
        } else {
            let decoded = text::decode(bytes, self.encoding.as_deref(), None)?;
            let mut draft = self.draft(&decoded.text)?;
            draft.sites.notes.extend(decoded.note);
            draft.sites.code_page = decoded.code_page;
            draft
        };
        draft.choose_labels(self)?;
        draft.evidence.stated = draft.evidence.stated.or_else(|| draft.surface_of_lengths());

        let Draft { mut sites, evidence, listed, drawn, .. } = draft;
        sites.skips_missing = self.skip_missing;
        sites.has_edges = listed.is_some_and(|list| list.is_ok_and(|list| list.len() > 0))
            || drawn.is_some_and(|segments| !segments.is_empty());
        evidence.settle(&mut sites, self.surface)?;
        Ok(sites)
    }

    fn draft(&self, text: &str) -> Result<Draft, ReadError> {
        match self.format.unwrap_or_else(|| detect(text)) {
            InputFormat::Tsplib => {
                self.without_columns("a TSPLIB").and_then(|()| tsplib::read(text, self))
            }
            InputFormat::Json | InputFormat::GeoJson => json::read(text, self),
            InputFormat::GraphMl => graphml::read(text, self),
            InputFormat::Table | InputFormat::Npy => {
                // Whoever says how to read the table knows what it is.
                if self.format.is_none() && self.x.is_none() && self.skip_rows == 0 {
                    foreign::refuse_text(text)?;
                }
                table::read(text, self)
            }
        }
    }

    /// A choice of columns that cannot be honoured must not pass unnoticed.
    fn without_columns(&self, format: &str) -> Result<(), ReadError> {
        match self.x.is_some() || self.y.is_some() || self.label.is_some() {
            true => Err(ReadError::new(format!("{format} file has no columns to choose"))
                .with_help("leave out --x, --y and --label")),
            false => Ok(()),
        }
    }
}

/// JSON and GeoJSON are told apart as they are read.
fn detect(text: &str) -> InputFormat {
    if json::is_json(text) {
        InputFormat::Json
    } else if graphml::is_xml(text) {
        InputFormat::GraphMl
    } else if tsplib::is_tsplib(text) {
        InputFormat::Tsplib
    } else {
        InputFormat::Table
    }
}
