//! Passes over the whole mesh, on several threads where that pays. No result depends on them.

use std::hint::select_unpredictable;

use tri_metric::Color;

use super::{Mesh, Vertex, VertexMap};
use crate::parallel;

impl Mesh {
    /// Computes a value for every vertex.
    pub fn map<T: Send>(&self, f: impl Fn(Vertex) -> T + Sync) -> VertexMap<T> {
        VertexMap(parallel::tabulate(self.vertices().len(), |rank| f(Vertex::new(rank))))
    }

    /// Lets every vertex append to `list`, on several threads where that pays. The items arrive
    /// in the order of the vertices. `f` must only append: it may be handed a buffer, not `list`.
    pub fn append_to<T: Send>(&self, list: &mut Vec<T>, f: impl Fn(Vertex, &mut Vec<T>) + Sync) {
        let buffers = parallel::run(self.vertices().len(), self.pieces(), |vertices| {
            let mut buffer = Vec::new();
            vertices.for_each(|vertex| f(vertex, &mut buffer));
            buffer
        });
        buffers.into_iter().for_each(|buffer| list.extend(buffer));
    }

    /// Lists the edges that have a label, as `item(tail, head, label)`, in the order of their
    /// tails, and then the `extra` items. It takes O(n) time. `item` is also called for other edges,
    /// with `any_label`.
    #[doc(hidden)]
    pub fn list_edges<L: Copy + Sync, T: Copy + Send + Sync>(
        &self,
        labels: &VertexMap<[Option<L>; 3]>,
        any_label: L,
        item: impl Fn(Vertex, Vertex, L) -> T + Sync,
        extra: &[T],
    ) -> Vec<T> {
        let Some(first) = self.vertices().next() else { return extra.to_vec() };
        let len = self.vertices().len();
        let counts = parallel::run(len, labels.0.chunks(parallel::piece_size(len)), |labels| {
            labels.as_flattened().iter().filter(|label| label.is_some()).count()
        });
        let total = counts.iter().sum::<usize>() + extra.len();
        let mut list = parallel::filled(total, item(first, first, any_label));
        let mut rest = &mut list[..];
        let shares = counts.into_iter().map_while(|count| rest.split_off_mut(..count));
        parallel::run(len, self.pieces().zip(shares), |(vertices, share)| {
            let mut next = 0;
            for tail in vertices {
                for (color, label) in Color::ALL.into_iter().zip(labels[tail]) {
                    // Writing every edge, and moving on only after some, spares a mispredicted branch.
                    if let Some((slot, head)) = share.get_mut(next).zip(self.parent(tail, color)) {
                        *slot = item(tail, head, label.unwrap_or(any_label));
                        next += usize::from(label.is_some());
                    }
                }
            }
        });
        rest.copy_from_slice(extra);
        list
    }

    /// For each colour and apex, the member of the fan that is nearest under d▽, in O(n) time.
    pub fn nearest_members(&self) -> [VertexMap<Option<Vertex>>; 3] {
        // The nearest member is the highest on the fan's axis.
        let is_higher = |color: Color, a, b| color.compare(self.point(a), self.point(b)).is_gt();
        [
            self.best_members(Color::Red, |a, b| a > b),
            self.best_members(Color::Green, |a, b| is_higher(Color::Green, a, b)),
            self.best_members(Color::Blue, |a, b| is_higher(Color::Blue, a, b)),
        ]
    }

    /// For each apex, the member of its fan that `beats` all the others, in O(n) time. That must
    /// be a total order, and is also asked about a member and its apex.
    #[doc(hidden)]
    #[inline(always)]
    pub fn best_members(
        &self,
        color: Color,
        beats: impl Fn(Vertex, Vertex) -> bool + Sync,
    ) -> VertexMap<Option<Vertex>> {
        let len = self.vertices().len();
        let (mut best, size) = (parallel::filled(len, None), parallel::piece_size(len));
        let pieces = (0..).step_by(size).zip(best.chunks_mut(size));
        let strays = parallel::run(len, pieces, |(start, best)| {
            let members = (start..start + best.len()).map(Vertex::new);
            self.offer(members, color, &beats, start, best)
        });
        self.offer(strays.into_iter().flatten(), color, &beats, 0, &mut best);
        VertexMap(best)
    }

    /// Offers members to the apexes from rank `start` on, and returns those whose apex is not there.
    ///
    /// Going edge by edge, not fan by fan, leaves no loop of unpredictable length and no chain of
    /// dependent loads.
    #[inline(always)]
    pub(super) fn offer(
        &self,
        members: impl Iterator<Item = Vertex>,
        color: Color,
        beats: impl Fn(Vertex, Vertex) -> bool,
        start: usize,
        best: &mut [Option<Vertex>],
    ) -> Vec<Vertex> {
        let mut strays = Vec::new();
        for member in members {
            let Some(apex) = self.parent(member, color) else { continue };
            if let Some(holder) = best.get_mut(apex.rank().wrapping_sub(start)) {
                let wins = holder.is_none() | beats(member, holder.unwrap_or(apex));
                *holder = select_unpredictable(wins, Some(member), *holder);
            } else {
                strays.push(member);
            }
        }
        strays
    }

    fn pieces(&self) -> impl Iterator<Item = impl Iterator<Item = Vertex> + Send + use<>> + use<> {
        let len = self.vertices().len();
        let size = parallel::piece_size(len);
        (0..len).step_by(size).map(move |start| (start..len.min(start + size)).map(Vertex::new))
    }
}
