//! The candidates that are in the network at the moment.

use crate::candidates::{Candidates, EdgeId};
use crate::delaunay::Node;

/// A chosen edge, seen from one end.
#[derive(Clone, Copy, Default)]
pub(crate) struct Link {
    pub(crate) length: f64,
    pub(crate) to: Node,
    edge: u32,
}

impl Link {
    pub(crate) fn edge(self) -> EdgeId {
        self.edge as EdgeId
    }
}

/// While a move is weighed, a node may have one link too many.
pub(crate) struct Subgraph<'a> {
    pub(crate) candidates: &'a Candidates,
    pub(crate) max_degree: usize,
    chosen: Vec<bool>,
    /// Each node's part of `links`. There is room after it to grow.
    ranges: Vec<std::ops::Range<usize>>,
    links: Vec<Link>,
}

impl<'a> Subgraph<'a> {
    pub(crate) fn empty(candidates: &'a Candidates, max_degree: usize) -> Self {
        let mut total = 0;
        let room = |node| {
            let start = total;
            total += candidates.at(node).len().min(max_degree.saturating_add(1));
            start..start
        };
        let ranges = (0..candidates.points.len() as Node).map(room).collect();
        Self {
            candidates,
            max_degree,
            chosen: vec![false; candidates.len()],
            ranges,
            links: vec![Link::default(); total],
        }
    }

    #[inline]
    pub(crate) fn links(&self, node: Node) -> &[Link] {
        &self.links[self.ranges[node as usize].clone()]
    }

    #[inline]
    pub(crate) fn has(&self, edge: EdgeId) -> bool {
        self.chosen[edge]
    }

    pub(crate) fn has_room_for(&self, edge: EdgeId) -> bool {
        self.candidates.ends(edge).iter().all(|&end| self.links(end).len() < self.max_degree)
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = [Node; 2]> {
        (0..self.chosen.len()).filter(|&edge| self.has(edge)).map(|edge| self.candidates.ends(edge))
    }

    /// Adds the edge if it is out, and removes it if it is in.
    pub(crate) fn toggle(&mut self, edge: EdgeId) {
        let ends @ [a, b] = self.candidates.ends(edge);
        self.chosen[edge] ^= true;
        for (from, to) in [(a, b), (b, a)] {
            let range = &mut self.ranges[from as usize];
            if self.chosen[edge] {
                self.links[range.end] =
                    Link { length: self.candidates.span(ends), to, edge: edge as u32 };
                range.end += 1;
            } else if let Some(at) = range.clone().find(|&at| self.links[at].edge() == edge) {
                range.end -= 1;
                self.links.swap(at, range.end);
            }
        }
    }
}
