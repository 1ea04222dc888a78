//! GraphML. The parser streams, and knows no entities but XML's own five and character codes, so
//! a file cannot make it expand, recurse or open anything.

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value};

use super::draft::Draft;
use super::edges::EdgeList;
use super::records::{Fields, Records};
use super::text::line_at;
use super::{Reader, foreign};
use crate::error::quoted;
use crate::{Place, ReadError};

const DEEPEST: usize = 127;

pub(super) fn is_xml(text: &str) -> bool {
    let Some(rest) = text.trim_start().strip_prefix('<') else { return false };
    // A table may start with a title or a name in angle brackets.
    rest.starts_with(['?', '!'])
        || rest.starts_with("graphml")
        || text.trim_end().rsplit('<').next().is_some_and(|tag| tag.starts_with('/'))
}

pub(super) fn read(text: &str, options: &Reader) -> Result<Draft, ReadError> {
    let mut parser = quick_xml::Reader::from_str(text);
    parser.config_mut().expand_empty_elements = true;
    let mut document = Document::new(options);
    loop {
        let start = parser.buffer_position();
        let outcome = match parser.read_event() {
            Ok(Event::Eof) => return document.conclude(),
            Ok(event) => document.take(event),
            Err(error) => Err(invalid(error)),
        };
        let line = || Place::Line(line_at(text, text.len().min(start as usize)));
        outcome.map_err(|error| error.at(line()))?;
    }
}

fn invalid(cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("invalid XML: {}", cause.to_string().escape_debug()))
}

/// An element that is open.
enum Element {
    /// A node, an edge or a graph, with its attributes and its data so far.
    Owner(Kind, Map<String, Value>),
    /// A key's declaration: the name of its data, and whether nodes have it.
    Key(String, bool),
    /// A datum or a key's default, with its name and its text so far.
    Text(String, String),
    Other,
}

#[derive(PartialEq)]
enum Kind {
    Node,
    Edge,
    Graph,
}

struct Document<'a> {
    draft: Draft,
    records: Records<'a>,
    edges: Result<EdgeList, ReadError>,
    open: Vec<Element>,
    /// The name behind each key's id, and the defaults of the nodes' data.
    names: FxHashMap<String, String>,
    defaults: Map<String, Value>,
    has_root: bool,
}

impl<'a> Document<'a> {
    /// Each default is copied to every node.
    const MOST_DEFAULT_BYTES: usize = 4096;

    fn new(options: &'a Reader) -> Self {
        let (draft, open, names, defaults) = Default::default();
        let (records, edges) = (Records::new(options), Ok(EdgeList::default()));
        Self { draft, records, edges, open, names, defaults, has_root: false }
    }

    fn take(&mut self, event: Event) -> Result<(), ReadError> {
        match event {
            Event::Start(tag) => self.start(&tag)?,
            Event::End(_) => self.end()?,
            Event::Text(text) => self.append(&text.xml10_content()),
            Event::CData(text) => self.append(&text.xml10_content()),
            Event::GeneralRef(reference) => self.append(&resolved(&reference)?),
            _ => {}
        }
        Ok(())
    }

    fn append(&mut self, more: &str) {
        if let Some(Element::Text(_, text)) = self.open.last_mut() {
            text.push_str(more);
        }
    }

