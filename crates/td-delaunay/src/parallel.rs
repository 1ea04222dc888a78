//! The few loops that may run on rayon's threads. Results keep their sequential order.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// How many threads are worth waking for a pass over this many points.
pub(crate) fn threads_for(points: usize) -> usize {
    const POINTS_PER_THREAD: usize = 4096;
    match points / POINTS_PER_THREAD {
        #[cfg(feature = "parallel")]
        most @ 2.. => most.min(rayon::current_num_threads()),
        _ => 1,
    }
}

/// `[f(0), f(1), …]`, for `len` cheap calls.
pub(crate) fn tabulate<T: Send>(len: usize, f: impl Fn(usize) -> T + Sync) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if threads_for(len) > 1 {
        return (0..len).into_par_iter().with_min_len(1024).map(&f).collect();
    }
    (0..len).map(f).collect()
}

/// `len` copies of a value. Its cost is page faults, which threads
/// can share only when there are many.
pub(crate) fn filled<T: Copy + Send + Sync>(len: usize, value: T) -> Vec<T> {
    if len < 1 << 18 { vec![value; len] } else { tabulate(len, |_| value) }
}

/// Sorts. Only a list far larger than a band is worth splitting between threads.
pub(crate) fn sort(values: &mut [u64]) {
    let len = values.len();
    if len < 1 << 18 || threads_for(len) == 1 {
        return values.sort_unstable();
    }
    let (low, _, high) = values.select_nth_unstable(len / 2);
    join(len, || sort(low), || sort(high));
}

/// Runs two jobs, each of which is a pass over `points` points.
pub(crate) fn join<A: Send, B: Send>(
    points: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    match threads_for(points) {
        #[cfg(feature = "parallel")]
        2.. => rayon::join(a, b),
        _ => (a(), b()),
    }
}

/// Runs a few large jobs, which cover `points` points in all.
pub(crate) fn run<J: Send, T: Send>(
    points: usize,
    jobs: Vec<J>,
    f: impl Fn(J) -> T + Sync,
) -> Vec<T> {
    match threads_for(points) {
        #[cfg(feature = "parallel")]
        2.. => jobs.into_par_iter().map(&f).collect(),
        _ => jobs.into_iter().map(f).collect(),
    }
}
