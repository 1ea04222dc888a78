//! Running a job under criterion, and keeping its time for the ratios.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

pub(crate) struct Timer(Criterion);

impl Timer {
    pub(crate) fn new() -> Self {
        let criterion =
            Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200));
        Self(criterion.measurement_time(Duration::from_secs(1)))
    }

    /// The median seconds of a job on so many threads, dropping its result included.
    pub(crate) fn time<T>(
        &mut self,
        group: &str,
        name: &str,
        threads: usize,
        job: impl Fn() -> T + Sync,
    ) -> f64 {
        let (pool, mut samples) = (pool(threads), Vec::new());
        let mut group = self.0.benchmark_group(group);
        group.sampling_mode(SamplingMode::Flat).bench_function(
            format!("{name}/{threads}"),
            |bencher| {
                bencher.iter_custom(|runs| {
                    let total =
                        pool.install(|| seconds(|| (0..runs).for_each(|_| drop(black_box(job())))));
                    samples.push(total / runs as f64);
                    Duration::from_secs_f64(total)
                });
            },
        );
        group.finish();
        // The ones before are the warm-up.
        median(samples.split_off(samples.len().saturating_sub(10)))
    }
}

/// The median seconds of each job on one thread and on two. They take turns, so that a busy
/// minute slows all alike.
pub(crate) fn in_turn<const N: usize>(
    rounds: usize,
    jobs: [&(dyn Fn() + Sync); N],
) -> [[f64; 2]; N] {
    let pools = [1, 2].map(pool);
    let round = |_| jobs.map(|job| pools.each_ref().map(|pool| pool.install(|| seconds(job))));
    let rounds: Vec<_> = (0..rounds).map(round).collect();
    std::array::from_fn(|job| {
        [0, 1].map(|i| median(rounds.iter().map(|times| times[job][i]).collect()))
    })
}

pub(crate) fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads can be started")
}

/// The seconds of one run.
pub(crate) fn seconds<T>(job: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    drop(black_box(job()));
    start.elapsed().as_secs_f64()
}

pub(crate) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
