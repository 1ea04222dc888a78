//! The edges that a network may be made of.

use td_delaunay::Triangulation;
use tri_metric::{Point, Scale, distance};

use crate::delaunay::{Node, Triangles};

/// A position in the list of candidates.
pub(crate) type EdgeId = usize;

/// The edges of one triangulation, so that every subset is plane.
pub(crate) struct Candidates {
    /// Magnified, so that ratios of lengths are precise.
    pub(crate) points: Vec<Point>,
    ends: Vec<[Node; 2]>,
    /// The pairs that see each other across one edge. After the edges' own ends, they are the
    /// likeliest to have a long way round.
    pub(crate) facing: Vec<[Node; 2]>,
    /// Each node's edges are a run of `incident`.
    starts: Vec<usize>,
    incident: Vec<u32>,
}

impl Candidates {
    pub(crate) fn new(triangulation: &Triangulation) -> Self {
        let (mesh, scale) = (triangulation.mesh(), Scale::for_points(triangulation.points()));
        let points: Vec<_> = mesh.vertices().map(|v| scale.magnify(mesh.point(v))).collect();
        let triangles = Triangles::new(triangulation, &points);
        let sides = || triangles.sides().filter(|&side| side <= triangles.twin(side));
        let mut ends: Vec<_> = sides().map(|side| triangles.ends(side)).collect();
        if ends.is_empty() {
            ends.extend((1..points.len() as Node).map(|node| [node - 1, node]));
        }
        let facing = sides()
            .filter(|&side| triangles.can_flip(side, &points))
            .filter_map(|side| triangles.facing(side))
            .collect();

        let mut by_node: Vec<_> = (0..)
            .zip(&ends)
            .flat_map(|(id, ends)| ends.map(|end| u64::from(end) << 32 | id))
            .collect();
        by_node.sort_unstable();
        let runs = by_node.chunk_by(|a, b| a >> 32 == b >> 32);
        let mut starts = vec![0];
        runs.for_each(|run| starts.push(starts[starts.len() - 1] + run.len()));
        // A lone point has no run.
        starts.resize(points.len() + 1, by_node.len());
        Self {
            points,
            ends,
            facing,
            starts,
            incident: by_node.into_iter().map(|key| key as u32).collect(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(crate) fn ends(&self, edge: EdgeId) -> [Node; 2] {
        self.ends[edge]
    }

    /// The straight distance between two nodes.
    #[inline]
    pub(crate) fn span(&self, [a, b]: [Node; 2]) -> f64 {
        distance(self.points[a as usize], self.points[b as usize])
    }

    pub(crate) fn at(&self, node: Node) -> impl ExactSizeIterator<Item = EdgeId> {
        let run = self.starts[node as usize]..self.starts[node as usize + 1];
        self.incident[run].iter().map(|&edge| edge as EdgeId)
    }
}
