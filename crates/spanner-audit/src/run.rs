//! Running every check.

use std::cmp::Reverse;

use anchors::{Anchors, ChargeError, LabelledEdge, Step};
use shortcuts::Network;
use spanner_check::GeometricGraph;
use tri_metric::Color;

use crate::bounds::Bounds;
use crate::crossings::Crossings;
use crate::{Audit, Lemma, Row, structure};

/// The network is not on the points that the anchors were selected for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the network and the anchors are on different points")]
#[non_exhaustive]
pub struct OtherPoints;

/// Checks a network against the lemmas, as the completion of these anchors.
///
/// It takes one local search for each edge of the triangulation: O(n log n) time on ordinary
/// input. Linked duplicates count as one point.
///
/// # Errors
/// If the two are on different points. A lemma that fails is a row, not an error.
pub fn audit(anchors: &Anchors, network: &Network) -> Result<Audit, OtherPoints> {
    audit_with_progress(anchors, network, |_| {})
}

/// [`audit`], which now and then reports the share of the work that is done.
///
/// # Errors
/// If the two are on different points.
pub fn audit_with_progress(
    anchors: &Anchors,
    network: &Network,
    progress: impl Fn(f64),
) -> Result<Audit, OtherPoints> {
    let (triangulation, points) = (anchors.triangulation(), anchors.points());
    let graph =
        GeometricGraph::from_petgraph(points, network).ok().filter(|_| points == network.points());
    let graph = graph.ok_or(OtherPoints)?;
    let place = |point| triangulation.representative(point);
    let is_link = |edge: &LabelledEdge| edge.2 == Step::Link && edge.0 == edge.1;
    let edges: Vec<_> = network
        .edges()
        .map(|e| (place(e.source), place(e.target), e.step))
        .filter(|e| !is_link(e))
        .collect();

    let mut audit = Audit::blank();
    check_charging(anchors, &edges, audit.row_mut(Lemma::Charging));
    let crossings = Crossings::find(triangulation, &edges, audit.row_mut(Lemma::Uncrossed));
    let mut bounds = Bounds::new(&graph, &crossings);
    let mesh = triangulation.mesh();
    // From coarse to fine, so that along a smooth shore few edges beat the worst one so far.
    let mut vertices: Vec<_> = mesh.vertices().collect();
    vertices.sort_by_key(|vertex| Reverse(vertex.rank().trailing_zeros() / 3));
    for (done, vertex) in vertices.into_iter().enumerate() {
        if done % 1024 == 0 {
            progress(done as f64 / mesh.vertices().len() as f64);
        }
        for anchor in
            Color::ALL.into_iter().filter_map(|color| anchors.anchor(mesh.index(vertex), color))
        {
            let members: Vec<_> =
                triangulation.fan(anchor.apex(), anchor.color()).members().collect();
            structure::check_uncrossed(
                &anchor,
                &members,
                &crossings,
                audit.row_mut(Lemma::Uncrossed),
            );
            structure::check_monotone(
                triangulation,
                &members,
                anchor.color(),
                audit.row_mut(Lemma::Monotone),
            );
            bounds.check_fan(&anchor, &members, &mut audit);
        }
    }
    Ok(audit)
}

fn check_charging(anchors: &Anchors, edges: &[LabelledEdge], row: &mut Row) {
    row.checked = edges.len();
    if let Err(error) = anchors::charge(anchors.points(), edges.iter().copied()) {
        let edge = match error {
            ChargeError::ChargedTwice { edges: [_, edge], .. }
            | ChargeError::WrongKind { edge } => Some(edge),
            _ => None,
        };
        row.fail(edge.map(|(a, b, _)| (a, b)), || error.to_string());
    }
}
