//! Gathering the edges of all six steps.

use std::hint::select_unpredictable;

use anchors::{Anchors, Step};
use td_delaunay::mesh::{Vertex, VertexMap};
use tri_metric::Color;

use crate::canonical::Paths;
use crate::network::{Network, Record};
use crate::{blue_cones, white_cones};

/// For each vertex and colour: the step that takes the edge to that parent, if one does.
type Steps = VertexMap<[Option<Step>; 3]>;

/// Runs steps 3 to 6, and returns the whole spanner, anchors included.
///
/// It takes O(n) time, however large the fans are. Duplicates get no edges: see
/// [`Network::link_duplicates`].
///
/// ```
/// let triangulation = td_delaunay::Triangulation::new(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]])?;
/// let network = shortcuts::complete(&anchors::select(&triangulation));
/// assert_eq!(network.neighbors(1).count(), 2);
/// # Ok::<(), td_delaunay::InputError>(())
/// ```
pub fn complete(anchors: &Anchors) -> Network {
    let triangulation = anchors.triangulation();
    let mesh = triangulation.mesh();
    let record = |a: Vertex, b: Vertex, step| Record::new(mesh.index(a), mesh.index(b), step);

    let paths = Paths::new(mesh);
    let mut steps = mesh.map(|tail| {
        let white = |color| white_step(anchors, &paths, tail, color);
        let is_anchor = anchors.marks(tail).is_kept(Color::Blue);
        [white(Color::Red), white(Color::Green), is_anchor.then_some(Step::BlueAnchor)]
    });
    let shortcuts = shortcuts(anchors, &paths, &steps);
    drop(paths);

    for &(from, to, step) in &shortcuts {
        if step == Step::BlueConeShortcut {
            (steps[from][Color::Red as usize], steps[to][Color::Green as usize]) = (None, None);
        } else {
            steps[from] = steps[from].map(|step| step.filter(|&step| step != Step::WhiteConeEdge));
        }
    }
    let shortcuts: Vec<_> = shortcuts.into_iter().map(|(a, b, step)| record(a, b, step)).collect();
    let records = mesh.list_edges(&steps, Step::BlueAnchor, record, &shortcuts);
    Network::of_records(triangulation.points().clone(), records)
}

/// Which of steps 2, 3 and 5 takes a white edge. Each is near a coin toss, so nothing branches.
#[inline(always)]
fn white_step(anchors: &Anchors, paths: &Paths, tail: Vertex, color: Color) -> Option<Step> {
    let takers = [
        (white_cones::is_needed(anchors, paths, tail, color), Step::WhiteConeEdge),
        (blue_cones::is_canonical(paths, tail, color), Step::BlueConeEdge),
        (anchors.marks(tail).is_kept(color), Step::WhiteAnchor),
    ];
    takers
        .into_iter()
        .fold(None, |later, (takes, step)| select_unpredictable(takes, Some(step), later))
}

/// Those of steps 4 and 6.
fn shortcuts(anchors: &Anchors, paths: &Paths, steps: &Steps) -> Vec<(Vertex, Vertex, Step)> {
    let is_step_3 = |tail, color| steps[tail][color as usize] == Some(Step::BlueConeEdge);
    let mut shortcuts = Vec::new();
    paths.mesh.append_to(&mut shortcuts, |vertex, list| {
        if let Some(above) = blue_cones::shortcut_from(paths, vertex, is_step_3) {
            list.push((vertex, above, Step::BlueConeShortcut));
        }
        let mut add = |from, to| list.push((from, to, Step::WhiteConeShortcut));
        white_cones::shortcuts_beside(anchors, paths, (vertex, Color::Red), &mut add);
        white_cones::shortcuts_beside(anchors, paths, (vertex, Color::Green), &mut add);
    });
    shortcuts
}
