//! Every measure against its all-pairs definition, on spanners and on graphs that are not.

use point_sets::Kind;
use spanner_check::{Crossing, GeometricGraph};
use spanner_oracle::{self as oracle, Pair, cases, hard_sets, shuffled};
use spanner4::{Builder, Duplicates};

type Sample = (String, Vec<[f64; 2]>, Vec<Pair>);

fn spanner(points: &[[f64; 2]], policy: Duplicates) -> Vec<Pair> {
    let spanner = Builder::new().duplicates(policy).build(points).unwrap();
    spanner.edges().map(|edge| (edge.source, edge.target)).collect()
}

/// A spanning tree of the edges, taken in a random order.
fn tree_of(n: usize, edges: &[Pair]) -> Vec<Pair> {
    let mut parts = petgraph::unionfind::UnionFind::new(n);
    shuffled(edges.len(), 3)
        .into_iter()
        .map(|i| edges[i])
        .filter(|&(a, b)| parts.union(a, b))
        .collect()
}

fn samples(rounds: u64, most: usize) -> impl Iterator<Item = Sample> {
    let on_points = hard_sets(rounds, most).flat_map(|(name, points)| {
        let (n, linked) = (points.len(), spanner(&points, Duplicates::Link));
        let order = shuffled(n, 1);
        let random: Vec<Pair> = order.windows(2).map(|pair| (pair[0], pair[1])).collect();
        let graphs = [
            ("merged", spanner(&points, Duplicates::Merge)),
            ("tree", tree_of(n, &linked)),
            (
                "thinned",
                linked.iter().enumerate().filter(|(i, _)| i % 23 != 5).map(|(_, &e)| e).collect(),
            ),
            ("one more edge", linked.iter().chain(random.first()).copied().collect()),
            ("two edges", random.iter().step_by(2).take(2).copied().collect()),
            ("star", (1..n).map(|i| (0, i)).collect()),
            ("random", random.iter().copied().chain((2..n).map(|i| (i / 2, i))).collect()),
            ("linked", linked),
        ];
        graphs.map(|(kind, edges)| (format!("{kind}: {name}"), points.clone(), edges))
    });
    let curves = [0.0, 0.002, 0.02, 0.3].into_iter().map(move |opening| {
        let step = if opening == 0.0 { std::f64::consts::TAU / most as f64 } else { 0.1 };
        let at = |i: usize| {
            [f64::cos, f64::sin].map(|f| (1.0 + opening * i as f64) * f(step * i as f64))
        };
        let edges = (1..most + usize::from(opening == 0.0)).map(|i| (i - 1, i % most)).collect();
        (format!("spiral {opening}"), (0..most).map(at).collect(), edges)
    });
    on_points.chain(curves)
}

fn assert_close(found: f64, expected: f64, name: &str) {
    assert!(
        found == expected || (found / expected - 1.0).abs() < 1e-12,
        "{name}: {found} is not {expected}"
    );
}

#[test]
fn stretch_equals_all_pairs_dijkstra() {
    let mut disconnected = 0;
    for (name, points, edges) in samples(5, 70).chain(samples(1, 500)) {
        let graph = GeometricGraph::new(&points, edges.clone()).unwrap();
        match graph.stretch() {
            Ok(stretch) => {
                let expected = oracle::stretch(&points, &edges);
                assert_close(stretch.factor, expected, &name);
                if expected.is_finite() {
                    let floor = 0.25 + 0.75 * expected;
                    let above = graph.detours_above(floor * (1.0 - 1e-9)).unwrap();
                    assert_close(above.first().map_or(1.0, |worst| worst.ratio), expected, &name);
                    assert_eq!(graph.detours_above(expected * (1.0 + 1e-9)).unwrap(), [], "{name}");
                }
            }
            Err(apart) => {
                assert!(
                    oracle::distances_from(&points, &edges, apart.pair.0)[apart.pair.1]
                        .is_infinite(),
                    "{name}"
                );
                disconnected += 1;
            }
        }
    }
    assert!(disconnected > 20);
}

