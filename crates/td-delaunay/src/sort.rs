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

/// The distinct points from bottom to top, and the duplicates in the caller's order. They are
/// written into `sorted`, which has room for the input.
pub(crate) fn by_height(input: &[Point], mut sorted: Indexed) -> (Indexed, Vec<Duplicate>) {
    let may_repeat = match Bands::for_points(input) {
        None => {
            sort_band(input, |position| position as u32, (&mut sorted.points, &mut sorted.indices))
        }
        Some(bands) => {
            let sizes = bands.deal(input, &mut sorted);
            let repeats = parallel::run(input.len(), sorted.split(sizes), |band| {
                let (points, indices) = (band.0.to_vec(), band.1.to_vec());
                sort_band(&points, |position| indices[position], band)
            });
            repeats.contains(&true)
        }
    };
    let duplicates = if may_repeat { sorted.remove_duplicates() } else { Vec::new() };
    (sorted, duplicates)
}

/// A stable sort, for as many points as fit in the cache. Tells whether any two are equal.
fn sort_band(band: &[Point], index: impl Fn(usize) -> u32, (points, indices): Piece) -> bool {
    let order = sorted_order(band.len(), |i| keys::height(band[i]));
    for (position, (point, slot)) in order.zip(points.iter_mut().zip(indices)) {
        (*point, *slot) = (band[position], index(position));
    }
    points.windows(2).any(|pair| pair[0] == pair[1])
}

type Piece<'a> = (&'a mut [Point], &'a mut [u32]);

impl Indexed {
    pub(crate) fn blank(len: usize) -> Self {
        Self { points: parallel::filled(len, Point::origin()), indices: parallel::filled(len, 0) }
    }

    /// Consecutive pieces of the given sizes.
    fn split(&mut self, sizes: impl IntoIterator<Item = usize>) -> Vec<Piece<'_>> {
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
