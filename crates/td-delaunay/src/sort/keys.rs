//! Sorting by floats, through plain 64-bit integers.

use tri_metric::Point;

use crate::parallel;

/// An integer that orders as the finite `value` does, with `-0.0` equal to `0.0`.
#[inline]
pub(crate) fn ordered_bits(value: f64) -> u64 {
    let bits = (value + 0.0).to_bits();
    bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
}

/// A key that orders points on the red axis.
#[inline]
pub(super) fn height(point: Point) -> [u64; 2] {
    [ordered_bits(point.y), ordered_bits(point.x)]
}

/// The positions below `len`, stably sorted by a key of several digits, in O(n log n) time.
pub(crate) fn sorted_order<const DIGITS: usize>(
    len: usize,
    key: impl Fn(usize) -> [u64; DIGITS],
) -> impl Iterator<Item = usize> + Clone {
    let mut entries: Vec<u64> = (0..len as u64).collect();
    sort_from_digit(&mut entries, 0, &key);
    entries.into_iter().map(position)
}

/// An entry holds a position in its low half, and the leading bits of its key in the high half.
#[inline]
fn position(entry: u64) -> usize {
    entry as u32 as usize
}

/// Sorts on the leading 32 bits in which the keys differ, then settles the ties likewise.
/// A digit takes at most two rounds, however the values are spread.
fn sort_from_digit<const DIGITS: usize>(
    entries: &mut [u64],
    digit: usize,
    key: &impl Fn(usize) -> [u64; DIGITS],
) {
    if entries.len() < 2 || digit == DIGITS {
        return;
    }
    let value = |entry: u64| key(position(entry))[digit];
    let widen = |(low, high): (u64, u64), value: u64| (low.min(value), high.max(value));
    let (low, high) = entries.iter().map(|&entry| value(entry)).fold((u64::MAX, 0), widen);
    if low == high {
        return sort_from_digit(entries, digit + 1, key);
    }
    let shift = 32u32.saturating_sub((high - low).leading_zeros());
    for entry in entries.iter_mut() {
        *entry = (value(*entry) - low) >> shift << 32 | position(*entry) as u64;
    }
    parallel::sort(entries);
    for ties in entries.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|ties| ties.len() > 1) {
        sort_from_digit(ties, digit, key);
    }
}
