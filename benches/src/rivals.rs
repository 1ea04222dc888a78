//! The yardsticks: ordinary Delaunay triangulations, and the path-greedy spanner.

use petgraph::algo::dijkstra;
use petgraph::graph::UnGraph;
use spade::{DelaunayTriangulation, Point2, Triangulation};

use crate::inputs::uniform;

/// A job that triangulates points that are already in `delaunator`'s own type.
pub(crate) fn delaunator(
    points: &[[f64; 2]],
) -> impl Fn() -> delaunator::Triangulation + Sync + use<> {
    let points: Vec<_> = points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
    move || delaunator::triangulate(&points)
}

/// A job that bulk-loads. `spade` takes its points by value, so one copy is part of the job.
pub(crate) fn spade(
    points: &[[f64; 2]],
) -> impl Fn() -> Option<DelaunayTriangulation<Point2<f64>>> + Sync + use<> {
    let points: Vec<_> = points.iter().map(|&point| Point2::from(point)).collect();
    move || DelaunayTriangulation::bulk_load(points.clone()).ok()
}

/// Uniform points that `rlx-geo` takes too: integers in a square of side 2³⁰.
pub(crate) fn integer_points(n: usize) -> Vec<[f64; 2]> {
    let whole = |point: [f64; 2]| point.map(|value| (value * f64::from(1 << 30)).floor());
    uniform(n).points.into_iter().map(whole).collect()
}

/// A job that uses as many threads as the pool that it runs in. The points must be integers.
pub(crate) fn rlx_geo(points: &[[f64; 2]]) -> impl Fn() + Sync + use<> {
    let points: Vec<_> = points.iter().map(|point| point.map(|value| value as i32)).collect();
    move || {
        let triangles = match rayon::current_num_threads() {
            1 => rlx_geo::triangulate(&points),
            threads => rlx_geo::triangulate_par(&points, threads),
        };
        assert!(std::hint::black_box(triangles).is_ok());
    }
}

/// The length of the path-greedy spanner: all pairs, shortest first, each linked if its detour
/// exceeds `stretch`. It may cross itself, and has no bound on degree. It takes O(n²) space.
pub(crate) fn path_greedy_length(points: &[[f64; 2]], stretch: f64) -> f64 {
    let n = points.len();
    let span =
        |(a, b): (usize, usize)| (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]);
    let mut pairs: Vec<_> =
        (0..n).flat_map(|a| (0..a).map(move |b| (span((a, b)), a, b))).collect();
    pairs.sort_by(|x, y| x.0.total_cmp(&y.0));
    let mut graph = UnGraph::<(), f64, usize>::default();
    let nodes: Vec<_> = points.iter().map(|_| graph.add_node(())).collect();
    // Paths only get shorter, so an old search still bounds them.
    let mut known = vec![vec![f64::INFINITY; n]; n];
    for (length, a, b) in pairs {
        if known[a][b].min(known[b][a]) > stretch * length {
            let paths = dijkstra(&graph, nodes[a], None, |edge| *edge.weight());
            paths.into_iter().for_each(|(node, path)| known[a][node.index()] = path);
            if known[a][b] > stretch * length {
                graph.add_edge(nodes[a], nodes[b], length);
            }
        }
    }
    graph.edge_weights().sum()
}
