//! Stretch, planarity and the spanning tree, over all pairs. Equal points are one place.

use petgraph::algo::{dijkstra, min_spanning_tree};
use petgraph::data::Element;
use petgraph::graph::UnGraph;

use crate::{Exact, Pair, normalized};

/// The length of the shortest path from `source` to each point; infinite where there is none.
pub fn distances_from(points: &[[f64; 2]], edges: &[Pair], source: usize) -> Vec<f64> {
    let found = dijkstra(&graph(points, edges), (source as u32).into(), None, |e| *e.weight());
    let to = |v: u32| found.get(&petgraph::graph::NodeIndex::from(v)).copied();
    (0..points.len() as u32).map(|v| to(v).unwrap_or(f64::INFINITY)).collect()
}

/// The largest ratio of path to straight line; infinite if the graph is not connected.
pub fn stretch(points: &[[f64; 2]], edges: &[Pair]) -> f64 {
    // Subnormal lengths have too few bits. This power of two is exact, and overflows nothing.
    let points: Vec<_> = points.iter().map(|p| p.map(|value| value * 2f64.powi(200))).collect();
    let graph = graph(&points, edges);
    let mut worst = 1f64;
    for source in graph.node_indices() {
        let found = dijkstra(&graph, source, None, |e| *e.weight());
        if found.len() < points.len() {
            return f64::INFINITY;
        }
        for (target, path) in found {
            let straight = length(&points, (source.index(), target.index()));
            if straight > 0.0 {
                worst = worst.max(path / straight);
            }
        }
    }
    worst
}

/// The length of the Euclidean minimum spanning tree.
pub fn spanning_tree_length(points: &[[f64; 2]]) -> f64 {
    let all: Vec<_> = (0..points.len()).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    let weight = |element| if let Element::Edge { weight, .. } = element { weight } else { 0.0 };
    min_spanning_tree(&graph(points, &all)).map(weight).sum()
}

/// Whether no edge has a point in its interior, and no two cross.
pub fn is_plane(points: &[[f64; 2]], edges: &[Pair]) -> bool {
    let exact = Exact::all(points);
    let edges = normalized(edges.iter().copied());
    let turn = |(a, b): Pair, c: usize| exact[a].turn(&exact[b], &exact[c]);
    let splits = |e: Pair, (c, d): Pair| turn(e, c).is_ne() && turn(e, c) == turn(e, d).reverse();
    let holds = |(a, b): Pair, c: usize| {
        let (low, high) = ((&exact[a]).min(&exact[b]), (&exact[a]).max(&exact[b]));
        *low < exact[c] && exact[c] < *high && turn((a, b), c).is_eq()
    };
    // Comparing floats is exact, and spares most of the big-integer work.
    let apart = |(a, b): Pair, (c, d): Pair| {
        (0..2).any(|k| {
            let [a, b, c, d] = [a, b, c, d].map(|i| points[i][k]);
            a.max(b) < c.min(d) || c.max(d) < a.min(b)
        })
    };
    edges.iter().enumerate().all(|(i, &e)| {
        (0..points.len()).all(|c| apart(e, (c, c)) || !holds(e, c))
            && edges[..i].iter().all(|&f| apart(e, f) || !(splits(e, f) && splits(f, e)))
    })
}

fn length(points: &[[f64; 2]], (a, b): Pair) -> f64 {
    (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1])
}

fn graph(points: &[[f64; 2]], edges: &[Pair]) -> UnGraph<(), f64> {
    let mut graph = UnGraph::default();
    let nodes: Vec<_> = points.iter().map(|_| graph.add_node(())).collect();
    let first = |i: usize| points.iter().position(|p| *p == points[i]).unwrap_or(i);
    let copies = (0..points.len()).map(|i| (first(i), i)).filter(|(a, b)| a != b);
    for (a, b) in edges.iter().copied().chain(copies) {
        graph.add_edge(nodes[a], nodes[b], length(points, (a, b)));
    }
    graph
}
