//! Which edges of the triangulation the shortcuts cross.
//!
//! They are found by walking each shortcut through the triangles, so that the audit does not
//! take the construction's word for it.

use anchors::LabelledEdge;
use rustc_hash::FxHashMap;
use td_delaunay::Triangulation;
use tri_metric::Orientation::{Clockwise, Collinear, Counterclockwise};
use tri_metric::{Color, orientation};

use crate::Row;

type Pair = (usize, usize);

/// For each crossed edge, lower index first, a shortcut that crosses it.
pub(crate) struct Crossings(FxHashMap<Pair, Pair>);

impl Crossings {
    /// A shortcut that leaves the triangles, or meets a vertex, is a fault in `row`.
    pub(crate) fn find(
        triangulation: &Triangulation,
        edges: &[LabelledEdge],
        row: &mut Row,
    ) -> Self {
        let sides = |[a, b, c]: [u32; 3]| [((a, b), c), ((b, c), a), ((c, a), b)];
        let corners =
            triangulation.triangles().map(|triangle| triangle.map(|corner| corner as u32));
        let walker = Walker { triangulation, left_of: corners.flat_map(sides).collect() };
        let mut crossed = FxHashMap::default();
        for &(a, b, _) in
            edges.iter().filter(|&&(a, b, _)| color_between(triangulation, a, b).is_none())
        {
            let arrived =
                walker.walk(a, b, |(u, w)| _ = crossed.insert((u.min(w), u.max(w)), (a, b)));
            if arrived.is_none() {
                row.fail(Some((a, b)), || {
                    format!("{a}–{b} leaves the triangulation or meets a point")
                });
            }
        }
        Self(crossed)
    }

    /// A shortcut that crosses an edge.
    pub(crate) fn across(&self, u: usize, w: usize) -> Option<Pair> {
        self.0.get(&(u.min(w), u.max(w))).copied()
    }
}

/// The colour of the triangulation's edge between two points, in either direction.
pub(crate) fn color_between(triangulation: &Triangulation, a: usize, b: usize) -> Option<Color> {
    let leads = |tail, head, color| triangulation.parent(tail, color) == Some(head);
    Color::ALL.into_iter().find(|&color| leads(a, b, color) || leads(b, a, color))
}

struct Walker<'a> {
    triangulation: &'a Triangulation,
    /// The third corner of the triangle on the left of a directed side.
    left_of: FxHashMap<(u32, u32), u32>,
}

impl Walker<'_> {
    fn walk(&self, from: usize, to: usize, mut cross: impl FnMut(Pair)) -> Option<()> {
        let points = self.triangulation.points();
        let side = |point: usize| orientation(points[from], points[to], points[point]);
        let third =
            |a: usize, b: usize| self.left_of.get(&(a as u32, b as u32)).map(|&c| c as usize);
        let around = |color| {
            self.triangulation
                .fan(from, color)
                .members()
                .chain(self.triangulation.parent(from, color))
        };
        let (mut right, mut left) = Color::ALL.into_iter().flat_map(around).find_map(|right| {
            let left = third(from, right)?;
            (side(right) == Clockwise && side(left) == Counterclockwise).then_some((right, left))
        })?;
        loop {
            cross((left, right));
            let next = third(left, right)?;
            match side(next) {
                Collinear => return (next == to).then_some(()),
                Clockwise => right = next,
                Counterclockwise => left = next,
            }
        }
    }
}
