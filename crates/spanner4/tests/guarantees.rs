//! The promises, on seeded inputs of every family.

use anchors::{ChargeError, LabelledEdge, charge};
use petgraph::algo::connected_components;
use spanner_oracle::{Family, Pair, hard_sets, is_plane, max_degree, shuffled, stretch};
use spanner4::{Builder, Duplicates, Error, InputError, Spanner, Step};

fn pairs(spanner: &Spanner) -> Vec<Pair> {
    spanner.edges().map(|edge| (edge.source, edge.target)).collect()
}

fn build(points: &[[f64; 2]], policy: Duplicates) -> Spanner {
    Builder::new().duplicates(policy).build(points).unwrap()
}

#[test]
fn plane_with_degree_4_and_stretch_20() {
    for (name, points) in hard_sets(12, 90).chain(hard_sets(10, 3)) {
        for policy in [Duplicates::Merge, Duplicates::Link] {
            let edges = pairs(&build(&points, policy));
            assert!(max_degree(points.len(), &edges) <= 4, "{name}");
            assert!(is_plane(&points, &edges), "{name}");
            assert!(stretch(&points, &edges) <= 20.0, "{name}");
        }
    }
}

#[test]
fn degree_3_in_convex_position() {
    for family in [Family::Convex, Family::Public(point_sets::Kind::Circle)] {
        for seed in 0..100 {
            let points = family.generate(3 + seed as usize, seed);
            for policy in [Duplicates::Merge, Duplicates::Link] {
                assert!(
                    max_degree(points.len(), &pairs(&build(&points, policy))) <= 3,
                    "{family:?} {seed}"
                );
            }
        }
    }
}

#[test]
fn the_charging_audit_passes_and_fails_when_an_anchor_is_forced_in() {
    let mut caught = 0;
    for (name, points) in hard_sets(6, 400) {
        let spanner = Builder::new().keep_stages(true).build(&points).unwrap();
        assert_eq!(charge(&points, spanner.edges()).err(), None, "{name}");

        let anchors =
            (0..points.len()).filter_map(|i| spanner.anchors()?.anchor(i, spanner4::Color::Red));
        for dropped in anchors.filter(|anchor| !anchor.is_kept()).take(1) {
            let forced = (dropped.tail(), dropped.apex(), Step::WhiteAnchor);
            let found = charge(&points, spanner.edges().map(LabelledEdge::from).chain([forced]));
            assert!(matches!(found, Err(ChargeError::ChargedTwice { .. })), "{name}");
            caught += 1;
        }
    }
    assert!(caught > 20);
}

#[test]
fn shuffling_changes_only_the_labels() {
    let by_position = |points: &[[f64; 2]]| -> Vec<_> {
        let sorted = |a: [f64; 2], b| if a < b { [a, b] } else { [b, a] };
        let spanner = spanner4::build(points).unwrap();
        spanner
            .edges()
            .map(|e| (sorted(points[e.source], points[e.target]), e.step, e.length))
            .collect()
    };
    for (name, points) in hard_sets(6, 300) {
        let mixed: Vec<_> = shuffled(points.len(), 1).into_iter().map(|i| points[i]).collect();
        assert_eq!(by_position(&mixed), by_position(&points), "{name}");
    }
}

#[test]
fn the_thread_count_changes_nothing() {
    for family in Family::all() {
        let points = family.generate(140_000, 2);
        let [one, others @ ..] = [1, 2, 3, 8, 64].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| spanner4::build(&points).unwrap())
        });
        assert!(others.iter().all(|many| one.edges().eq(many.edges())), "{family:?}");
        assert_eq!(charge(&points, one.edges()).err(), None, "{family:?}");
    }
}

#[test]
fn each_policy_for_duplicates() {
    let points = Family::Crowded.generate(300, 1);
    let (merged, linked) = (build(&points, Duplicates::Merge), build(&points, Duplicates::Link));
    let copies = merged.duplicates();
    assert!(copies.len() > 50);
    for copy in copies {
        assert_eq!(merged.neighbors(copy.copy()).len(), 0);
        assert_eq!(merged.representative(copy.copy()), copy.original());
    }

    assert_eq!(connected_components(linked.network()), 1);
    let (links, real): (Vec<_>, Vec<_>) = linked.edges().partition(|edge| edge.step == Step::Link);
    assert!(links.len() == copies.len() && links.iter().all(|edge| edge.length == 0.0));
    let places =
        real.iter().map(|e| (merged.representative(e.source), merged.representative(e.target)));
    assert_eq!(spanner_oracle::normalized(places), spanner_oracle::normalized(pairs(&merged)));

    let reject = Builder::new().duplicates(Duplicates::Reject);
    let found = reject.build(&[[1.0, 1.0], [0.0, 0.0], [-0.0, 0.0], [1.0, 1.0]]);
    assert_eq!(found.err(), Some(Error::Duplicate { first: 1, second: 2 }));
    assert_eq!(reject.build(&[[0.0, 0.0], [5e-324, 0.0]]).unwrap().edge_count(), 1);
}

#[test]
fn a_bad_point_is_named() {
    let error = spanner4::build(&[[0.0, 0.0], [f64::NAN, 0.0]]).unwrap_err();
    assert!(matches!(error, Error::Input(InputError::NotFinite { index: 1, .. })));
}

#[cfg(feature = "serde")]
#[test]
fn loading_checks_what_was_stored() {
    let text = concat!(
        r#"{"network":{"version":1,"points":[[0.0,0.0],[0.0,1.0],[0.0,0.0]],"#,
        r#""edges":[[0,1,"white_anchor"],[0,2,"link"]]},"keep_stages":true}"#
    );
    let loaded: Spanner = serde_json::from_str(text).unwrap();
    assert_eq!((loaded.representative(2), loaded.anchors().is_some()), (0, true));
    assert_eq!(serde_json::to_string(&loaded).unwrap(), text);
    assert!(serde_json::from_str::<Spanner>(&text.replace("[0,1,", "[1,2,")).is_err());

    for (name, points) in hard_sets(2, 60) {
        let spanner = build(&points, Duplicates::Link);
        let loaded: Spanner =
            serde_json::from_str(&serde_json::to_string(&spanner).unwrap()).unwrap();
        assert!(loaded.edges().eq(spanner.edges()), "{name}");
    }
}
