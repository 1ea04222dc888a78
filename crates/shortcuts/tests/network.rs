//! The network as a container, and as a petgraph graph.

use anchors::Step;
use petgraph::Direction::Incoming;
use petgraph::algo::dijkstra;
use petgraph::visit::{EdgeRef, IntoEdgesDirected};
use shortcuts::{Network, NetworkError};
use spanner_oracle::Family;
use td_delaunay::Triangulation;

#[test]
fn the_view_is_the_owned_graph() {
    let triangulation = Triangulation::new(&Family::Crowded.generate(150, 2)).unwrap();
    let network = shortcuts::complete(&anchors::select(&triangulation));
    let network = network.link_duplicates(triangulation.duplicates());
    let owned = network.to_graph();
    for node in owned.node_indices() {
        assert_eq!(network.neighbors(node.index()).len(), owned.neighbors(node).count());
        assert!(network.edges_directed(node, Incoming).all(|edge| edge.target() == node));
        assert_eq!(
            dijkstra(&network, node, None, |edge| *edge.weight()),
            dijkstra(&owned, node, None, |edge| *edge.weight())
        );
    }
    assert_eq!(network.neighbors(150).len() + network.neighbors(usize::MAX).len(), 0);
}

#[test]
fn bad_edges_are_named() {
    let new = |edges: &[(usize, usize)]| {
        Network::new(&[[0.0, 0.0], [1.0, 0.0]], edges.iter().map(|&(a, b)| (a, b, Step::Refined)))
            .err()
    };
    assert_eq!(new(&[(0, 1)]), None);
    assert_eq!(new(&[(0, 2)]), Some(NetworkError::BadEdge(0, 2)));
    assert_eq!(new(&[(1, 1)]), Some(NetworkError::BadEdge(1, 1)));
    assert_eq!(new(&[(0, 1), (1, 0)]), Some(NetworkError::RepeatedEdge(0, 1)));
}

#[cfg(feature = "serde")]
#[test]
fn loading_checks_what_was_stored() {
    let text = r#"{"version":1,"points":[[0.0,0.0],[0.0,1.0]],"edges":[[0,1,"refined"]]}"#;
    let load = |text: &str| serde_json::from_str::<Network>(text);
    assert_eq!(serde_json::to_string(&load(text).unwrap()).unwrap(), text);
    assert!(load(&text.replace("[0,1,", "[0,2,")).is_err());
    assert!(load(&text.replace(":1,", ":2,")).is_err());
}

#[test]
fn cliques_and_isomorphism_agree_with_an_owned_copy() {
    use petgraph::algo::{is_isomorphic, maximal_cliques};
    let stages = |seed| {
        let points = point_sets::Kind::Uniform.generate(30, seed);
        let anchors = anchors::select(&td_delaunay::Triangulation::new(&points).unwrap());
        (shortcuts::complete(&anchors), anchors)
    };
    let ((network, anchors), (other, _)) = (stages(1), stages(2));
    let triangulation = anchors.triangulation();
    assert!(is_isomorphic(&network, &network.to_graph()) && !is_isomorphic(&network, &other));
    assert!(is_isomorphic(&anchors, &anchors.to_graph()));
    assert!(is_isomorphic(triangulation, &triangulation.to_graph()));

    let (cliques, expected) = (maximal_cliques(&network), maximal_cliques(&network.to_graph()));
    assert!(cliques.len() == expected.len() && cliques.iter().all(|c| expected.contains(c)));
}
