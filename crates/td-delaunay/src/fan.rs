//! Fans and their canonical paths, in the caller's indices.

use tri_metric::Color;

use crate::mesh::{Members, Mesh, Vertex};

/// The edges that enter one point through one negative cone. It may be empty.
#[derive(Clone, Debug)]
pub struct Fan<'a> {
    mesh: &'a Mesh,
    members: Option<Members<'a>>,
}

impl<'a> Fan<'a> {
    pub(crate) fn new(mesh: &'a Mesh, apex: Option<Vertex>, color: Color) -> Self {
        Self { mesh, members: apex.map(|apex| mesh.fan(apex, color)) }
    }

    /// The tails of the edges, counterclockwise around the apex, in O(1) time each.
    /// In this order they form the fan's canonical path.
    pub fn members(&self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<'a> {
        let mesh = self.mesh;
        self.members.clone().into_iter().flatten().map(move |member| mesh.index(member))
    }

    /// The part of the canonical path from one member to another, in time linear in the fan.
    /// It is `None` unless both are members.
    pub fn canonical_path(&self, from: usize, to: usize) -> Option<Vec<usize>> {
        let start = self.members().position(|member| member == from)?;
        let end = self.members().position(|member| member == to)?;
        let mut path: Vec<_> =
            self.members().take(start.max(end) + 1).skip(start.min(end)).collect();
        if start > end {
            path.reverse();
        }
        Some(path)
    }
}
