//! Edges as a file lists them, before their ends are looked up.

use crate::columns::Texts;
use crate::error::quoted;
use crate::limits::try_push;
use crate::read::names;
use crate::read::number::json_number;
use crate::read::records::{Fields, text_of};
use crate::{Place, ReadError};

/// What the form of a list says about its ends.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Form {
    /// Nothing.
    #[default]
    Open,
    /// Two bare columns, or `source` and `target` or the like, and no loop: indices, if they fit.
    Plain,
    /// It is as `build` writes it: indices of the points that were read.
    Ours,
}

#[derive(Default)]
pub(in crate::read) struct EdgeList {
    /// Two for each edge.
    pub(super) ends: Texts,
    /// The line of each edge, in the formats that have one.
    lines: Vec<usize>,
    pub(super) form: Form,
    /// In a list of ours, the first edge that has some length, and that length.
    pub(super) sample: Option<(usize, f64)>,
    pub(super) notes: Vec<String>,
    /// The names of the last record, and which of them are the ends.
    shape: Option<(Vec<String>, [usize; 2])>,
}

impl EdgeList {
    pub(in crate::read) fn len(&self) -> usize {
        self.ends.len() / 2
    }

    pub(in crate::read) fn is_ours(&self) -> bool {
        self.form == Form::Ours
    }

    pub(super) fn push(&mut self, ends: [&str; 2], line: usize) -> Result<(), ReadError> {
        try_push(&mut self.lines, line)?;
        ends.into_iter().try_for_each(|end| self.ends.push(end))
    }

    /// Takes an object that names two ends, or an array that starts with them.
    pub(in crate::read) fn push_fields(&mut self, fields: &Fields) -> Result<(), ReadError> {
        let shape = self.shape.take().filter(|(names, _)| names.iter().eq(&fields.names));
        let (names, ends) = match shape {
            _ if fields.width >= 2 => (Vec::new(), [0, 1]),
            Some(shape) if !shape.0.is_empty() => shape,
            _ => {
                let (ends, _) = names::ends(&fields.names).ok_or_else(|| {
                    self.locate(ReadError::new("it has no source and target"), self.len())
                })?;
                (fields.names.iter().map(|name| name.to_string()).collect(), ends)
            }
        };
        if self.len() == 0 && are_ours(&names) {
            self.form = Form::Ours;
        }
        if self.is_ours() && self.sample.is_none() {
            let length = names::position(&names, "length")
                .and_then(|at| json_number(fields.values[at]).ok());
            self.sample = length.filter(|&length| length > 0.0).map(|length| (self.len(), length));
        }
        self.shape = Some((names, ends));
        ends.into_iter().try_for_each(|at| self.ends.push(&text_of(fields.values[at])))
    }

    /// Says which edge an error is about.
    pub(super) fn locate(&self, error: ReadError, edge: usize) -> ReadError {
        match self.lines.get(edge) {
            Some(&line) => error.at(Place::Line(line)),
            None => error.within(&format!("edge {}", edge + 1)),
        }
    }

    pub(super) fn quoted_end(&self, position: usize) -> String {
        quoted(self.ends.get(position))
    }
}

/// Whether these are the names that `build` gives an edge's fields.
pub(super) fn are_ours(names: &[impl AsRef<str>]) -> bool {
    const OURS: [&str; 7] =
        ["source", "target", "length", "step", "color", "source_label", "target_label"];
    let has = |name: &str| names.iter().any(|found| found.as_ref() == name);
    names.iter().all(|name| OURS.contains(&name.as_ref()))
        && OURS[..3].iter().all(|name| has(name))
        && (has("step") || has("color"))
}
