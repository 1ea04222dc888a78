//! The lemmas about the shape of one fan.

use anchors::Anchor;
use td_delaunay::Triangulation;
use tri_metric::{Color, Cone};

use crate::Row;
use crate::crossings::{Crossings, color_between};

pub(crate) fn check_uncrossed(
    anchor: &Anchor,
    members: &[usize],
    crossings: &Crossings,
    row: &mut Row,
) {
    let to_apex =
        anchor.boundary().into_iter().chain([anchor.tail()]).map(|tail| (tail, anchor.apex()));
    row.checked += 1;
    for (u, w) in to_apex.chain(members.windows(2).map(|pair| (pair[0], pair[1]))) {
        if let Some((a, b)) = crossings.across(u, w) {
            row.fail(Some((u, w)), || format!("{a}–{b} crosses {u}–{w}"));
        }
    }
}

/// A monotone path has two colours, and is directed once the edges of one are reversed. Going
/// counterclockwise round a fan, that fixes the two cones which every step must lie in.
pub(crate) fn check_monotone(
    triangulation: &Triangulation,
    path: &[usize],
    fan: Color,
    row: &mut Row,
) {
    let onward = [Cone::Positive(fan.clockwise()), Cone::Negative(fan.counterclockwise())];
    let points = triangulation.points();
    row.checked += 1;
    for (u, w) in path.windows(2).map(|pair| (pair[0], pair[1])) {
        if color_between(triangulation, u, w).is_none() {
            row.fail(Some((u, w)), || format!("{u}–{w} is on a canonical path, but is no edge"));
        } else if Cone::of(points[u], points[w]).is_none_or(|cone| !onward.contains(&cone)) {
            row.fail(Some((u, w)), || format!("a canonical path turns back at {u}–{w}"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Lemma;

    /// A `Triangulation` cannot be built wrong, so the broken paths go in directly.
    #[test]
    fn a_path_that_is_not_monotone_fails() {
        let triangulation =
            Triangulation::new(&[[0.0, 0.0], [2.0, -1.0], [4.0, 0.5], [2.0, 9.0]]).unwrap();
        let fault = |path: &[usize]| {
            let mut row = Row::new(Lemma::Monotone);
            check_monotone(&triangulation, path, Color::Red, &mut row);
            row.edge
        };
        assert_eq!(fault(&[0, 1, 2]), None);
        assert_eq!(fault(&[0, 1, 0]), Some((1, 0)));
        assert_eq!(fault(&[0, 1, 3]), Some((1, 3)));
        assert_eq!(fault(&[1, 1]), Some((1, 1)));
    }
}
