//! The edges between points that have been read.

mod list;
mod lookup;
mod table;

use std::io::Read;

use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::json::document::Span;
use super::{InputFormat, Reader, Surface, foreign, json, text};
use crate::error::counted;
use crate::{Projection, ReadError, Sites};
pub(super) use list::EdgeList;
use lookup::{Ends, Reading};

/// How a list of edges names the points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdgeEnds {
    /// By their position in the file, from 0.
    Index,
    /// By their label, or by an id in another column.
    Label,
}

/// Edges that were read.
#[derive(Clone, Debug, Default)]
pub struct Edges {
    pairs: Vec<(usize, usize)>,
    notes: Vec<String>,
    warnings: Vec<String>,
}

impl Edges {
    /// The indices of each edge's ends, in the file's order. None is a loop; some may repeat.
    pub fn pairs(&self) -> &[(usize, usize)] {
        &self.pairs
    }

    /// What the reader assumed or passed over, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Reasons to doubt that the file was read as it was meant.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn of(Reading { ends, note, warning }: Reading, mut notes: Vec<String>) -> Self {
        let mut pairs: Vec<_> = ends.chunks(2).filter_map(|edge| edge[0].zip(edge[1])).collect();
        let placed = pairs.len();
        pairs.retain(|(a, b)| a != b);
        notes.extend(note);
        let (loops, unplaced) = (placed - pairs.len(), ends.len() / 2 - placed);
        notes.extend((loops > 0).then(|| format!("passed over {}", counted(loops, "loop"))));
        notes.extend((unplaced > 0).then(|| {
            format!("left out {} with an end that has no coordinates", counted(unplaced, "edge"))
        }));
        Self { pairs, notes, warnings: warning.into_iter().collect() }
    }
}

/// Reads edges: a table, an edge list of networkx, GraphML, node-link JSON, or GeoJSON lines.
///
/// ```
/// use spanner_io::{EdgeReader, Reader};
///
/// let points = "stop_id,stop_name,x,y\nA1,gate,0,0\nB7,barn,3,4\n";
/// let sites = Reader::new().keep_columns(true).read(points.as_bytes())?;
/// let edges = EdgeReader::new().read("from_stop_id,to_stop_id\nB7,A1\n".as_bytes(), &sites)?;
/// assert_eq!(edges.pairs(), [(1, 0)]);
/// # Ok::<(), spanner_io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct EdgeReader {
    ends: Option<EdgeEnds>,
    nodes: Reader,
}

impl EdgeReader {
    /// A reader that detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says how the ends name the points.
    pub fn ends(self, ends: EdgeEnds) -> Self {
        Self { ends: Some(ends), ..self }
    }

    /// Looks for the nodes of a whole network under the `x` and `y` of this reader first.
    pub fn nodes_as(self, reader: &Reader) -> Self {
        let (x, y) = (reader.x.clone(), reader.y.clone());
        Self { nodes: Reader { x, y, ..Reader::new() }, ..self }
    }

    /// Reads a whole file, in time and memory linear in its size and that of the points.
    ///
    /// # Errors
    /// The first fault, or the first end that names no point, with its place.
    pub fn read(&self, source: impl Read, sites: &Sites) -> Result<Edges, ReadError> {
        let decoded = text::decode(text::load(source)?, None, sites.code_page)?;
        let list = match super::detect(&decoded.text) {
            InputFormat::Json if decoded.text.trim_start().starts_with('[') => {
                let mut lists = Span::top(&decoded.text).map(|list| json::edges_in(list?));
                lists.next().unwrap_or_else(|| Ok(EdgeList::default()))?
            }
            InputFormat::Json | InputFormat::GraphMl => {
                return self.read_network(&decoded.text, sites);
            }
            _ => {
                foreign::refuse_text(&decoded.text)?;
                let ids = || sites.columns.iter().flat_map(|column| column.cells());
                table::read(&decoded.text, |name| ids().any(|(_, id)| id == name))?
            }
        };
        Ok(Edges::of(list.look_up(sites, self.ends)?, list.notes))
    }

