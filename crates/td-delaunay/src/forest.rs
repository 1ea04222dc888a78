//! The storage of one colour's edges.

use crate::mesh::{Vertex, VertexMap};

/// The edges of one colour. A pass over the mesh is bound by memory, and reads only a few of the
/// nine tables, so they are kept apart.
#[derive(Debug)]
pub(crate) struct Forest {
    pub(crate) parents: VertexMap<Option<Vertex>>,
    /// The two ends of each fan, counterclockwise. The other colours' edges lead between them.
    pub(crate) first: VertexMap<Option<Vertex>>,
    pub(crate) last: VertexMap<Option<Vertex>>,
}

impl Forest {
    /// A green fan runs counterclockwise from its highest member to its lowest.
    pub(crate) fn green(parents: VertexMap<Option<Vertex>>) -> Self {
        let [last, first] = lowest_and_highest_children(&parents);
        Self { parents, first, last }
    }

    /// A blue fan runs counterclockwise from its lowest member to its highest.
    pub(crate) fn blue(parents: VertexMap<Option<Vertex>>) -> Self {
        let [first, last] = lowest_and_highest_children(&parents);
        Self { parents, first, last }
    }
}

fn lowest_and_highest_children(
    parents: &VertexMap<Option<Vertex>>,
) -> [VertexMap<Option<Vertex>>; 2] {
    let edges = parents.0.iter().enumerate().filter_map(|(rank, &parent)| Some((rank, parent?)));
    let [mut lowest, mut highest] = [(); 2].map(|()| VertexMap(vec![None; parents.0.len()]));
    // The last write wins.
    edges.clone().rev().for_each(|(rank, parent)| lowest[parent] = Some(Vertex::new(rank)));
    edges.for_each(|(rank, parent)| highest[parent] = Some(Vertex::new(rank)));
    [lowest, highest]
}
