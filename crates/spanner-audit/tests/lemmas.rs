//! The audit passes on every run, and each row fails on a graph broken for it.

use anchors::{Anchors, LabelledEdge, Step};
use point_sets::Kind;
use shortcuts::Network;
use spanner_audit::{Audit, Lemma, audit};
use spanner_oracle::{cases, hard_sets};
use td_delaunay::{Color, Triangulation};

fn run(points: &[[f64; 2]]) -> (Anchors, Network) {
    let anchors = anchors::select(&Triangulation::new(points).unwrap());
    let network = shortcuts::complete(&anchors);
    (anchors, network)
}

fn audit_of(anchors: &Anchors, edges: impl Iterator<Item = LabelledEdge>) -> Audit {
    audit(anchors, &Network::new(anchors.points(), edges).unwrap()).unwrap()
}

#[test]
fn every_run_passes_and_every_row_is_exercised() {
    let mut checked = vec![0; Lemma::ALL.len()];
    for (name, points) in
        cases().into_iter().map(|case| (case.name, case.points)).chain(hard_sets(12, 400))
    {
        let (anchors, network) = run(&points);
        let merged = audit(&anchors, &network).unwrap();
        assert!(merged.passed(), "{name}: {merged:?}");
        let linked = network.link_duplicates(anchors.triangulation().duplicates());
        assert!(audit(&anchors, &linked).unwrap().passed(), "{name}");
        merged.rows().iter().zip(&mut checked).for_each(|(row, total)| *total += row.checked);
    }
    assert!(checked.iter().all(|&total| total > 10), "{checked:?}");
}

#[test]
fn each_bound_fails_when_a_way_round_is_cut() {
    let (anchors, network) = run(&Kind::Uniform.generate(6000, 1));
    let sound = audit(&anchors, &network).unwrap();
    for row in sound.rows().iter().filter(|row| row.lemma as usize > Lemma::Monotone as usize) {
        // Isolating the tail leaves the edge in its class: a shortcut across it ends elsewhere.
        let (tail, _) = row.edge.unwrap();
        let edges = network.edges().filter(|e| e.source != tail && e.target != tail);
        let broken = audit_of(&anchors, edges.map(Into::into));
        assert!(!broken.row(row.lemma).passed() && !broken.passed(), "{:?}", row.lemma);
    }
}

#[test]
fn a_bound_fails_on_a_detour_that_is_only_too_long() {
    // The blue edge 1–0 has d▽ = 1, so its bound is 3, and the way round is 2·√(1/4 + h²).
    for (height, passes) in [(1.41, true), (1.42, false)] {
        let (anchors, _) = run(&[[0.0, 0.0], [1.0, 0.0], [0.5, height]]);
        let found =
            audit_of(&anchors, [(0, 2, Step::WhiteAnchor), (1, 2, Step::WhiteAnchor)].into_iter());
        let row = found.row(Lemma::BlueUncrossed);
        assert_eq!((row.passed(), row.edge), (passes, Some((1, 0))));
        assert!((row.worst_ratio.unwrap() - 2.0 * 0.5f64.hypot(height) / 3.0).abs() < 1e-12);
        assert!(!found.row(Lemma::Charging).passed());
    }
}

#[test]
fn a_shortcut_across_an_anchor_fails() {
    let (anchors, network) = run(&[[0.0, 0.0], [4.0, 0.1], [2.0, -2.0], [2.0, 2.0]]);
    assert_eq!(anchors.anchor(3, Color::Red).unwrap().tail(), 2);
    let shortcut = (0, 1, Step::WhiteConeShortcut);
    let broken = audit_of(&anchors, network.edges().map(Into::into).chain([shortcut]));
    assert_eq!(broken.row(Lemma::Uncrossed).fault.as_deref(), Some("0–1 crosses 2–3"));
}

#[test]
fn other_points_are_refused() {
    assert!(audit(&run(&[[0.0, 0.0]]).0, &run(&[[1.0, 0.0]]).1).is_err());
}
