//! Searches that spare themselves work give what brute force does.

use point_sets::Kind;
use spanner_check::{GeometricGraph, Rules, Survey, Terrain};
use spanner_oracle::{self as oracle, Pair, shuffled};

#[test]
fn stars_and_stars_of_stars() {
    for seed in 0..12 {
        let points = Kind::ALL[seed % Kind::ALL.len()].generate(900, seed as u64);
        let centres = 1 + seed % 3;
        let mut edges: Vec<_> =
            (1..900).map(|leaf| (if leaf < centres { 0 } else { leaf % centres }, leaf)).collect();
        edges.extend(
            shuffled(900, seed as u64).chunks(2).take(seed * 30).map(|pair| (pair[0], pair[1])),
        );
        let found = GeometricGraph::new(&points, edges.clone()).unwrap().stretch().unwrap().factor;
        assert!((found / oracle::stretch(&points, &edges) - 1.0).abs() < 1e-12, "{seed}");
    }
}

#[test]
fn a_survey_notices_every_edge_that_goes_or_comes_back() {
    const SIDE: usize = 30;
    let jitter = Kind::Uniform.generate(SIDE * SIDE, 1);
    let place = |(i, [x, y]): (usize, &[f64; 2])| {
        [(i % SIDE) as f64 + x / 2.0, (i / SIDE) as f64 + y / 2.0]
    };
    let points: Vec<_> = jitter.iter().enumerate().map(place).collect();
    let across = (0..points.len()).filter(|i| i % SIDE > 0).map(|i| (i - 1, i));
    let lattice: Vec<Pair> = across.chain((SIDE..points.len()).map(|i| (i - SIDE, i))).collect();
    let terrain = Terrain::new(&points, &Rules::new()).unwrap();
    let (whole, mut survey) =
        (GeometricGraph::new(&points, lattice.clone()).unwrap(), Survey::default());
    let floor = 0.98 * whole.stretch().unwrap().factor;
    for lost in shuffled(lattice.len(), 2).into_iter().take(300) {
        let graph = whole
            .with_edges(lattice.iter().copied().filter(|&edge| edge != lattice[lost]))
            .unwrap();
        let worst = graph.on(&terrain).unwrap().glance(floor, &mut survey)[0].ratio;
        assert!((worst / graph.stretch().unwrap().factor - 1.0).abs() < 1e-12, "{lost}");
    }
}

#[test]
fn a_detour_through_a_hub_is_an_upper_bound_below_the_floor() {
    let corner = |i: u32| (f64::from(i) / 1000.0).sin_cos().into();
    let points: Vec<[f64; 2]> = (0..3000).map(corner).collect();
    let graph = GeometricGraph::new(&points, (1..3000).map(|i| (i - 1, i))).unwrap();
    let (mut sharing, mut exact) = (graph.router(), graph.router());
    for (from, floor) in (0..2000).step_by(7).zip([1.0, 1.02, 1.5].into_iter().cycle()) {
        let found = sharing.detour_above(from, from + 800, floor).unwrap();
        let detour = exact.detour(from, from + 800).unwrap();
        assert!(found >= detour - 1e-12 && (found < floor || found == detour), "{from}");
    }
}