#[test]
fn stretch_is_exact_across_blocks_and_threads() {
    for kind in [Kind::Circle, Kind::Clusters, Kind::TwoColumns] {
        let points = kind.generate(2200, 4);
        let edges = spanner(&points, Duplicates::Merge);
        let graph = GeometricGraph::new(&points, edges.clone()).unwrap();
        let [one, many] = [1, 3].map(|threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| graph.stretch().unwrap())
        });
        assert_eq!(one, many);
        assert_close(one.factor, oracle::stretch(&points, &edges), kind.name());
    }
}

#[test]
fn the_stored_stretches() {
    for case in cases() {
        let graph = GeometricGraph::new(&case.points, case.steps.into_values().flatten()).unwrap();
        let found = graph.stretch().unwrap().factor;
        assert!(
            case.stretch.map_or(found <= 20.0, |stored| (found / stored - 1.0).abs() < 1e-9),
            "{}",
            case.name
        );
    }
}

#[test]
fn planarity_equals_the_all_pairs_test() {
    let mut faults = [0, 0];
    for (name, points, edges) in samples(10, 50).chain(samples(60, 7)) {
        let found = GeometricGraph::new(&points, edges.clone()).unwrap().planarity();
        assert_eq!(found.is_ok(), oracle::is_plane(&points, &edges), "{name}");
        // What is named must be a fault on its own.
        let (kind, named, edges) = match found {
            Err(Crossing::Edges((a, b), (c, d))) => (0, vec![a, b, c, d], vec![(0, 1), (2, 3)]),
            Err(Crossing::PointOnEdge { point, edge: (a, b) }) => {
                (1, vec![a, b, point], vec![(0, 1)])
            }
            _ => continue,
        };
        let named: Vec<_> = named.into_iter().map(|i| points[i]).collect();
        assert!(!oracle::is_plane(&named, &edges), "{name}");
        faults[kind] += 1;
    }
    assert!(faults.iter().all(|&count| count > 100), "{faults:?}");
}

#[test]
fn routes_are_shortest_paths() {
    for (name, points, edges) in samples(1, 60).filter(|sample| !sample.1.is_empty()) {
        let graph = GeometricGraph::new(&points, edges.clone()).unwrap();
        let (mut router, edges) = (graph.router(), oracle::normalized(edges));
        for from in [0, points.len() / 2] {
            for (to, expected) in
                oracle::distances_from(&points, &edges, from).into_iter().enumerate()
            {
                let Some(route) = router.route(from, to) else {
                    assert!(expected.is_infinite(), "{name}");
                    continue;
                };
                assert_eq!((route.path[0], route.path[route.path.len() - 1]), (from, to));
                let joined = |a: usize, b: usize| {
                    points[a] == points[b] || edges.contains(&(a.min(b), a.max(b)))
                };
                assert!(route.path.windows(2).all(|hop| joined(hop[0], hop[1])), "{name}");
                // The oracle's own sums are coarse where they are subnormal.
                assert!((route.length - expected).abs() <= 1e-12 * expected + 1e-321, "{name}");
            }
        }
        assert_eq!(router.route(0, points.len()), None);
    }
}

#[test]
fn lightness_uses_the_minimum_spanning_tree() {
    for (name, points) in hard_sets(4, 150) {
        let points: Vec<_> = points
            .iter()
            .map(|p| p.map(|v| if name.contains("Subnormal") { v * 1e100 } else { v }))
            .collect();
        let graph = GeometricGraph::new(&points, spanner(&points, Duplicates::Merge)).unwrap();
        let tree = oracle::spanning_tree_length(&points);
        assert_close(
            graph.lightness(),
            if tree > 0.0 { graph.total_length() / tree } else { 1.0 },
            &name,
        );
    }
}
