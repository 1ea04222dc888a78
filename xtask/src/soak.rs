//! A long differential test.

use rayon::prelude::*;
use spanner_oracle::soak::Finding;

use crate::Result;

/// Long enough for a climb to get somewhere.
const SETS_PER_BATCH: usize = 10_000;

/// Test the construction against its definition and the lemmas, on seeded point sets
#[derive(clap::Args)]
pub(crate) struct Soak {
    /// How many point sets
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    sets: usize,
    /// The same seed gives the same sets
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u32,
}

impl Soak {
    pub(crate) fn run(self) -> Result {
        let batch = |number: usize| {
            let sets = SETS_PER_BATCH.min(self.sets - number * SETS_PER_BATCH);
            spanner_oracle::soak::batch(u64::from(self.seed) << 32 | number as u64, sets)
        };
        let outcomes: std::result::Result<Vec<_>, _> =
            (0..self.sets.div_ceil(SETS_PER_BATCH)).into_par_iter().map(batch).collect();
        let outcomes = outcomes
            .map_err(|Finding { fault, points }| format!("{fault}\non the points {points:?}"))?;
        println!("{} point sets agree with the definition and pass the audit", self.sets);
        if let Some(highest) = outcomes.into_iter().max_by(|a, b| a.stretch.total_cmp(&b.stretch)) {
            println!("the highest stretch is {:.4}, on {:?}", highest.stretch, highest.points);
        }
        Ok(())
    }
}
