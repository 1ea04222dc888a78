//! Fans, triangles, paths, and the petgraph view.

use std::collections::HashSet;

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::algo::{dijkstra, kosaraju_scc};
use petgraph::visit::{EdgeRef, IntoNeighborsDirected};
use spanner_oracle::{Family, hard_sets, normalized};
use td_delaunay::{Color, Triangulation};
use tri_metric::{Homothet, Orientation, Scale, distance, orientation};

fn each_triangulation(check: impl Fn(&str, &Triangulation, &dyn Fn(usize, usize) -> bool)) {
    for (name, points) in hard_sets(6, 60) {
        let triangulation = Triangulation::new(&points).unwrap();
        let edges = triangulation.edges().flat_map(|e| [(e.tail, e.head), (e.head, e.tail)]);
        let edges: HashSet<_> = edges.collect();
        check(&name, &triangulation, &|a, b| edges.contains(&(a, b)));
    }
}

#[test]
fn a_fan_is_the_children_in_angular_order_and_a_path() {
    each_triangulation(|name, triangulation, joined| {
        let points = triangulation.points();
        for (apex, color) in (0..points.len()).flat_map(|i| Color::ALL.map(|c| (i, c))) {
            let mut children: Vec<_> = (0..points.len())
                .filter(|&v| triangulation.parent(v, color) == Some(apex))
                .collect();
            let turn = |a: usize, b: usize| orientation(points[apex], points[a], points[b]) as u8;
            children.sort_by(|&a, &b| turn(b, a).cmp(&turn(a, b)));
            let fan = triangulation.fan(apex, color);
            assert_eq!(fan.members().collect::<Vec<_>>(), children, "{name}");
            assert!(fan.members().rev().eq(children.iter().copied().rev()), "{name}");
            assert!(children.windows(2).all(|pair| joined(pair[0], pair[1])), "{name}");
            if let [_, a, b, c, ..] = children[..] {
                assert_eq!(fan.canonical_path(c, a), Some(vec![c, b, a]));
                assert_eq!(fan.canonical_path(a, apex), None);
            }
        }
    });
}

#[test]
fn the_triangles_are_all_the_inner_faces() {
    each_triangulation(|name, triangulation, joined| {
        let points = triangulation.points();
        let mut sides = HashSet::new();
        for [a, b, c] in triangulation.triangles() {
            assert_eq!(orientation(points[a], points[b], points[c]), Orientation::Counterclockwise);
            assert!([(a, b), (b, c), (c, a)].iter().all(|&s| joined(s.0, s.1) && sides.insert(s)));
        }
        let vertices = triangulation.mesh().vertices().len().max(1);
        assert_eq!(sides.len() / 3, triangulation.edge_count() + 1 - vertices, "Euler: {name}");
    });
}

#[test]
fn monotone_paths_are_short_and_stay_in_their_triangle() {
    each_triangulation(|name, triangulation, joined| {
        let (points, n) = (triangulation.points(), triangulation.points().len());
        let scale = Scale::for_points(points);
        let length =
            |a: usize, b: usize| distance(scale.magnify(points[a]), scale.magnify(points[b]));
        for (p, q) in (0..n * n).map(|i| (i / n, i % n)) {
            let path = triangulation.monotone_path(p, q).unwrap();
            assert_eq!(
                [path[0], path[path.len() - 1]],
                [p, q].map(|i| triangulation.representative(i))
            );
            assert!(path.windows(2).all(|step| joined(step[0], step[1])), "{name}");
            assert!(
                path.iter().all(|&v| Homothet::around(points[p], points[q]).contains(points[v]))
            );
            let total: f64 = path.windows(2).map(|step| length(step[0], step[1])).sum();
            assert!(total <= 2.0 * length(p, q) * (1.0 + 1e-12), "{name}");
        }
        assert_eq!(triangulation.monotone_path(0, n), None);
    });
}

#[test]
fn the_view_is_the_owned_graph() {
    let triangulation = Triangulation::new(&Family::Crowded.generate(150, 2)).unwrap();
    let owned = triangulation.to_graph();
    assert_eq!(kosaraju_scc(&triangulation).len(), kosaraju_scc(&owned).len());
    for node in owned.node_indices() {
        assert_eq!(owned[node], triangulation.points()[node.index()]);
        for direction in [Outgoing, Incoming] {
            let pair = |other: petgraph::graph::NodeIndex| (node.index(), other.index());
            assert_eq!(
                normalized(triangulation.neighbors_directed(node, direction).map(pair)),
                normalized(owned.neighbors_directed(node, direction).map(pair))
            );
        }
        assert_eq!(
            dijkstra(&triangulation, node, None, |edge| *edge.weight() as u32),
            dijkstra(&owned, node, None, |edge| *edge.weight() as u32)
        );
    }
}

#[cfg(feature = "serde")]
#[test]
fn loading_checks_what_was_stored() {
    let text = r#"{"version":1,"points":[[0.0,0.0],[0.0,1.0]],"parents":[[1,null,null],[null,null,null]]}"#;
    let load = |text: &str| serde_json::from_str::<Triangulation>(text);
    assert_eq!(serde_json::to_string(&load(text).unwrap()).unwrap(), text);
    for (good, bad, message) in [
        ("[1,null", "[null,1", "point 0"),
        ("1.0]", "1e200]", "point 1"),
        (",[null,null,null]", "", "each point"),
        (":1,", ":2,", "version 2"),
    ] {
        assert!(load(&text.replace(good, bad)).unwrap_err().to_string().contains(message));
    }
}
