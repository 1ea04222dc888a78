//! The charging table, and each way to break it.

use anchors::{ChargeError, LabelledEdge, Step, charge};
use spanner_oracle::cases;
use tri_metric::Sector::*;

/// A point, then one each in its positive red, negative green and positive blue cones.
const POINTS: [[f64; 2]; 4] = [[0.0, 0.0], [0.0, 2.0], [-2.0, 1.0], [-2.0, -1.0]];

#[test]
fn each_step_has_its_row() {
    let rows = [
        (3, [LeftBlue, RightBlue]),
        (1, [UpperWhite, LowerWhite]),
        (1, [UpperWhite, LeftBlue]),
        (1, [UpperWhite, LowerWhite]),
        (1, [RightBlue, LowerWhite]),
        (1, [RightBlue, LowerWhite]),
    ];
    for (step, (head, [at_tail, at_head])) in Step::PAPER.into_iter().zip(rows) {
        assert_eq!(charge(&POINTS, [(0, head, step)]), Ok(vec![[at_tail, at_head]]));
        assert_eq!(charge(&POINTS, [(head, 0, step)]), Ok(vec![[at_head, at_tail]]));
    }
}

#[test]
fn a_sector_charged_twice_is_named_with_its_edges() {
    let edges = [(0, 1, Step::WhiteAnchor), (0, 2, Step::WhiteAnchor)];
    let error = charge(&POINTS, edges).unwrap_err();
    assert_eq!(error, ChargeError::ChargedTwice { point: 0, sector: UpperWhite, edges });
    assert_eq!(
        error.to_string(),
        "the upper white sector of point 0 is charged twice, by 0–1 (step 2) and by 0–2 (step 2)"
    );
}

#[test]
fn an_edge_with_no_charge_is_named() {
    for edge in [(0, 1, Step::BlueAnchor), (0, 3, Step::WhiteConeEdge), (0, 0, Step::WhiteAnchor)] {
        assert_eq!(charge(&POINTS, [edge]), Err(ChargeError::WrongKind { edge }));
    }
    let edge = (0, 4, Step::BlueAnchor);
    assert_eq!(charge(&POINTS, [edge]), Err(ChargeError::NoSuchPoint { edge }));
}

#[test]
fn the_stored_spanners_pass() {
    for case in cases() {
        let labelled = Step::PAPER.into_iter().zip(case.steps.values());
        let edges: Vec<LabelledEdge> = labelled
            .flat_map(|(step, edges)| edges.iter().map(move |&(a, b)| (a, b, step)))
            .collect();
        assert_eq!(
            charge(&case.points, edges.clone()).unwrap().len(),
            edges.len(),
            "{}",
            case.name
        );
    }
}
