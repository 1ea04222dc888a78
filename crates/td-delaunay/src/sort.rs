//! Putting the points in rising order on the red axis, and setting duplicates aside.

mod bands;
mod keys;

use tri_metric::Point;

use crate::{Duplicate, parallel};
use bands::Bands;
pub(crate) use keys::{ordered_bits, sorted_order};

/// Points, each with the caller's index.
pub(crate) struct Indexed {
    pub(crate) points: Vec<Point>,
    pub(crate) indices: Vec<u32>,
}

/// The distinct points from bottom to top, and the duplicates in the caller's order.
pub(crate) fn by_height(input: &[Point]) -> (Indexed, Vec<Duplicate>) {
    let (mut sorted, may_repeat) = match Bands::for_points(input) {
        None => (sort_band(input, |position| position as u32), true),
        Some(bands) => {
            let (mut dealt, sizes) = bands.deal(input);
            let repeats = parallel::run(input.len(), dealt.split(sizes), |(points, indices)| {
                let band = sort_band(points, |position| indices[position]);
                points.copy_from_slice(&band.points);
                indices.copy_from_slice(&band.indices);
                points.windows(2).any(|pair| pair[0] == pair[1])
            });
            (dealt, repeats.contains(&true))
        }
    };
    let duplicates = if may_repeat { sorted.remove_duplicates() } else { Vec::new() };
    (sorted, duplicates)
}

/// A stable sort, for as many points as fit in the cache.
fn sort_band(points: &[Point], index: impl Fn(usize) -> u32) -> Indexed {
    let order = sorted_order(points.len(), |i| keys::height(points[i]));
    Indexed {
        points: order.clone().map(|position| points[position]).collect(),
        indices: order.map(index).collect(),
    }
}

impl Indexed {
    /// Consecutive pieces of the given sizes.
    fn split(&mut self, sizes: impl IntoIterator<Item = usize>) -> Vec<(&mut [Point], &mut [u32])> {
        let (mut points, mut indices) = (&mut self.points[..], &mut self.indices[..]);
        let piece = |size| points.split_off_mut(..size).zip(indices.split_off_mut(..size));
        sizes.into_iter().map_while(piece).collect()
    }

    /// Keeps the first of each run of equal points.
    fn remove_duplicates(&mut self) -> Vec<Duplicate> {
        let Self { points, indices } = self;
        let Some(mut kept) = points.windows(2).position(|pair| pair[0] == pair[1]) else {
            return Vec::new();
        };
        let mut duplicates = Vec::new();
        for next in kept + 1..points.len() {
            if points[next] == points[kept] {
                duplicates.push(Duplicate { copy: indices[next], original: indices[kept] });
            } else {
                kept += 1;
                (points[kept], indices[kept]) = (points[next], indices[next]);
            }
        }
        points.truncate(kept + 1);
        points.shrink_to_fit();
        indices.truncate(kept + 1);
        indices.shrink_to_fit();
        duplicates.sort_unstable_by_key(|duplicate| duplicate.copy);
        duplicates
    }
}
