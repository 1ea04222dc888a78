//! Sweeping a flat set, whose staircase is too long for the cache, in vertical strips.
//!
//! A strip is swept with its *guests*: the points of other strips that may cover one of its own.
//! So its red edges are all found. A green or blue edge between two strips joins points that were
//! once at an end of their strips' staircases. Those points are the seam.

use std::ops::RangeInclusive;

use tri_metric::{Color, Point};

use super::{Parents, columns, in_bands, mend};
use crate::parallel;
use crate::vertex::{Vertex, VertexMap};

/// Strips of one width, over points that are in rising order on the red axis.
pub(super) struct Strips<'a> {
    points: &'a [Point],
    count: usize,
    west: f64,
    per_unit: f64,
}

impl<'a> Strips<'a> {
    pub(super) fn new(points: &'a [Point], count: usize) -> Self {
        let (west, east) = columns::sampled_span(points);
        Self { points, count, west, per_unit: count as f64 / (east - west) }
    }

    /// How many points all the strips would sweep, guests included.
    pub(super) fn load(&self) -> usize {
        self.points.iter().map(|&point| self.within_reach(point).count()).sum()
    }

    pub(super) fn sweep(&self) -> VertexMap<Parents> {
        let room = 9 * self.points.len() / (8 * self.count);
        let list = |_| (Vec::with_capacity(room), Vec::with_capacity(room));
        let mut members: Vec<_> = (0..self.count).map(list).collect();
        for (rank, &point) in self.points.iter().enumerate() {
            for (points, vertices) in &mut members[self.within_reach(point)] {
                points.push(point);
                vertices.push(Vertex::new(rank));
            }
        }
        let swept = parallel::run(
            self.points.len(),
            members.into_iter().enumerate(),
            |(strip, (points, vertices))| self.sweep_one(strip, &points, &vertices),
        );

        let mut own: Vec<_> = swept.iter().map(|(parents, _)| parents.iter()).collect();
        let next = |point: &Point| *own[self.of(point.x)].next().expect("each point has a strip");
        let mut parents = VertexMap(self.points.iter().map(next).collect());
        let mut seam: Vec<_> = swept.into_iter().flat_map(|(_, seam)| seam).collect();
        seam.sort_unstable();
        seam.dedup();
        mend(self.points, &seam, &mut parents);
        parents
    }

    /// The parents of a strip's own points, in order, and its part of the seam.
    fn sweep_one(
        &self,
        strip: usize,
        points: &[Point],
        vertices: &[Vertex],
    ) -> (Vec<Parents>, Vec<Vertex>) {
        let is_own = |member: usize| self.of(points[member].x) == strip;
        let (mut own, mut seam) = (Vec::with_capacity(points.len()), Vec::new());
        for (member, found) in in_bands(points, 1).0.into_iter().enumerate() {
            let sides = [Color::Blue, Color::Green].map(|c| found[c as usize].map(Vertex::rank));
            if is_own(member) {
                own.push(found.map(|parent| parent.map(|parent| vertices[parent.rank()])));
                let is_inner = sides.into_iter().all(|side| side.is_some_and(is_own));
                seam.extend((!is_inner).then_some(vertices[member]));
            } else {
                seam.extend(sides.into_iter().flatten().map(|side| vertices[side]));
            }
        }
        (own, seam)
    }

    /// It never falls as `x` rises, which is all that the result rests on.
    #[inline]
    fn of(&self, x: f64) -> usize {
        (((x - self.west) * self.per_unit) as usize).min(self.count - 1)
    }

    /// The strips in which a point may cover another. Taking 1 for 1/√3 outweighs the rounding.
    #[inline]
    fn within_reach(&self, point: Point) -> RangeInclusive<usize> {
        let reach = point.y - self.points[0].y;
        self.of(point.x - reach)..=self.of(point.x + reach)
    }
}
