//! The edges of a network, by point.

use anchors::Edge;
use petgraph::Direction;

use crate::network::{Network, Record};

/// For each point, a run of positions in the list of edges.
#[derive(Clone, Debug)]
pub(crate) struct Adjacency {
    starts: Vec<usize>,
    positions: Vec<u32>,
}

impl Adjacency {
    pub(crate) fn new(points: usize, records: &[Record]) -> Self {
        let mut starts = vec![0; points + 1];
        records.iter().flat_map(|record| record.ends()).for_each(|end| starts[end] += 1);
        (1..=points).for_each(|point| starts[point] += starts[point - 1]);
        // Each entry is now the end of its run, and counts down to the start.
        let mut positions = vec![0; 2 * records.len()];
        for (position, record) in records.iter().enumerate().rev() {
            for end in record.ends() {
                starts[end] -= 1;
                positions[starts[end]] = position as u32;
            }
        }
        Self { starts, positions }
    }

    pub(crate) fn at(&self, point: usize) -> &[u32] {
        match self.starts.get(point..) {
            Some(&[start, end, ..]) => &self.positions[start..end],
            _ => &[],
        }
    }
}

/// The edges at one point of a [`Network`].
#[derive(Clone, Debug)]
pub struct Incident<'a> {
    pub(crate) network: &'a Network,
    pub(crate) positions: std::slice::Iter<'a, u32>,
    pub(crate) point: usize,
    pub(crate) direction: Direction,
}

impl Iterator for Incident<'_> {
    type Item = Edge;

    #[inline]
    fn next(&mut self) -> Option<Edge> {
        let edge = self.network.edge(*self.positions.next()? as usize);
        Some(edge.turned(self.point, self.direction))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl ExactSizeIterator for Incident<'_> {}