    /// A network's nodes are matched to the points by place, or failing that by name.
    fn read_network(&self, text: &str, sites: &Sites) -> Result<Edges, ReadError> {
        let read = |nodes: &Reader| {
            Reader { for_edges: true, keep_columns: true, ..nodes.clone() }.draft(text)
        };
        let mut network = read(&self.nodes)?;
        if network.sites.coordinates.is_empty()
            && (self.nodes.x.is_some() || self.nodes.y.is_some())
        {
            network = read(&Reader::new())?;
        }
        let listed = network.listed.take().transpose()?;
        let own = match (&network.drawn, &listed) {
            (Some(segments), _) => Some(segments.iter().flatten().copied().map(Some).collect()),
            (None, Some(list)) => network.own_ends(list),
            (None, None) => {
                return Err(ReadError::new("the file has no edges")
                    .with_help("list them under `edges` or `links`, or as GeoJSON lines"));
            }
        };
        let by_place = own.map(|own: Ends| same_places(&network.sites, &own, sites));
        match (by_place, listed) {
            (Some(Ok(ends)), listed) if self.ends.is_none() || listed.is_none() => {
                Ok(Edges::of(Reading { ends, note: None, warning: None }, Vec::new()))
            }
            (_, Some(list)) => Ok(Edges::of(list.look_up(sites, self.ends)?, list.notes)),
            (by_place, None) => {
                let [x, y] = by_place.and_then(Result::err).unwrap_or_default();
                Err(ReadError::new(format!(
                    "a line has the vertex {x}, {y}, which is not one of the points"
                ))
                .with_help(
                    "give this file as INPUT too, or give each line a `source` and a `target`",
                ))
            }
        }
    }
}

impl Draft {
    /// The ends of the file's edges among its own points, if it has points and they fit.
    fn own_ends(&self, list: &EdgeList) -> Option<Ends> {
        let sites = Some(&self.sites).filter(|sites| !sites.coordinates.is_empty())?;
        let by_index = || list.by_index(sites.records(), |record| sites.point_of(record)).ok();
        let by_id = || list.by_id(sites).ok().map(|(ends, _)| ends);
        if list.is_ours() { by_index().or_else(by_id) } else { by_id().or_else(by_index) }
    }

    /// An output of ours that does not record its surface shows it in its lengths.
    pub(super) fn surface_of_lengths(&self) -> Option<Surface> {
        let list = self.listed.as_ref()?.as_ref().ok()?;
        let (edge, length) = list.sample?;
        let end =
            |at| self.sites.coordinates.get(list.ends.get(at).parse::<usize>().ok()?).copied();
        let (p, q) = (end(2 * edge)?, end(2 * edge + 1)?);
        if length == tri_metric::distance(p.into(), q.into()) {
            return Some(Surface::Planar);
        }
        let is_on_globe = self.sites.coordinates.iter().all(|&p| Projection::accepts(p));
        // They were measured in the projection, which never shortens.
        let ratio = length / spanner_terrain::great_circle(p, q);
        (is_on_globe && (0.99..100.0).contains(&ratio)).then_some(Surface::LonLat)
    }
}

/// A key that is the same for equal coordinates.
pub(super) fn place_key(point: [f64; 2]) -> [u64; 2] {
    point.map(|value| (value + 0.0).to_bits())
}

/// The points at the places of a network's ends. The error is a place that has none.
fn same_places(network: &Sites, ends: &Ends, sites: &Sites) -> Result<Ends, [f64; 2]> {
    let key = |point| {
        place_key(if sites.projected.is_some() { Projection::canonical(point) } else { point })
    };
    let places = sites.coordinates.iter().enumerate().rev();
    let first_at: FxHashMap<_, _> = places.map(|(i, &point)| (key(point), i)).collect();
    let find = |node: usize| {
        let place = network.coordinates[node];
        // Of several points at one place, that with the node's own index is the one.
        let is_itself = sites.coordinates.get(node).is_some_and(|&point| key(point) == key(place));
        is_itself.then_some(node).or_else(|| first_at.get(&key(place)).copied()).ok_or(place)
    };
    // A node that has no coordinates may yet be one of the points, by its name.
    if ends.contains(&None) && sites.missing.is_empty() {
        return Err([f64::NAN; 2]);
    }
    ends.iter().map(|end| end.map(find).transpose()).collect()
}

/// Reads a table with the columns `source` and `target`, or with two indices a line, in linear
/// time. Indices count from 0 and must be below `points`. Repeated edges are kept as listed.
/// An [`EdgeReader`] also takes ids, and whole networks.
///
/// ```
/// let edges = spanner_io::read_edges("target,source\n1,0\n".as_bytes(), 2)?;
/// assert_eq!(edges, [(0, 1)]);
/// # Ok::<(), spanner_io::ReadError>(())
/// ```
///
/// # Errors
/// A malformed row, a loop or an index out of range, with its line.
pub fn read_edges(source: impl Read, points: usize) -> Result<Vec<(usize, usize)>, ReadError> {
    let list = table::read(&text::decode(text::load(source)?, None, None)?.text, |_| false)?;
    let ends = list.by_index(points, Some).map_err(|misfit| misfit.error)?;
    let pairs: Vec<_> = ends.chunks(2).filter_map(|edge| edge[0].zip(edge[1])).collect();
    match pairs.iter().position(|(a, b)| a == b) {
        Some(edge) => {
            let cause = format!("the edge {0}–{0} is a loop", pairs[edge].0);
            Err(list.locate(ReadError::new(cause), edge))
        }
        None => Ok(pairs),
    }
}
