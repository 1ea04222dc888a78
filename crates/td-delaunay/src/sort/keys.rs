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

/// Sorts on the leading bits in which the keys differ, then settles the ties likewise.
/// A digit takes at most three rounds, however the values are spread.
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
    let fits_cache = (1 << 9..1 << 15).contains(&entries.len());
    let shift =
        ((high - low).ilog2() + 1).saturating_sub(if fits_cache { 2 * RADIX_BITS } else { 32 });
    for entry in entries.iter_mut() {
        *entry = (value(*entry) - low) >> shift << 32 | position(*entry) as u64;
    }
    if fits_cache {
        radix_sort(entries);
    } else {
        parallel::sort(entries);
    }
    for ties in entries.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|ties| ties.len() > 1) {
        sort_from_digit(ties, digit, key);
    }
}

const RADIX_BITS: u32 = 11;

/// A stable sort by keys of twice that many bits, which takes half the time of comparing them.
fn radix_sort(entries: &mut [u64]) {
    let bucket =
        |entry: u64, pass: u32| (entry >> (32 + pass * RADIX_BITS)) as usize % (1 << RADIX_BITS);
    let deal = |from: &[u64], to: &mut [u64], pass| {
        let mut ends = [0u16; 1 << RADIX_BITS];
        from.iter().for_each(|&entry| ends[bucket(entry, pass)] += 1);
        let mut sum = 0;
        ends.iter_mut().for_each(|end| (*end, sum) = (sum, sum + *end));
        for &entry in from {
            let end = &mut ends[bucket(entry, pass)];
            to[usize::from(*end)] = entry;
            *end += 1;
        }
    };
    let mut spare = vec![0; entries.len()];
    deal(entries, &mut spare, 0);
    deal(&spare, entries, 1);
}