    fn start(&mut self, tag: &BytesStart) -> Result<(), ReadError> {
        let name = tag.local_name().into_inner();
        if self.open.is_empty() && name != "graphml" {
            return Err(foreign::other_xml(name));
        } else if self.open.len() == DEEPEST {
            let cause = format!("the nesting is deeper than the limit of {DEEPEST} levels");
            return Err(ReadError::new(cause));
        }
        self.has_root = true;
        let optional = |key: &str| {
            let found = tag.try_get_attribute(key).map_err(invalid)?;
            let value = found.map(|found| found.normalized_value(XmlVersion::Implicit1_0));
            Ok::<_, ReadError>(value.transpose().map_err(invalid)?.map(String::from))
        };
        let required = |key: &str| {
            optional(key)?.ok_or_else(|| ReadError::new(format!("the <{name}> has no {key}")))
        };
        let owner = |kind, keys: &[&str]| {
            let attributes = keys.iter().map(|&key| Ok((key.into(), required(key)?.into())));
            Ok::<_, ReadError>(Element::Owner(kind, attributes.collect::<Result<_, ReadError>>()?))
        };
        let element = match (name, self.open.last()) {
            // A tool's own markup inside a datum may use the same names.
            (_, Some(Element::Text(..))) => Element::Other,
            (_, Some(Element::Other)) if self.open.len() > 1 => Element::Other,
            ("node", _) => owner(Kind::Node, &["id"])?,
            ("edge", _) => owner(Kind::Edge, &["source", "target"])?,
            ("graph", _) => owner(Kind::Graph, &[])?,
            ("hyperedge", _) => {
                self.edges = Err(ReadError::new("the file has a hyperedge, which is no link"));
                Element::Other
            }
            ("key", _) => {
                let id = required("id")?;
                let name = optional("attr.name")?.unwrap_or_else(|| id.clone());
                self.names.insert(id, name.clone());
                Element::Key(name, optional("for")?.is_none_or(|o| o == "node" || o == "all"))
            }
            ("default", Some(Element::Key(name, true))) => {
                Element::Text(name.clone(), String::new())
            }
            ("data", _) => {
                let key = required("key")?;
                Element::Text(self.names.get(&key).cloned().unwrap_or(key), String::new())
            }
            _ => Element::Other,
        };
        self.open.push(element);
        Ok(())
    }

    fn end(&mut self) -> Result<(), ReadError> {
        match (self.open.pop(), self.open.last_mut()) {
            (Some(Element::Text(name, text)), Some(Element::Owner(_, data))) => {
                // A datum may be called `id` or `source` too.
                let name = if data.contains_key(&name) { format!("data.{name}") } else { name };
                data.insert(name, text.into());
            }
            (Some(Element::Text(name, text)), Some(Element::Key(..))) => {
                self.defaults.insert(name, text.into());
                if serde_json::to_vec(&self.defaults)
                    .is_ok_and(|all| all.len() > Self::MOST_DEFAULT_BYTES)
                {
                    let limit = Self::MOST_DEFAULT_BYTES;
                    return Err(ReadError::new(format!(
                        "the defaults exceed the limit of {limit} bytes"
                    )));
                }
            }
            (Some(Element::Owner(Kind::Graph, data)), _) => {
                data.into_iter().for_each(|(key, value)| self.draft.evidence.observe(&key, value));
            }
            (Some(Element::Owner(Kind::Edge, data)), _) => {
                if let Ok(edges) = &mut self.edges {
                    edges.push_fields(&Fields::of(&data.into()))?;
                }
            }
            (Some(Element::Owner(Kind::Node, data)), _) => {
                let mut node = self.defaults.clone();
                node.extend(data);
                let (node, number) = (Value::from(node), self.draft.sites.records() + 1);
                let taken = self.records.take(&Fields::of(&node), number, &mut self.draft);
                let id = || quoted(node["id"].as_str().unwrap_or_default());
                taken.map_err(|error| error.within(&format!("node {}", id())))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn conclude(mut self) -> Result<Draft, ReadError> {
        if !self.open.is_empty() || !self.has_root {
            return Err(invalid("the file ends before its </graphml>"));
        }
        self.records.conclude("node", &mut self.draft)?;
        self.draft.listed = Some(self.edges);
        Ok(self.draft)
    }
}

fn resolved(reference: &BytesRef) -> Result<String, ReadError> {
    let character = reference.resolve_char_ref().map_err(invalid)?.map(String::from);
    character.or_else(|| resolve_xml_entity(reference).map(String::from)).ok_or_else(|| {
        ReadError::new(format!("the entity {} is not one of XML's own", quoted(reference)))
            .with_help("entities that a file declares are not expanded: write out the text")
    })
}
