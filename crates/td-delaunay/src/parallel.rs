//! The few loops that may run on rayon's threads. Results keep their sequential order.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// Fewer would not repay waking a thread for each pass. The unit tests cut even tiny sets.
const POINTS_PER_THREAD: usize = if cfg!(test) { 2 } else { 1 << 14 };

/// How many threads are worth waking for a pass over this many points.
pub(crate) fn threads_for(points: usize) -> usize {
    match points / POINTS_PER_THREAD {
        #[cfg(feature = "parallel")]
        most @ 2.. => most.min(rayon::current_num_threads()),
        _ => 1,
    }
}

/// The size of the pieces to cut a pass into: a few for each thread, so that none waits long.
pub(crate) fn piece_size(points: usize) -> usize {
    match threads_for(points) {
        1 => points.max(1),
        threads => points.div_ceil(8 * threads),
    }
}

/// `[f(0), f(1), …]`, for `len` cheap calls.
pub(crate) fn tabulate<T: Send>(len: usize, f: impl Fn(usize) -> T + Sync) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if threads_for(len) > 1 {
        let size = piece_size(len);
        return (0..len)
            .into_par_iter()
            .with_min_len(size / 2)
            .with_max_len(size)
            .map(&f)
            .collect();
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
    run(len, [low, high], sort);
}

/// Runs a few large jobs, which cover `points` points in all.
pub(crate) fn run<J: Send, T: Send>(
    points: usize,
    jobs: impl IntoIterator<Item = J>,
    f: impl Fn(J) -> T + Sync,
) -> Vec<T> {
    match threads_for(points) {
        #[cfg(feature = "parallel")]
        2.. => Vec::from_iter(jobs).into_par_iter().with_max_len(1).map(&f).collect(),
        _ => jobs.into_iter().map(f).collect(),
    }
}

/// Runs a job that must stay on this thread, and meanwhile a pass over `points` points on others.
pub(crate) fn beside<A, B: Send>(
    points: usize,
    here: impl FnOnce() -> A,
    pass: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if threads_for(points) > 1 {
        let mut passed = None;
        let done = rayon::in_place_scope(|scope| {
            scope.spawn(|_| passed = Some(pass()));
            here()
        });
        return (done, passed.expect("a scope waits for its jobs"));
    }
    _ = points;
    (here(), pass())
}
