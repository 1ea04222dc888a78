//! Finding what is in the way of a new link.

use spanner_terrain::segments::Segment;
use tri_metric::Point;

use crate::ids::{EdgeId, Node};
use crate::partition::Partition;

/// Small cells, each with its points and the links that pass through it.
pub(crate) struct CrossingIndex {
    partition: Partition,
    links: Vec<Vec<EdgeId>>,
}

impl CrossingIndex {
    pub(crate) fn new(points: &[Point]) -> Self {
        let partition = Partition::new(points, 12, 0);
        Self { links: vec![Vec::new(); partition.len()], partition }
    }

    pub(crate) fn insert(&mut self, edge: EdgeId, segment: Segment) {
        self.partition.along(segment, |cell| self.links[cell].push(edge));
    }

    pub(crate) fn remove(&mut self, edge: EdgeId, segment: Segment) {
        self.partition.along(segment, |cell| self.links[cell].retain(|&other| other != edge));
    }

    /// Visits the points and the links of each cell that a segment passes through.
    pub(crate) fn along(&self, segment: Segment, mut visit: impl FnMut(&[Node], &[EdgeId])) {
        self.partition
            .along(segment, |cell| visit(self.partition.points_in(cell), &self.links[cell]));
    }
}
