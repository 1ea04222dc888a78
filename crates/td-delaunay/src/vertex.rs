//! Handles to distinct points, and tables indexed by them.

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

/// A distinct point of one [`Mesh`](crate::mesh::Mesh). Vertices compare as their points do on
/// the red axis. Using one with another mesh is a logic error, and may panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vertex(NonZeroU32);

impl Vertex {
    #[inline]
    pub(crate) fn new(rank: usize) -> Self {
        // Ranks are below 2³⁰. The mask says so to the compiler, which then drops the saturation.
        Self(NonZeroU32::MIN.saturating_add(rank as u32 & u32::MAX >> 1))
    }

    /// How many vertices are lower on the red axis.
    #[inline]
    pub fn rank(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A value for each [`Vertex`], made by [`Mesh::map`](crate::mesh::Mesh::map).
#[derive(Clone, Debug)]
pub struct VertexMap<T>(pub(crate) Vec<T>);

impl<T> Index<Vertex> for VertexMap<T> {
    type Output = T;

    #[inline]
    fn index(&self, vertex: Vertex) -> &T {
        &self.0[vertex.rank()]
    }
}

impl<T> IndexMut<Vertex> for VertexMap<T> {
    #[inline]
    fn index_mut(&mut self, vertex: Vertex) -> &mut T {
        &mut self.0[vertex.rank()]
    }
}
