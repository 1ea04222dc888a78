//! Finding what is in the way of a new link.

use spanner_terrain::segments::Segment;
use tri_metric::Point;

use crate::ids::{EdgeId, Node, Pair};
use crate::parallel;
use crate::partition::Partition;

/// Small cells, each with its points and the links that pass through it.
pub(crate) struct CrossingIndex {
    partition: Partition,
    links: Vec<Vec<EdgeId>>,
}

impl CrossingIndex {
    /// `ends` gives the ends of each of so many edges, if it is present.
    pub(crate) fn new(
        points: &[Point],
        edges: usize,
        ends: impl Fn(EdgeId) -> Option<Pair> + Sync,
    ) -> Self {
        const CHUNK: usize = 1 << 16;
        let partition = Partition::new(points, 12, 0);
        let cells = partition.cells();
        let entries = parallel::run(edges.div_ceil(CHUNK), |chunk| {
            let mut entries = Vec::new();
            for edge in (chunk * CHUNK..edges).take(CHUNK).map(|edge| edge as EdgeId) {
                let Some(pair) = ends(edge).map(|pair| pair.map(|end| end as usize)) else {
                    continue;
                };
                match pair.map(|end| cells[end]) {
                    // Whatever meets such a link meets its cell.
                    [a, b] if a == b => entries.push((a, edge)),
                    _ => partition.along(pair.map(|end| points[end]), |cell| {
                        entries.push((cell as u32, edge));
                    }),
                }
            }
            entries
        });
        let mut sizes = vec![0; partition.len()];
        entries.iter().flatten().for_each(|&(cell, _)| sizes[cell as usize] += 1);
        let mut links: Vec<_> = sizes.into_iter().map(Vec::with_capacity).collect();
        entries.into_iter().flatten().for_each(|(cell, edge)| links[cell as usize].push(edge));
        Self { partition, links }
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
