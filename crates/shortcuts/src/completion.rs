//! Gathering the edges of all six steps.

use anchors::{Anchors, Step};
use td_delaunay::mesh::Vertex;
use tri_metric::Color;

use crate::network::{Network, Record};
use crate::{blue_cones, white_cones};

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

    // Step 6 comes first, so that step 5 need not add the edges that step 6 would remove.
    let shortcuts = white_cones::Shortcuts::find(anchors);
    // With degree at most 4, there are at most two edges a vertex.
    let mut records = Vec::with_capacity(2 * mesh.vertices().len());
    mesh.append_to(&mut records, |vertex, records| {
        push_kept_anchors(anchors, vertex, records);
        let mut add = |a, b, step| records.push(record(a, b, step));
        blue_cones::edges_at(anchors, vertex, &mut add);
        white_cones::edges_at(anchors, &shortcuts, vertex, &mut add);
    });
    records.extend(shortcuts.edges().map(|(a, b)| record(a, b, Step::WhiteConeShortcut)));
    Network::of_records(triangulation.points().clone(), records)
}

#[inline(always)]
fn push_kept_anchors(anchors: &Anchors, tail: Vertex, records: &mut Vec<Record>) {
    let mesh = anchors.triangulation().mesh();
    for color in Color::ALL {
        let Some(apex) = mesh.parent(tail, color) else { continue };
        let step = if color.is_white() { Step::WhiteAnchor } else { Step::BlueAnchor };
        // Writing the edge and taking it back is cheaper than a mispredicted branch.
        let len = records.len() + usize::from(anchors.marks(tail).is_kept(color));
        records.push(Record::new(mesh.index(tail), mesh.index(apex), step));
        records.truncate(len);
    }
}
