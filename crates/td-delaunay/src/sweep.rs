//! One sweep from bottom to top finds the edges of all three colours.
//!
//! The swept points that have no red parent yet form the *staircase*. From west to east it rises
//! on the green axis and falls on the blue one. A new point covers one run of it: that run is its
//! red fan. The survivor on the west is its blue parent, being the lowest on the blue axis in that
//! cone, and the survivor on the east is likewise its green parent.

mod bit_tree;
mod columns;
mod staircase;

use tri_metric::{Color, Point};

use crate::forest::Forest;
use crate::mesh::{Vertex, VertexMap};
use crate::parallel;
use staircase::Staircase;

/// The red, green and blue edges of distinct points that are in rising order on the red axis.
pub(crate) fn forests(points: &VertexMap<Point>) -> [Forest; 3] {
    // Enough patience for a few long walks, and little enough to waste less time than a sort.
    sweep(points, points.0.len() / 32 + 256)
}

fn sweep(points: &VertexMap<Point>, patience: usize) -> [Forest; 3] {
    let len = points.0.len();
    let table = || VertexMap(parallel::filled(len, None));
    let mut red = Forest { parents: table(), first: table(), last: table() };
    let (mut green, mut blue) = (table(), table());
    let mut staircase = Staircase::new(&points.0, patience);
    for (rank, &point) in points.0.iter().enumerate() {
        let new = Vertex::new(rank);
        let mut gap = staircase.gap_for(new);
        let covers_west = |below| Color::Green.compare(below, point).is_gt();
        let covers_east = |below| Color::Blue.compare(below, point).is_gt();
        let (mut first, mut last) = (None, None);
        while let Some(covered) = staircase.take_west(&mut gap, covers_west) {
            red.parents[covered] = Some(new);
            (first, last) = (Some(covered), last.or(Some(covered)));
        }
        while let Some(covered) = staircase.take_east(&mut gap, covers_east) {
            red.parents[covered] = Some(new);
            (first, last) = (first.or(Some(covered)), Some(covered));
        }
        (red.first[new], red.last[new]) = (first, last);
        (blue[new], green[new]) = staircase.fill(gap, new);
    }
    drop(staircase);
    let (green, blue) = parallel::join(len, || Forest::green(green), || Forest::blue(blue));
    [red, green, blue]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn even_and_ranked_columns_give_one_graph() {
        for (name, points) in spanner_oracle::hard_sets(3, 5000) {
            let points: Vec<_> = points.into_iter().map(Point::from).collect();
            let points = VertexMap(crate::sort::by_height(&points).0.points);
            let edges =
                |patience| sweep(&points, patience).map(|f| [f.parents.0, f.first.0, f.last.0]);
            let even = edges(usize::MAX);
            assert!(edges(0) == even && edges(20) == even, "{name}");
        }
    }
}
