//! An index that finds the staircase near a given `x`.

use tri_metric::Point;

use super::bit_tree::BitTree;
use crate::mesh::{Vertex, VertexMap};
use crate::sort::{ordered_bits, sorted_order};

/// Vertical strips, each of which remembers at most one point of the staircase.
///
/// An answer is only a place to start walking from, so rounding here never changes the result.
pub(super) struct Columns {
    layout: Layout,
    tenants: Vec<Option<Vertex>>,
    occupied: BitTree,
}

enum Layout {
    /// Strips of one width.
    Even { west: f64, per_unit: f64 },
    /// A strip for each vertex, in order of `x`. Every answer is then exact.
    Ranked(VertexMap<u32>),
}

impl Columns {
    /// A few columns for each point that the staircase of a uniform set would hold: few enough
    /// to stay in the cache. The points are in rising order of `y`.
    pub(super) fn even(points: &[Point]) -> Self {
        let widen = |(west, east): (f64, f64), p: &Point| (west.min(p.x), east.max(p.x));
        let (west, east) = points.iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen);
        let height = points.first().zip(points.last()).map_or(0.0, |(low, high)| high.y - low.y);
        let expected = (points.len() as f64 * (east - west) / height).sqrt();
        let count = ((12.0 * expected) as usize).clamp(64, 2 * points.len() + 64);
        Self::new(Layout::Even { west, per_unit: count as f64 / (east - west) }, count)
    }

    pub(super) fn ranked(points: &[Point]) -> Self {
        let mut ranks = vec![0; points.len()];
        for (rank, i) in (0..).zip(sorted_order(points.len(), |i| [ordered_bits(points[i].x)])) {
            ranks[i] = rank;
        }
        Self::new(Layout::Ranked(VertexMap(ranks)), points.len())
    }

    fn new(layout: Layout, count: usize) -> Self {
        Self { layout, tenants: vec![None; count], occupied: BitTree::new(count) }
    }

    pub(super) fn are_ranked(&self) -> bool {
        matches!(self.layout, Layout::Ranked(_))
    }

    #[inline]
    pub(super) fn insert(&mut self, vertex: Vertex, point: Point) {
        let column = self.column(vertex, point);
        self.tenants[column] = Some(vertex);
        self.occupied.insert(column);
    }

    #[inline]
    pub(super) fn remove(&mut self, vertex: Vertex, point: Point) {
        let column = self.column(vertex, point);
        if self.tenants[column] == Some(vertex) {
            self.occupied.remove(column);
        }
    }

    /// The tenant of the nearest occupied column at or west of this vertex's own.
    #[inline]
    pub(super) fn at_or_west_of(&self, vertex: Vertex, point: Point) -> Option<Vertex> {
        self.tenants[self.occupied.at_or_before(self.column(vertex, point))?]
    }

    #[inline]
    fn column(&self, vertex: Vertex, point: Point) -> usize {
        match &self.layout {
            Layout::Even { west, per_unit } => {
                (((point.x - west) * per_unit) as u32 as usize).min(self.tenants.len() - 1)
            }
            Layout::Ranked(ranks) => ranks[vertex] as usize,
        }
    }
}
