//! The promises of refining, against all-pairs Dijkstra.

use anchors::Step;
use point_sets::Kind;
use spanner_oracle::{self as oracle, Pair, cases, hard_sets, shuffled};
use spanner_refine::{RefineError, Refined, Refiner};
use td_delaunay::Triangulation;

fn refine(points: &[[f64; 2]], refiner: Refiner) -> Refined {
    refiner.refine(&Triangulation::new(points).unwrap()).unwrap()
}

fn pairs(network: &shortcuts::Network) -> Vec<Pair> {
    network.edges().map(|edge| (edge.source, edge.target)).collect()
}

#[test]
fn plane_connected_within_the_degree_and_never_worse() {
    let stored = cases().into_iter().map(|case| (case.name, case.points));
    let mut improved = 0;
    for (i, (name, points)) in stored.chain(hard_sets(4, 70)).chain(hard_sets(3, 4)).enumerate() {
        let triangulation = Triangulation::new(&points).unwrap();
        let paper = oracle::stretch(
            &points,
            &pairs(&shortcuts::complete(&anchors::select(&triangulation))),
        );
        for (degree, effort) in
            [(3, 0.002), (4, 0.002), ([5, 6, usize::MAX][i % 3], 0.002), (3, 0.0)]
        {
            let merged =
                Refiner::new().max_degree(degree).effort(effort).refine(&triangulation).unwrap();
            for refined in [merged.clone().link_duplicates(triangulation.duplicates()), merged] {
                let edges = pairs(refined.network());
                let stretch = oracle::stretch(&points, &edges);
                assert!(oracle::is_plane(&points, &edges), "{name}, degree {degree}");
                assert!(
                    oracle::max_degree(points.len(), &edges) <= degree,
                    "{name}, degree {degree}"
                );
                assert!(
                    (refined.stretch() / stretch - 1.0).abs() < 1e-12,
                    "{name}, degree {degree}"
                );
                assert!((refined.paper_stretch() / paper - 1.0).abs() < 1e-12, "{name}");
                assert!(degree == 3 || refined.stretch() <= refined.paper_stretch(), "{name}");
                let mut real = refined.network().edges().filter(|edge| edge.step != Step::Link);
                assert!(
                    real.all(|edge| (edge.step == Step::Refined) != refined.fell_back()),
                    "{name}"
                );
                improved += usize::from(!refined.fell_back());
            }
        }
    }
    assert!(improved > 300);
}

#[test]
fn it_falls_back_where_the_paper_cannot_be_beaten() {
    // No plane network on the square lattice has stretch below √2, which the paper's attains.
    let points = Kind::Grid.generate(100, 0);
    let refined = refine(&points, Refiner::new().effort(0.01));
    let paper = shortcuts::complete(&anchors::select(&Triangulation::new(&points).unwrap()));
    assert!(refined.fell_back() && refined.network().edges().eq(paper.edges()));

    // With no effort, the search stops at a network that is worse than the paper's.
    let points = Kind::Circle.generate(300, 1);
    assert!(refine(&points, Refiner::new().effort(0.0)).fell_back());
}

#[test]
fn more_links_give_less_stretch() {
    let points = Kind::Uniform.generate(1500, 1);
    for (degree, most) in [(3, 3.0), (4, 1.95), (5, 1.7), (6, 1.55)] {
        let stretch = refine(&points, Refiner::new().max_degree(degree)).stretch();
        assert!(stretch <= most, "degree {degree}: {stretch}");
    }
}

#[test]
fn a_lattice_of_degree_3_does_not_become_a_comb() {
    assert!(
        refine(&Kind::Grid.generate(10_000, 0), Refiner::new().max_degree(3).effort(0.2)).stretch()
            < 8.0
    );
}

#[test]
fn neither_threads_nor_input_order_change_the_result() {
    let points = Kind::Clusters.generate(9000, 2);
    let order = shuffled(points.len(), 1);
    let on = |threads, points: &[[f64; 2]]| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pairs(pool.install(|| refine(points, Refiner::new().effort(0.1))).network())
    };
    let mixed = on(3, &order.iter().map(|&i| points[i]).collect::<Vec<_>>());
    assert_eq!(
        oracle::normalized(mixed.into_iter().map(|(a, b)| (order[a], order[b]))),
        oracle::normalized(on(1, &points))
    );
}

#[test]
fn options_out_of_range_are_refused() {
    let triangulation = Triangulation::new(&[[0.0, 0.0]]).unwrap();
    let error = |refiner: Refiner| refiner.refine(&triangulation).unwrap_err();
    assert_eq!(error(Refiner::new().max_degree(2)), RefineError::Degree(2));
    for effort in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(error(Refiner::new().effort(effort)), RefineError::Effort(_)));
    }
}

#[cfg(feature = "serde")]
#[test]
fn loading_certifies_again() {
    let stored = |edges: &[Pair]| {
        let edges: Vec<_> = edges.iter().map(|(a, b)| format!(r#"[{a},{b},"refined"]"#)).collect();
        let points = "[[0.0,0.0],[1.0,0.0],[1.0,1.0],[0.0,1.0]]";
        format!(
            r#"{{"network":{{"version":1,"points":{points},"edges":[{}]}},"max_degree":4}}"#,
            edges.join(",")
        )
    };
    let load = |edges: &[Pair]| serde_json::from_str::<Refined>(&stored(edges));
    let square = [(0, 1), (1, 2), (2, 3), (0, 3)];
    assert_eq!(serde_json::to_string(&load(&square).unwrap()).unwrap(), stored(&square));
    for (edges, fault) in [
        (&square[..3], "above the paper's"),
        (&square[..2], "no path"),
        (&[(0, 2), (1, 3)], "cross"),
    ] {
        assert!(load(edges).unwrap_err().to_string().contains(fault));
    }
}
