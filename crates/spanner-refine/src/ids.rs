//! The numbers that stand for points and links.

/// A distinct point: by its rank in the mesh, or by its position in a [`Layout`](crate::layout).
pub(crate) type Node = u32;

/// Two nodes.
pub(crate) type Pair = [Node; 2];

/// The lower node first.
pub(crate) fn ordered([a, b]: Pair) -> Pair {
    [a.min(b), a.max(b)]
}

/// A position in the list of edges. That of an edge that is gone is used again.
pub(crate) type EdgeId = u32;
