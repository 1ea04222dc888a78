//! The Euclidean Delaunay triangulation, by flips from the TD-Delaunay one.
//!
//! Triangulation crates limit the range of coordinates, or take quadratic time on degenerate
//! input. Here a flip is made only if exact orientations allow it, so the triangulation is valid
//! at every moment. The circle test and the cap on flips affect only its quality.

use td_delaunay::Triangulation;
use td_delaunay::mesh::Vertex;
use tri_metric::{Color, Orientation, Point, orientation};

/// A distinct point, by its rank in the mesh.
pub(crate) type Node = u32;

/// Triangle `t` has the directed sides `3t`, `3t + 1` and `3t + 2`, counterclockwise.
pub(crate) struct Triangles {
    /// Where each side starts.
    starts: Vec<Node>,
    /// The same edge in the adjacent triangle, or the side itself on the hull.
    twins: Vec<usize>,
}

impl Triangles {
    /// Triangles that fill the convex hull. There are none if the points are collinear.
    pub(crate) fn new(triangulation: &Triangulation, points: &[Point]) -> Self {
        let node = |point| triangulation.vertex(point).map(|vertex| vertex.rank() as Node);
        let mut starts: Vec<_> = triangulation.triangles().flatten().filter_map(node).collect();
        Color::ALL.into_iter().for_each(|color| fill_pockets(triangulation, color, &mut starts));

        let mut triangles = Self { twins: (0..starts.len()).collect(), starts };
        let key = |[a, b]: [Node; 2]| u64::from(a.min(b)) << 32 | u64::from(a.max(b));
        let mut sides: Vec<_> =
            triangles.sides().map(|side| (key(triangles.ends(side)), side)).collect();
        sides.sort_unstable_by_key(|entry| entry.0);
        for pair in sides.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            triangles.twins.swap(pair[0].1, pair[1].1);
        }
        triangles.flip_to_delaunay(points);
        triangles
    }

    pub(crate) fn sides(&self) -> std::ops::Range<usize> {
        0..self.starts.len()
    }

    pub(crate) fn ends(&self, side: usize) -> [Node; 2] {
        [self.starts[side], self.starts[next(side)]]
    }

    pub(crate) fn twin(&self, side: usize) -> usize {
        self.twins[side]
    }

    /// The two corners that face an inner edge.
    pub(crate) fn facing(&self, side: usize) -> Option<[Node; 2]> {
        (self.twin(side) != side)
            .then(|| [side, self.twin(side)].map(|s| self.starts[next(next(s))]))
    }

    /// Whether the corners that face an edge see each other across it.
    pub(crate) fn can_flip(&self, side: usize, points: &[Point]) -> bool {
        self.facing(side).is_some_and(|facing| {
            let [[a, b], [c, d]] =
                [self.ends(side), facing].map(|pair| pair.map(|v| points[v as usize]));
            [orientation(c, a, d), orientation(d, b, c)] == [Orientation::Counterclockwise; 2]
        })
    }

    fn flip_to_delaunay(&mut self, points: &[Point]) {
        let (mut flips_left, mut doubtful) = (4 * self.starts.len(), Vec::new());
        for side in self.sides() {
            doubtful.push(side);
            while let Some(side) = doubtful.pop().filter(|_| flips_left > 0) {
                let Some([c, d]) = self.facing(side) else { continue };
                let [a, b] = self.ends(side);
                if in_circle([a, b, c, d].map(|v| points[v as usize]))
                    && self.can_flip(side, points)
                {
                    let twin = self.twin(side);
                    self.flip(side, twin);
                    doubtful.extend([side, next(side), twin, next(twin)]);
                    flips_left -= 1;
                }
            }
        }
    }

    /// The new edge takes the place of the sides before `side` and `twin`.
    fn flip(&mut self, side: usize, twin: usize) {
        let (before, twin_before) = (next(next(side)), next(next(twin)));
        (self.starts[side], self.starts[twin]) = (self.starts[twin_before], self.starts[before]);
        for (new, old) in [(side, twin_before), (twin, before)] {
            let outside = if self.twins[old] == old { new } else { self.twins[old] };
            (self.twins[new], self.twins[outside]) = (outside, new);
        }
        (self.twins[before], self.twins[twin_before]) = (twin_before, before);
    }
}

/// The next side of the same triangle.
fn next(side: usize) -> usize {
    if side % 3 == 2 { side - 2 } else { side + 1 }
}

/// The vertices with no parent of a colour, in order: one of the three chains of the boundary.
pub(crate) fn boundary(triangulation: &Triangulation, color: Color) -> Vec<Vertex> {
    let mesh = triangulation.mesh();
    let mut chain: Vec<_> = mesh.vertices().filter(|&v| mesh.parent(v, color).is_none()).collect();
    chain.sort_by(|&a, &b| color.clockwise().compare(mesh.point(a), mesh.point(b)));
    chain
}

/// A hull scan of one chain leaves a triangle for each vertex that it passes over.
fn fill_pockets(triangulation: &Triangulation, color: Color, starts: &mut Vec<Node>) {
    let point = |vertex| triangulation.mesh().point(vertex);
    let mut hull: Vec<Vertex> = Vec::new();
    for c in boundary(triangulation, color) {
        while let [.., a, b] = hull[..]
            && orientation(point(a), point(b), point(c)) == Orientation::Counterclockwise
        {
            starts.extend([a, b, c].map(|corner| corner.rank() as Node));
            hull.pop();
        }
        hull.push(c);
    }
}

/// Whether the last point is inside the circle through the first three.
fn in_circle(points: [Point; 4]) -> bool {
    // The test takes fourth powers, so far from 1 it needs a power of two that brings them near.
    let size = points.iter().map(|p| p.coords.amax()).fold(f64::MIN_POSITIVE, f64::max);
    let unit = f64::from_bits(size.to_bits() & 0x7ff << 52);
    let [a, b, c, d] = points.map(|p| robust::Coord { x: p.x / unit, y: p.y / unit });
    robust::incircle(a, b, c, d) > 0.0
}
