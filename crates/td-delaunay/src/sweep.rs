//! One sweep from bottom to top finds the edges of all three colours.
//!
//! The swept points that have no red parent yet form the *staircase*. From west to east it rises
//! on the green axis and falls on the blue one. A new point covers one run of it: that run is its
//! red fan. The survivor on the west is its blue parent, being the lowest on the blue axis in that
//! cone, and the survivor on the east is likewise its green parent.
//!
//! So neighbours on the staircase are always joined by an edge, and the stars built so far already
//! hold the staircase as a doubly linked list.

mod bit_tree;
mod columns;

use tri_metric::{Color, Point};

use crate::mesh::{Star, Vertex, VertexMap};
use crate::parallel;
use columns::Columns;

const RED: usize = Color::Red as usize;
const GREEN: usize = Color::Green as usize;
const BLUE: usize = Color::Blue as usize;

/// The stars of distinct points that are in rising order on the red axis.
pub(crate) fn stars(points: &VertexMap<Point>) -> VertexMap<Star> {
    // Even columns are fastest, but clustered points can crowd them. After a linear amount of
    // walking, ranked columns take over, and need none.
    sweep(points, 4 * points.0.len())
}

fn sweep(points: &VertexMap<Point>, patience: usize) -> VertexMap<Star> {
    let len = points.0.len();
    let mut staircase = Staircase {
        points,
        stars: VertexMap(parallel::tabulate(len, |_| Star::default())),
        columns: Columns::even(&points.0),
        west_end: None,
        walked: 0,
    };
    for vertex in (0..len).map(Vertex::new) {
        if staircase.walked >= patience && !staircase.columns.are_ranked() {
            staircase.rank_columns();
        }
        staircase.add(vertex);
    }
    staircase.stars
}

struct Staircase<'a> {
    points: &'a VertexMap<Point>,
    stars: VertexMap<Star>,
    columns: Columns,
    west_end: Option<Vertex>,
    /// The steps taken so far from where the columns pointed to the right place.
    walked: usize,
}

impl Staircase<'_> {
    #[inline]
    fn add(&mut self, new: Vertex) {
        let (points, point) = (self.points, self.points[new]);
        let (mut west, mut east) = self.neighbors(new);
        let mut star = Star::default();
        while let Some(v) = west.filter(|&v| Color::Green.compare(points[v], point).is_gt()) {
            (star.first[RED], star.last[RED]) = (west, star.last[RED].or(west));
            self.cover(v, new);
            west = self.west_of(v);
        }
        while let Some(v) = east.filter(|&v| Color::Blue.compare(points[v], point).is_gt()) {
            (star.first[RED], star.last[RED]) = (star.first[RED].or(east), east);
            self.cover(v, new);
            east = self.east_of(v);
        }

        // A blue fan grows counterclockwise as the sweep rises, and a green one clockwise.
        if let Some(parent) = west {
            let Star { first, last, .. } = &mut self.stars[parent];
            (first[BLUE], last[BLUE]) = (first[BLUE].or(Some(new)), Some(new));
        } else {
            self.west_end = Some(new);
        }
        if let Some(parent) = east {
            let Star { first, last, .. } = &mut self.stars[parent];
            (first[GREEN], last[GREEN]) = (Some(new), last[GREEN].or(Some(new)));
        }
        (star.parents[BLUE], star.parents[GREEN]) = (west, east);
        self.stars[new] = star;
        self.columns.insert(new, point);
    }

    /// The adjacent points of the staircase between which `new` lies in `x`.
    #[inline]
    fn neighbors(&mut self, new: Vertex) -> (Option<Vertex>, Option<Vertex>) {
        let (points, x) = (self.points, self.points[new].x);
        let mut west = self.columns.at_or_west_of(new, points[new]);
        while let Some(v) = west.filter(|&v| points[v].x > x) {
            west = self.west_of(v);
            self.walked += 1;
        }
        let mut east = west.map_or(self.west_end, |v| self.east_of(v));
        while let Some(v) = east.filter(|&v| points[v].x < x) {
            (west, east) = (east, self.east_of(v));
            self.walked += 1;
        }
        (west, east)
    }

    #[inline]
    fn cover(&mut self, vertex: Vertex, parent: Vertex) {
        self.stars[vertex].parents[RED] = Some(parent);
        self.columns.remove(vertex, self.points[vertex]);
    }

    #[inline]
    fn west_of(&self, vertex: Vertex) -> Option<Vertex> {
        self.stars[vertex].before_parent(Color::Red)
    }

    #[inline]
    fn east_of(&self, vertex: Vertex) -> Option<Vertex> {
        self.stars[vertex].after_parent(Color::Red)
    }

    #[cold]
    fn rank_columns(&mut self) {
        let mut columns = Columns::ranked(&self.points.0);
        for vertex in std::iter::successors(self.west_end, |&v| self.east_of(v)) {
            columns.insert(vertex, self.points[vertex]);
        }
        self.columns = columns;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn even_and_ranked_columns_give_one_graph() {
        for (name, points) in spanner_oracle::hard_sets(3, 5000) {
            let points: Vec<_> = points.into_iter().map(Point::from).collect();
            let points = VertexMap(crate::sort::by_height(&points).0.points);
            let edges = |patience| -> Vec<_> {
                sweep(&points, patience).0.iter().map(|s| [s.parents, s.first, s.last]).collect()
            };
            let even = edges(usize::MAX);
            assert!(edges(0) == even && edges(20) == even, "{name}");
        }
    }
}
