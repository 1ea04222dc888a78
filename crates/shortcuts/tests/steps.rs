//! All six steps against the stored cases and the paper's wording.

use anchors::Step;
use point_sets::Kind;
use shortcuts::Network;
use spanner_oracle::{Pair, cases, expected, hard_sets, normalized};
use td_delaunay::Triangulation;

fn complete(points: &[[f64; 2]]) -> Network {
    shortcuts::complete(&anchors::select(&Triangulation::new(points).unwrap()))
}

fn by_step(network: &Network) -> [Vec<Pair>; 6] {
    Step::PAPER.map(|step| {
        normalized(network.edges().filter(|e| e.step == step).map(|e| (e.source, e.target)))
    })
}

#[test]
fn the_stored_cases() {
    for case in cases() {
        let stored: Vec<_> = case.steps.into_values().collect();
        assert_eq!(by_step(&complete(&case.points)), stored[..], "{}", case.name);
    }
}

#[test]
fn every_step_equals_its_definition_and_is_exercised() {
    let mut counts = [0; 6];
    let large = (0..6).map(|seed| (format!("seed {seed}"), Kind::Uniform.generate(1200, seed)));
    for (name, points) in hard_sets(20, 120).chain(large) {
        let found = by_step(&complete(&points));
        assert_eq!(found, expected(&points).steps, "{name}");
        (0..6).for_each(|step| counts[step] += found[step].len());
    }
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn a_shortcut_stops_at_a_collinear_vertex() {
    // The rims of two dips lie on one line, which rises to the anchor at the west end.
    let points = [[8.0, 0.0], [6.0, -1.0], [4.0, 1.0], [2.0, 0.0], [0.0, 2.0], [4.0, 40.0]];
    assert_eq!(by_step(&complete(&points))[5], [(0, 2), (2, 4)]);
}

#[test]
fn one_fan_may_hold_every_point() {
    // A sawtooth on an arch: each tooth gets a shortcut, and no scan for it could stop early.
    let n = 300_000;
    let tooth = |i: usize| [i as f64, -((i * i) as f64) / (8 * n) as f64 - (i % 2) as f64];
    let points: Vec<_> = (0..=n).map(tooth).chain([[0.0, 4.0 * n as f64]]).collect();
    assert_eq!(by_step(&complete(&points))[5].len(), n / 2);
}
