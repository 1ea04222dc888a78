//! The scheme that bounds the degree: each edge takes one of four sectors at each end.

use tri_metric::{Cone, Coordinates, InputError, Point, Sector};

use crate::{LabelledEdge, Step};

/// Why a list of edges does not follow the charging scheme.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ChargeError {
    /// The points were refused.
    #[error(transparent)]
    Input(#[from] InputError),
    /// An end of an edge is not a point.
    #[error("edge {} ends at an index that is out of range", describe(.edge))]
    NoSuchPoint {
        /// The edge.
        edge: LabelledEdge,
    },
    /// The scheme has no row for an edge: it has the wrong colour, no length, or another step.
    #[error("edge {} is not of a kind that the scheme charges", describe(.edge))]
    WrongKind {
        /// The edge.
        edge: LabelledEdge,
    },
    /// Two edges take one sector.
    #[error(
        "the {sector} sector of point {point} is charged twice, by {} and by {}",
        describe(&.edges[0]),
        describe(&.edges[1])
    )]
    ChargedTwice {
        /// The index of the point.
        point: usize,
        /// The sector.
        sector: Sector,
        /// The two edges, in the order given, each with `point` first.
        edges: [LabelledEdge; 2],
    },
}

fn describe((a, b, step): &LabelledEdge) -> String {
    format!("{a}–{b} (step {step})")
}

/// Gives each edge's sector at its first end and at its second, in O(n + m) time.
///
/// ```
/// use anchors::{Step, charge};
/// use tri_metric::Sector;
///
/// let points = [[0.0, 0.0], [1.0, 0.1], [2.0, 0.1]];
/// let sectors = charge(&points, [(0, 1, Step::BlueAnchor)])?;
/// assert_eq!(sectors, [[Sector::RightBlue, Sector::LeftBlue]]);
/// assert!(charge(&points, [(0, 1, Step::BlueAnchor), (0, 2, Step::BlueAnchor)]).is_err());
/// # Ok::<(), anchors::ChargeError>(())
/// ```
///
/// # Errors
/// Names the first sector that is charged twice and its two edges, or an edge that has no charge.
pub fn charge<P: Coordinates>(
    points: &[P],
    edges: impl IntoIterator<Item: Into<LabelledEdge>>,
) -> Result<Vec<[Sector; 2]>, ChargeError> {
    let points = tri_metric::checked_points(points)?;
    let mut holders: Vec<[Option<(u32, Step)>; 4]> = vec![[None; 4]; points.len()];
    let charge_one = |edge @ (a, b, step): LabelledEdge| {
        let (&p, &q) = points.get(a).zip(points.get(b)).ok_or(ChargeError::NoSuchPoint { edge })?;
        let sectors = sectors(p, q, step).ok_or(ChargeError::WrongKind { edge })?;
        for (point, other, sector) in [(a, b, sectors[0]), (b, a, sectors[1])] {
            if let Some(held) = holders[point][sector as usize].replace((other as u32, step)) {
                let edges = [(point, held.0 as usize, held.1), (point, other, step)];
                return Err(ChargeError::ChargedTwice { point, sector, edges });
            }
        }
        Ok(sectors)
    };
    edges.into_iter().map(Into::into).map(charge_one).collect()
}

/// The paper's table.
fn sectors(p: Point, q: Point, step: Step) -> Option<[Sector; 2]> {
    let cone = Cone::of(p, q)?;
    let leaving = Cone::Positive(cone.color());
    let [at_tail, at_head] = [leaving.sector(), leaving.opposite().sector()];
    let [at_tail, at_head] = match (step, cone.color().is_white()) {
        (Step::BlueAnchor, false) => [at_tail, at_head],
        (Step::WhiteAnchor | Step::BlueConeShortcut, true) => [at_tail, at_head],
        (Step::BlueConeEdge, true) => [at_tail, Sector::LeftBlue],
        (Step::WhiteConeEdge | Step::WhiteConeShortcut, true) => [Sector::RightBlue, at_head],
        _ => return None,
    };
    Some(if cone.is_positive() { [at_tail, at_head] } else { [at_head, at_tail] })
}
