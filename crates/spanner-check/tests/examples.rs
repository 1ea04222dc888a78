//! Graphs whose measures are known.

use point_sets::Kind;
use spanner_check::{Crossing, GeometricGraph, GraphError};

#[test]
fn two_columns_need_degree_3() {
    let mut last_cycle = 0.0;
    for n in [24, 96, 384, 1536] {
        let points = Kind::TwoColumns.generate(n, 0);
        let ours =
            GeometricGraph::from_petgraph(&points, spanner4::build(&points).unwrap().network())
                .unwrap();
        assert_eq!(ours.max_degree(), 3);
        assert!(ours.stretch().unwrap().factor < 1.5);

        let sides = (1..n).filter(|&i| i != n / 2).map(|i| (i - 1, i));
        let cycle =
            GeometricGraph::new(&points, sides.chain([(0, n / 2), (n / 2 - 1, n - 1)])).unwrap();
        let stretch = cycle.stretch().unwrap().factor;
        assert!(cycle.max_degree() == 2 && cycle.planarity().is_ok());
        assert!(stretch > 1.7 * last_cycle, "{n}: {stretch}");
        last_cycle = stretch;
    }
    assert!(last_cycle > 20.0);
}

#[test]
fn overlaps_and_vertical_edges() {
    let points = [[0.0, 0.0], [0.0, 1.0], [0.0, 2.0], [-1.0, 0.5], [1.0, 0.5]];
    let fault = |edges: &[(usize, usize)]| {
        GeometricGraph::new(&points, edges.to_vec()).unwrap().planarity().err()
    };
    assert_eq!(fault(&[(0, 1), (1, 2), (3, 0), (0, 4)]), None);
    assert_eq!(fault(&[(0, 1), (3, 4)]), Some(Crossing::Edges((0, 1), (3, 4))));
    assert_eq!(fault(&[(2, 0)]), Some(Crossing::PointOnEdge { point: 1, edge: (0, 2) }));
    assert_eq!(fault(&[(0, 1), (0, 2)]), Some(Crossing::PointOnEdge { point: 1, edge: (0, 2) }));
}

#[test]
fn statistics_survive_extreme_scales() {
    for unit in [1.0, 1e-200, 2e149] {
        let points = [[0.0, 0.0], [3.0, 0.0], [3.0, 4.0], [3.0, 4.0]].map(|p| p.map(|v| v * unit));
        let graph = GeometricGraph::new(&points, [(0, 1), (1, 0), (1, 2), (2, 0)]).unwrap();
        let (longest, length) = graph.longest_edge().unwrap();
        assert_eq!(
            (graph.edges().len(), graph.degree_histogram(), longest),
            (3, vec![1, 0, 3], (0, 2))
        );
        for (found, expected) in [
            (length / unit, 5.0),
            (graph.total_length() / unit, 12.0),
            (graph.lightness(), 12.0 / 7.0),
        ] {
            assert!((found - expected).abs() < 1e-12);
        }
    }
}

#[test]
fn bad_edges_are_named() {
    let error = |edge| GeometricGraph::new(&[[0.0, 0.0], [1.0, 0.0]], [edge]).unwrap_err();
    assert_eq!(error((0, 2)), GraphError::NoSuchPoint(0, 2));
    assert_eq!(error((1, 1)), GraphError::Loop(1));
}
