//! The Euclidean Delaunay triangulation, by flips from the TD-Delaunay one.
//!
//! Triangulation crates limit the range of coordinates, or take quadratic time on degenerate
//! input. Here a flip is made only if exact orientations allow it, so the triangulation is valid
//! at every moment. The circle test and the cap on flips affect only its quality.

use std::iter::successors;

use td_delaunay::Triangulation;
use td_delaunay::mesh::Vertex;
use tri_metric::{Color, Orientation, Point, orientation};

use crate::ids::{Node, Pair, ordered};

/// Triangle `t` has the directed sides `3t`, `3t + 1` and `3t + 2`, counterclockwise.
pub(crate) struct Triangles {
    /// Where each side starts.
    starts: Vec<Node>,
    /// The same edge in the adjacent triangle, or the side itself on the hull.
    twins: Vec<u32>,
}

impl Triangles {
    /// Triangles that fill the convex hull. There are none if the points are collinear.
    pub(crate) fn new(triangulation: &Triangulation, points: &[Point]) -> Self {
        let mesh = triangulation.mesh();
        let mut starts = Vec::with_capacity(6 * points.len());
        // Walking the red fans by these two contests spares the mesh its larger tables for good.
        let beats = |contest, a: Vertex, b: Vertex| match contest {
            0 => mesh.point(a).x < mesh.point(b).x,
            _ => a > b,
        };
        let best = mesh.best_members([Color::Red, Color::Blue], beats);
        for top in mesh.vertices() {
            let [west, east] = [Color::Blue, Color::Green].map(|color| mesh.parent(top, color));
            let fan = successors(best[top][0], |&member| {
                let next = best[member][1].or(mesh.parent(member, Color::Green));
                next.filter(|&next| mesh.parent(next, Color::Red) == Some(top))
            });
            let mut below = west.into_iter().chain(fan).chain(east);
            let mut last = below.next();
            for next in below {
                let corners = [top, last.replace(next).unwrap_or(next), next];
                starts.extend(corners.map(|corner| corner.rank() as Node));
            }
        }
        drop(best);
        Color::ALL.into_iter().for_each(|color| fill_pockets(triangulation, color, &mut starts));

        let mut triangles = Self { twins: (0..starts.len() as u32).collect(), starts };
        triangles.find_twins(points.len());
        triangles.flip_to_delaunay(points);
        triangles
    }

    /// Each edge once, and the pairs that see each other across one. Collinear points give a path.
    pub(crate) fn neighbors(&self, points: &[Point]) -> (Vec<Pair>, Vec<Pair>) {
        if self.starts.is_empty() {
            return ((1..points.len() as Node).map(|node| [node - 1, node]).collect(), Vec::new());
        }
        let sides = || self.sides().filter(|&side| side <= self.twin(side));
        let facing = sides()
            .filter(|&side| self.can_flip(side, points))
            .filter_map(|side| self.facing(side));
        (sides().map(|side| ordered(self.ends(side))).collect(), facing.map(ordered).collect())
    }

    /// A counting sort brings together the sides that have the same lower end.
    fn find_twins(&mut self, nodes: usize) {
        let mut ends = vec![0u32; nodes + 1];
        self.sides().for_each(|side| ends[ordered(self.ends(side))[0] as usize + 1] += 1);
        (1..ends.len()).for_each(|i| ends[i] += ends[i - 1]);
        let mut sorted = vec![0u64; self.starts.len()];
        for side in self.sides() {
            let [low, high] = ordered(self.ends(side));
            sorted[ends[low as usize] as usize] = u64::from(high) << 32 | side as u64;
            ends[low as usize] += 1;
        }
        let mut start = 0;
        for &end in &ends[..nodes] {
            let run = &mut sorted[std::mem::replace(&mut start, end as usize)..end as usize];
            run.sort_unstable();
            for pair in run.windows(2).filter(|pair| pair[0] >> 32 == pair[1] >> 32) {
                self.twins.swap(pair[0] as u32 as usize, pair[1] as u32 as usize);
            }
        }
    }

    fn sides(&self) -> std::ops::Range<usize> {
        0..self.starts.len()
    }

    fn ends(&self, side: usize) -> [Node; 2] {
        [self.starts[side], self.starts[next(side)]]
    }

    fn twin(&self, side: usize) -> usize {
        self.twins[side] as usize
    }

    /// The two corners that face an inner edge.
    fn facing(&self, side: usize) -> Option<[Node; 2]> {
        (self.twin(side) != side)
            .then(|| [side, self.twin(side)].map(|s| self.starts[next(next(s))]))
    }

    /// Whether the corners that face an edge see each other across it.
    fn can_flip(&self, side: usize, points: &[Point]) -> bool {
        self.facing(side).is_some_and(|facing| {
            let [[a, b], [c, d]] =
                [self.ends(side), facing].map(|pair| pair.map(|v| points[v as usize]));
            [orientation(c, a, d), orientation(d, b, c)] == [Orientation::Counterclockwise; 2]
        })
    }

    fn flip_to_delaunay(&mut self, points: &[Point]) {
        let (mut flips_left, mut doubtful) = (4 * self.starts.len(), Vec::new());
        for side in self.sides() {
            doubtful.extend((side < self.twin(side)).then_some(side));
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
            let outside = if self.twin(old) == old { new } else { self.twin(old) };
            (self.twins[new], self.twins[outside]) = (outside as u32, new as u32);
        }
        (self.twins[before], self.twins[twin_before]) = (twin_before as u32, before as u32);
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
    let per_unit = 1.0 / unit;
    let [a, b, c, d] = points.map(|p| robust::Coord { x: p.x * per_unit, y: p.y * per_unit });
    robust::incircle(a, b, c, d) > 0.0
}
