//! The triangulation in its own order, for algorithms that visit all of it.
//!
//! [`Triangulation`](crate::Triangulation) speaks in the caller's indices, which may be scattered
//! at random over the plane. A [`Mesh`] numbers the distinct points from bottom to top, so that
//! neighbours are near each other in memory, and a pass over it stays in the cache.
//!
//! ```
//! use td_delaunay::{Color, Triangulation};
//!
//! let triangulation = Triangulation::new(&[[1.0, 4.0], [0.0, 0.0], [2.0, 0.5]])?;
//! let mesh = triangulation.mesh();
//! let fan_sizes = mesh.map(|apex| mesh.fan(apex, Color::Red).count());
//! let top = mesh.vertices().next_back().unwrap();
//! assert_eq!((mesh.index(top), fan_sizes[top]), (0, 2));
//! # Ok::<(), td_delaunay::InputError>(())
//! ```

use tri_metric::{Color, Point};

use crate::parallel;
pub use crate::vertex::{Vertex, VertexMap};

/// The edges at one vertex. Each array is indexed by colour.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Star {
    pub(crate) parents: [Option<Vertex>; 3],
    /// The two ends of each fan, counterclockwise. The rest follows from the members' stars.
    pub(crate) first: [Option<Vertex>; 3],
    pub(crate) last: [Option<Vertex>; 3],
}

impl Star {
    /// The neighbour that follows the edge to the parent of a colour, turning clockwise.
    #[inline]
    pub(crate) fn after_parent(&self, color: Color) -> Option<Vertex> {
        self.last[color.counterclockwise() as usize].or(self.parents[color.clockwise() as usize])
    }

    /// The neighbour that follows the edge to the parent of a colour, turning counterclockwise.
    #[inline]
    pub(crate) fn before_parent(&self, color: Color) -> Option<Vertex> {
        self.first[color.clockwise() as usize].or(self.parents[color.counterclockwise() as usize])
    }
}

/// The triangulation of the distinct points. Each query takes O(1) time.
#[derive(Debug)]
pub struct Mesh {
    pub(crate) points: VertexMap<Point>,
    pub(crate) indices: VertexMap<u32>,
    pub(crate) stars: VertexMap<Star>,
}

impl Mesh {
    /// The vertices, from bottom to top.
    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator + use<> {
        (0..self.points.0.len()).map(Vertex::new)
    }

    /// Where a vertex is.
    #[inline]
    pub fn point(&self, vertex: Vertex) -> Point {
        self.points[vertex]
    }

    /// The caller's index of the first point at a vertex.
    #[inline]
    pub fn index(&self, vertex: Vertex) -> usize {
        self.indices[vertex] as usize
    }

    /// The nearest vertex in a positive cone.
    #[inline]
    pub fn parent(&self, vertex: Vertex, color: Color) -> Option<Vertex> {
        self.stars[vertex].parents[color as usize]
    }

    /// The first member of a fan, counterclockwise around its apex.
    #[inline]
    pub fn first_in_fan(&self, apex: Vertex, color: Color) -> Option<Vertex> {
        self.stars[apex].first[color as usize]
    }

    /// The last member of a fan, counterclockwise around its apex.
    #[inline]
    pub fn last_in_fan(&self, apex: Vertex, color: Color) -> Option<Vertex> {
        self.stars[apex].last[color as usize]
    }

    /// The vertices whose parent of this colour is `apex`, counterclockwise around it.
    #[inline]
    pub fn fan(&self, apex: Vertex, color: Color) -> Members<'_> {
        let ends = self.first_in_fan(apex, color).zip(self.last_in_fan(apex, color));
        Members { stars: &self.stars, color, ends }
    }

    /// Computes a value for every vertex, on several threads where that pays.
    pub fn map<T: Send>(&self, f: impl Fn(Vertex) -> T + Sync) -> VertexMap<T> {
        VertexMap(parallel::tabulate(self.vertices().len(), |rank| f(Vertex::new(rank))))
    }

    /// Lets every vertex append to `list`, on several threads where that pays. The items arrive
    /// in the order of the vertices. `f` must only append: it may be handed a buffer, not `list`.
    pub fn append_to<T: Send>(&self, list: &mut Vec<T>, f: impl Fn(Vertex, &mut Vec<T>) + Sync) {
        let len = self.vertices().len();
        let threads = parallel::threads_for(len);
        if threads == 1 {
            return self.vertices().for_each(|vertex| f(vertex, list));
        }
        // Waves of blocks keep the buffers small, and in the cache until they are copied.
        let block = len.div_ceil(4 * threads).min(1 << 13);
        let mut buffers: Vec<Vec<T>> = (0..4 * threads).map(|_| Vec::new()).collect();
        for wave in (0..len).step_by(block * buffers.len()) {
            let jobs = (wave..len).step_by(block).zip(&mut buffers).collect();
            parallel::run(len, jobs, |(start, slot)| {
                // The slots share cache lines, so a thread must not push through one.
                let mut buffer = std::mem::take(slot);
                (start..len.min(start + block)).for_each(|rank| f(Vertex::new(rank), &mut buffer));
                *slot = buffer;
            });
            buffers.iter_mut().for_each(|buffer| list.append(buffer));
        }
    }
}

/// The members of a fan, which in this order form its canonical path.
#[derive(Clone, Debug)]
pub struct Members<'a> {
    stars: &'a VertexMap<Star>,
    color: Color,
    ends: Option<(Vertex, Vertex)>,
}

impl Iterator for Members<'_> {
    type Item = Vertex;

    #[inline]
    fn next(&mut self) -> Option<Vertex> {
        let (first, last) = self.ends.take()?;
        if first != last {
            self.ends = self.stars[first].after_parent(self.color).map(|next| (next, last));
        }
        Some(first)
    }
}

impl DoubleEndedIterator for Members<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Vertex> {
        let (first, last) = self.ends.take()?;
        if first != last {
            self.ends = self.stars[last].before_parent(self.color).map(|next| (first, next));
        }
        Some(last)
    }
}
