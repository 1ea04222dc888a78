//! Steps 5 and 6: the canonical paths of white fans.

use std::iter::successors;

use anchors::Anchors;
use td_delaunay::mesh::{Mesh, Vertex};
use tri_metric::{Color, Orientation, orientation};

use crate::canonical::{Paths, forward};

/// Step 5: whether the white edge that leaves `tail` is canonical in a white fan, and needed.
#[inline(always)]
pub(crate) fn is_needed(anchors: &Anchors, paths: &Paths, tail: Vertex, edge: Color) -> bool {
    let next = paths.next(tail, forward(edge));
    // What counts is the edge's own anchor, at its head, not that of the fan it is canonical in.
    next.exists & next.is_head & !anchors.marks(next.vertex).keeps_white_fan(edge)
}

/// Step 6: if `tail` has the anchor of a white fan, adds the shortcuts over the blue edges on its
/// white side. Each begins at the vertex whose edge of step 5 it replaces.
#[inline(always)]
pub(crate) fn shortcuts_beside(
    anchors: &Anchors,
    paths: &Paths,
    (tail, color): (Vertex, Color),
    add: impl FnMut(Vertex, Vertex),
) {
    // The anchor is the highest member, so the first edge is white. Few sides have a second.
    let first = paths.next(tail, color);
    if anchors.marks(tail).is_anchor(color) & first.exists & paths.next(first.vertex, color).exists
    {
        let side = successors(Some(first), |last| Some(paths.next(last.vertex, color)));
        let side = side.take_while(|next| next.exists);
        if side.clone().any(|next| !next.is_head) {
            let mut path: Vec<_> = [tail].into_iter().chain(side.map(|next| next.vertex)).collect();
            path.reverse();
            along_path(paths.mesh, color, &path, add);
        }
    }
}

/// The path runs from the white side to the anchor.
fn along_path(mesh: &Mesh, color: Color, path: &[Vertex], mut add: impl FnMut(Vertex, Vertex)) {
    let away_from_apex = match color {
        Color::Red => Orientation::Counterclockwise,
        _ => Orientation::Clockwise,
    };
    let successors = hull_successors(mesh, path, away_from_apex);
    let mut i = 0;
    while i + 1 < path.len() {
        if is_blue(mesh, path[i], path[i + 1]) {
            add(path[successors[i]], path[i]);
            i = successors[i];
        } else {
            i += 1;
        }
    }
}

/// For each position, the next one on the apex-side hull of the rest of the path.
///
/// This is one backward pass of a hull scan, in linear time. The successors are its stack.
fn hull_successors(mesh: &Mesh, path: &[Vertex], away_from_apex: Orientation) -> Vec<usize> {
    let points: Vec<_> = path.iter().map(|&vertex| mesh.point(vertex)).collect();
    let last = path.len() - 1;
    let mut successors = vec![last; path.len()];
    for i in (0..last).rev() {
        let mut j = i + 1;
        // Collinear points stay on the hull: a shortcut must not pass through a vertex.
        while j < last && orientation(points[i], points[successors[j]], points[j]) == away_from_apex
        {
            j = successors[j];
        }
        successors[i] = j;
    }
    successors
}

#[inline]
fn is_blue(mesh: &Mesh, tail: Vertex, head: Vertex) -> bool {
    mesh.parent(tail, Color::Blue) == Some(head)
}
