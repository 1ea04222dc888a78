//! A plane network of degree 3 that always exists.

use td_delaunay::Triangulation;
use tri_metric::Color;

use crate::delaunay::{Node, boundary};

/// A spanning tree of the triangulation. Each apex is joined to the first member of its red fan,
/// and each member to the next. The vertices with no red parent form a path of their own.
pub(crate) fn binary_tree(triangulation: &Triangulation) -> Vec<[Node; 2]> {
    let mesh = triangulation.mesh();
    let fans =
        mesh.vertices().map(|apex| [apex].into_iter().chain(mesh.fan(apex, Color::Red)).collect());
    let mut edges = Vec::new();
    for path in fans.chain([boundary(triangulation, Color::Red)]) {
        edges.extend(path.windows(2).map(|pair| [pair[0].rank() as Node, pair[1].rank() as Node]));
    }
    edges
}

#[cfg(test)]
mod tests {
    use spanner_oracle::{hard_sets, is_plane, max_degree};

    use super::*;

    #[test]
    fn it_is_plane_connected_and_of_degree_3() {
        for (name, points) in hard_sets(4, 60) {
            let triangulation = Triangulation::new(&points).unwrap();
            let indices: Vec<_> =
                triangulation.mesh().vertices().map(|v| triangulation.mesh().index(v)).collect();
            let edges: Vec<_> = binary_tree(&triangulation)
                .iter()
                .map(|edge| edge.map(|v| indices[v as usize]).into())
                .collect();
            assert!(is_plane(&points, &edges) && max_degree(points.len(), &edges) <= 3, "{name}");
            let reached = spanner_oracle::distances_from;
            assert!(
                points.is_empty() || reached(&points, &edges, 0).iter().all(|d| d.is_finite()),
                "{name}"
            );
        }
    }
}
