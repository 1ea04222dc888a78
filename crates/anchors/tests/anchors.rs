//! Steps 1 and 2, and the parts of a fan.

use anchors::{Anchors, Side, Step};
use petgraph::visit::IntoNeighbors;
use spanner_oracle::{Family, expected, hard_sets, normalized};
use td_delaunay::{Color, Triangulation};
use tri_metric::compare_tri_distances;

fn select(points: &[[f64; 2]]) -> Anchors {
    anchors::select(&Triangulation::new(points).unwrap())
}

#[test]
fn the_kept_anchors_are_those_of_the_sorted_greedy() {
    for (name, points) in hard_sets(12, 100) {
        let anchors = select(&points);
        let of = |step| {
            normalized(anchors.edges().filter(|e| e.step == step).map(|e| (e.source, e.target)))
        };
        assert_eq!(
            [Step::BlueAnchor, Step::WhiteAnchor].map(of),
            expected(&points).steps[..2],
            "{name}"
        );
    }
}

#[test]
fn a_chain_of_rivals_may_be_as_long_as_the_input() {
    // Red and green edges take turns along a zigzag, each longer than the last, or each shorter.
    for growth in [1e-6, -1e-6] {
        let mut at = [0.0, 0.0];
        let step = |i: i32| {
            let length = 1.0 + growth * f64::from(i);
            let [dx, dy] = if i % 2 == 0 { [0.0, 1.0] } else { [0.75f64.sqrt(), -0.5] };
            at = [at[0] + length * dx, at[1] + length * dy];
            at
        };
        let points: Vec<_> = (0..200_001).map(step).collect();
        let anchors = select(&points);
        let white: Vec<_> = anchors.edges().filter(|edge| edge.step == Step::WhiteAnchor).collect();
        assert_eq!(white.len(), 100_000);
        assert!(white.iter().all(|edge| edge.source % 2 == usize::from(growth < 0.0)));
    }
}

#[test]
fn an_anchor_is_the_shortest_edge_and_parts_its_fan() {
    for (name, points) in hard_sets(3, 80) {
        let anchors = select(&points);
        for (apex, color) in (0..points.len()).flat_map(|i| Color::ALL.map(|c| (i, c))) {
            let members: Vec<_> = anchors.triangulation().fan(apex, color).members().collect();
            let edge = |v: usize| [points[v].into(), points[apex].into()];
            let shortest =
                members.iter().min_by(|&&a, &&b| compare_tri_distances(edge(a), edge(b)));
            let Some(anchor) = anchors.anchor(apex, color) else {
                assert_eq!(shortest, None, "{name}");
                continue;
            };
            let at = members.iter().position(|&v| v == anchor.tail()).unwrap();
            // Members at one height tie in d▽, and the tie rule picks among them.
            assert!(compare_tri_distances(edge(members[at]), edge(*shortest.unwrap())).is_eq());
            assert_eq!((anchor.apex(), anchor.color()), (apex, color));
            assert_eq!(anchor.boundary(), [members[0], members[members.len() - 1]]);
            let (before, after) =
                (members[..at].to_vec(), members[at + 1..].iter().rev().copied().collect());
            let sides = match color {
                Color::Red => [after, before],
                Color::Green => [before, after],
                Color::Blue => [vec![], vec![]],
            };
            assert_eq!(
                [Side::White, Side::Blue].map(|s| anchor.side(s).collect::<Vec<_>>()),
                sides
            );
            let listed = anchors
                .edges()
                .any(|e| [e.source, e.target] == [apex.min(members[at]), apex.max(members[at])]);
            assert_eq!(anchor.is_kept(), listed, "{name}");
        }
    }
}

#[test]
fn the_view_is_the_owned_graph() {
    let anchors = select(&Family::Crowded.generate(150, 2));
    let owned = anchors.to_graph();
    for node in owned.node_indices() {
        let pair = |other: petgraph::graph::NodeIndex| (node.index(), other.index());
        assert_eq!(
            normalized(anchors.neighbors(node).map(pair)),
            normalized(owned.neighbors(node).map(pair))
        );
    }
}

#[cfg(feature = "serde")]
#[test]
fn loading_checks_what_was_stored() {
    let triangulation = r#"{"version":1,"points":[[0.0,0.0],[0.0,1.0]],"parents":[[1,null,null],[null,null,null]]}"#;
    let text = format!(r#"{{"triangulation":{triangulation},"edges":[[0,1,"white_anchor"]]}}"#);
    assert_eq!(
        serde_json::to_string(&serde_json::from_str::<Anchors>(&text).unwrap()).unwrap(),
        text
    );
    assert!(serde_json::from_str::<Anchors>(&text.replace("white", "blue")).is_err());
}
