//! Steps 5 and 6: the canonical paths of white fans.

use anchors::{Anchors, Step};
use td_delaunay::mesh::{Mesh, Vertex, VertexMap};
use tri_metric::{Color, Orientation, orientation};

use crate::canonical::{self, Entering};

/// Step 5: adds the white canonical edges that enter `head` in white cones.
#[inline]
pub(crate) fn edges_at(
    anchors: &Anchors,
    shortcuts: &Shortcuts,
    head: Vertex,
    add: &mut impl FnMut(Vertex, Vertex, Step),
) {
    let mesh = anchors.triangulation().mesh();
    for (edge, fan) in [(Color::Green, Color::Red), (Color::Red, Color::Green)] {
        let Entering { tail, exists } = canonical::entering(mesh, head, edge, fan);
        // What counts is the edge's own anchor, at its head, not that
        // of the fan it is canonical in.
        if exists & !anchors.marks(head).keeps_white_fan(edge) & !shortcuts.leaves[tail] {
            add(tail, head, Step::WhiteConeEdge);
        }
    }
}

/// Step 6: the shortcuts over the blue edges on the white side of each white fan.
pub(crate) struct Shortcuts {
    edges: Vec<(Vertex, Vertex)>,
    /// Whether a shortcut leaves a vertex. It replaces the one edge of step 5 that could.
    leaves: VertexMap<bool>,
}

impl Shortcuts {
    pub(crate) fn find(anchors: &Anchors) -> Self {
        let mesh = anchors.triangulation().mesh();
        let mut edges = Vec::new();
        mesh.append_to(&mut edges, |apex, edges| {
            // The white side is the east end of a red fan, and the upper end of a green one.
            if may_have_shortcut(anchors, apex, mesh.last_in_fan(apex, Color::Red), Color::Red) {
                in_fan(anchors, Color::Red, mesh.fan(apex, Color::Red).rev(), edges);
            }
            if may_have_shortcut(anchors, apex, mesh.first_in_fan(apex, Color::Green), Color::Green)
            {
                in_fan(anchors, Color::Green, mesh.fan(apex, Color::Green), edges);
            }
        });
        let mut leaves = mesh.map(|_| false);
        edges.iter().for_each(|&(tail, _)| leaves[tail] = true);
        Self { edges, leaves }
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex)> {
        self.edges.iter().copied()
    }
}

/// A shortcut spans two edges at least. This rules out most fans, without a branch: those whose
/// anchor is the white-side boundary, or is joined to it.
#[inline(always)]
fn may_have_shortcut(
    anchors: &Anchors,
    apex: Vertex,
    boundary: Option<Vertex>,
    color: Color,
) -> bool {
    let mesh = anchors.triangulation().mesh();
    let first = boundary.unwrap_or(apex);
    // The anchor is the highest member, so the edge before it is white, and leaves it.
    let white = if color == Color::Red { Color::Green } else { Color::Red };
    let second = canonical::entering(mesh, first, white, color);
    let is_anchor = |member| anchors.marks(member).is_anchor(color);
    boundary.is_some() & !is_anchor(first) & !(second.exists & is_anchor(second.tail))
}

/// Adds the shortcuts of one fan, whose members come from the white side.
fn in_fan(
    anchors: &Anchors,
    color: Color,
    mut members: impl Iterator<Item = Vertex>,
    edges: &mut Vec<(Vertex, Vertex)>,
) {
    let mesh = anchors.triangulation().mesh();
    let is_anchor = |member| anchors.marks(member).is_anchor(color);
    let mut current = members.next();
    while let Some(from) = current.filter(|&member| !is_anchor(member)) {
        current = members.next();
        if let Some(to) = current.filter(|&to| is_blue(mesh, from, to)) {
            let mut path = vec![from, to];
            while !is_anchor(path[path.len() - 1])
                && let Some(next) = members.next()
            {
                path.push(next);
            }
            return along_path(mesh, color, &path, edges);
        }
    }
}

fn along_path(mesh: &Mesh, color: Color, path: &[Vertex], edges: &mut Vec<(Vertex, Vertex)>) {
    let away_from_apex = match color {
        Color::Red => Orientation::Counterclockwise,
        _ => Orientation::Clockwise,
    };
    let successors = hull_successors(mesh, path, away_from_apex);
    let mut i = 0;
    while i + 1 < path.len() {
        if is_blue(mesh, path[i], path[i + 1]) {
            edges.push((path[successors[i]], path[i]));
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
