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

use std::hint::select_unpredictable;
use std::ops::Range;

use tri_metric::{Color, Point};

use crate::forest::Forest;
use crate::parallel;
pub use crate::vertex::{Vertex, VertexMap};

/// The triangulation of the distinct points. A query about one vertex takes O(1) time.
#[derive(Debug)]
pub struct Mesh {
    pub(crate) points: VertexMap<Point>,
    pub(crate) indices: VertexMap<u32>,
    pub(crate) forests: [Forest; 3],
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
        self.forests[color as usize].parents[vertex]
    }

    /// The first member of a fan, counterclockwise around its apex.
    #[inline]
    pub fn first_in_fan(&self, apex: Vertex, color: Color) -> Option<Vertex> {
        self.forests[color as usize].first[apex]
    }

    /// The last member of a fan, counterclockwise around its apex.
    #[inline]
    pub fn last_in_fan(&self, apex: Vertex, color: Color) -> Option<Vertex> {
        self.forests[color as usize].last[apex]
    }

    /// The vertices whose parent of this colour is `apex`, counterclockwise around it.
    #[inline]
    pub fn fan(&self, apex: Vertex, color: Color) -> Members<'_> {
        let ends = self.first_in_fan(apex, color).zip(self.last_in_fan(apex, color));
        Members { mesh: self, color, ends }
    }

    /// For each colour and apex, the member of the fan that is nearest under d▽, in O(n) time.
    pub fn nearest_members(&self) -> [VertexMap<Option<Vertex>>; 3] {
        let (green, (red, blue)) = parallel::join(
            self.vertices().len(),
            || self.highest_members(Color::Green),
            || (self.highest_members(Color::Red), self.highest_members(Color::Blue)),
        );
        [red, green, blue]
    }

    /// The nearest member is the highest on the fan's axis. Going edge by edge, not fan by fan,
    /// leaves no loop of unpredictable length and no chain of dependent loads.
    #[inline(always)]
    fn highest_members(&self, color: Color) -> VertexMap<Option<Vertex>> {
        let mut highest = VertexMap(vec![None; self.vertices().len()]);
        for vertex in self.vertices() {
            let Some(apex) = self.parent(vertex, color) else { continue };
            let holder = highest[apex];
            // The vertices come in red order already.
            let is_higher = color == Color::Red
                || color.compare(self.point(vertex), self.point(holder.unwrap_or(apex))).is_gt();
            highest[apex] =
                select_unpredictable(holder.is_none() | is_higher, Some(vertex), holder);
        }
        highest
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
        let fill = |ranks: Range<usize>, list: &mut Vec<T>| {
            ranks.for_each(|rank| f(Vertex::new(rank), list));
        };
        if threads == 1 {
            return fill(0..len, list);
        }
        // Waves of blocks keep the buffers small, and in the cache until they are copied.
        let block = len.div_ceil(4 * threads).min(1 << 13);
        let mut buffers: Vec<Vec<T>> = (0..4 * threads).map(|_| Vec::new()).collect();
        for wave in (0..len).step_by(block * buffers.len()) {
            let jobs = (wave..len).step_by(block).zip(&mut buffers).collect();
            parallel::run(len, jobs, |(start, slot)| {
                // The slots share cache lines, so a thread must not push through one.
                let mut buffer = std::mem::take(slot);
                fill(start..len.min(start + block), &mut buffer);
                *slot = buffer;
            });
            buffers.iter_mut().for_each(|buffer| list.append(buffer));
        }
    }
}

/// The members of a fan, which in this order form its canonical path.
#[derive(Clone, Debug)]
pub struct Members<'a> {
    mesh: &'a Mesh,
    color: Color,
    ends: Option<(Vertex, Vertex)>,
}

impl Iterator for Members<'_> {
    type Item = Vertex;

    #[inline]
    fn next(&mut self) -> Option<Vertex> {
        let (first, last) = self.ends.take()?;
        if first != last {
            // The canonical edge either enters `first` at the edge of a fan, or leaves it.
            let entering = self.mesh.last_in_fan(first, self.color.counterclockwise());
            let next = entering.or(self.mesh.parent(first, self.color.clockwise()));
            self.ends = next.map(|next| (next, last));
        }
        Some(first)
    }
}

impl DoubleEndedIterator for Members<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Vertex> {
        let (first, last) = self.ends.take()?;
        if first != last {
            let entering = self.mesh.first_in_fan(last, self.color.clockwise());
            let next = entering.or(self.mesh.parent(last, self.color.counterclockwise()));
            self.ends = next.map(|next| (first, next));
        }
        Some(last)
    }
}
