//! The promises of refining.
#![no_main]

use spanner_oracle::{is_plane, max_degree, stretch};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (points, degree) = (spanner_fuzz::points(bytes), 3 + bytes.len() % 4);
    let refiner = spanner4::Refiner::new().max_degree(degree).effort(0.0005);
    let refined = spanner4::build(&points).unwrap().refine(&refiner).unwrap();
    let edges: Vec<_> = refined.network().edges().map(|edge| (edge.source, edge.target)).collect();
    assert!(is_plane(&points, &edges) && max_degree(points.len(), &edges) <= degree);
    let expected = stretch(&points, &edges);
    assert!(refined.stretch() == expected || (refined.stretch() / expected - 1.0).abs() < 1e-12);
    assert!(degree == 3 || refined.stretch() <= refined.paper_stretch());
});
