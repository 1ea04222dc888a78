//! The exact stretch factor, without visiting all pairs. `docs/measuring.md` has the argument.

mod bridges;
mod hubs;
mod mask;
mod scan;

use std::sync::{Mutex, PoisonError};

use crate::graph::Place;
use crate::search::Search;
use crate::{GeometricGraph, Route, parallel};
use scan::{Pair, Scan};

/// The worst detour in a connected graph.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// The largest ratio of shortest path to straight line, over all pairs of distinct places.
    /// It is 1 if there is no such pair.
    pub factor: f64,
    /// The route of a pair that attains it, from its lower index to its higher.
    pub witness: Option<Route>,
}

/// A pair of points, and the ratio of their shortest path to the straight line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Detour {
    /// The two indices, the lower first.
    pub pair: (usize, usize),
    /// The ratio.
    pub ratio: f64,
}

/// A graph in which some two points are not joined by any path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no path joins points {} and {}", pair.0, pair.1)]
#[non_exhaustive]
pub struct Disconnected {
    /// Point 0, and the first point that it is not joined to.
    pub pair: (usize, usize),
}

impl GeometricGraph {
    /// The exact stretch factor, to the rounding of the path sums, with a pair that attains it.
    ///
    /// It takes O(n log n) time on ordinary networks, O(n·m log n) at worst, and O(n) space for
    /// each thread. The result does not depend on the number of threads.
    ///
    /// ```
    /// let points = [[0.0, 0.0], [3.0, 0.0], [3.0, 4.0]];
    /// let graph = spanner_check::GeometricGraph::new(&points, [(0, 1), (1, 2)])?;
    /// assert_eq!(graph.stretch()?.factor, 1.4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Two points that are not joined.
    pub fn stretch(&self) -> Result<Stretch, Disconnected> {
        self.stretch_with_progress(|_| {})
    }

    /// [`stretch`](Self::stretch), which now and then reports the share of the work that is done.
    ///
    /// # Errors
    /// Two points that are not joined.
    pub fn stretch_with_progress(
        &self,
        progress: impl Fn(f64) + Sync,
    ) -> Result<Stretch, Disconnected> {
        let worst = self.survey(None, &progress)?.first().copied();
        let witness = worst.and_then(|Detour { pair: (a, b), .. }| self.router().route(a, b));
        Ok(Stretch { factor: witness.as_ref().map_or(1.0, |route| route.detour), witness })
    }

    /// Pairs whose detour is above `floor`, worst first: where to mend the graph.
    ///
    /// They are a selection spread over the graph, and begin with a pair that attains the
    /// stretch. So there are none exactly if the stretch is at most `floor`. It costs a few times
    /// as much as [`stretch`](Self::stretch).
    ///
    /// # Errors
    /// Two points that are not joined.
    pub fn detours_above(&self, floor: f64) -> Result<Vec<Detour>, Disconnected> {
        let mut detours = self.survey(Some(floor.max(1.0)), &|_| {})?;
        detours.retain(|detour| detour.ratio > floor);
        Ok(detours)
    }

    /// Checks that every two points are joined by a path, in O(n + m) time.
    ///
    /// # Errors
    /// Two points that are not.
    pub fn connectivity(&self) -> Result<(), Disconnected> {
        let mut parts = petgraph::unionfind::UnionFind::<Place>::new(self.tree.len());
        for place in 0..self.tree.len() as Place {
            self.arcs
                .from(place)
                .iter()
                .filter(|arc| arc.to < place)
                .for_each(|arc| _ = parts.union(arc.to, place));
        }
        let parts = parts.into_labeling();
        let part_of = |point: usize| parts[self.place_of[point] as usize];
        match (1..self.points.len()).find(|&point| part_of(point) != part_of(0)) {
            Some(point) => Err(Disconnected { pair: (0, point) }),
            None => Ok(()),
        }
    }

    fn survey(
        &self,
        floor: Option<f64>,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Vec<Detour>, Disconnected> {
        const SEEDS: usize = 16;
        const MOST_BLOCKS: usize = 32;
        const LEAST_BLOCK: usize = 2048;
        self.connectivity()?;
        let places = self.tree.len();

        // A few sources give every block a fair ratio to start from.
        let mut seeding = Scan::new(self, Search::new(self), Pair::none());
        (0..places)
            .step_by(places / SEEDS + 1)
            .for_each(|source| _ = seeding.visit(source as Place, None));
        let (seed, _, search) = seeding.finish();

        // Blocks share nothing but scratch space, so their results cannot depend on timing.
        let blocks = places.div_ceil(LEAST_BLOCK).min(MOST_BLOCKS);
        let shared = Mutex::new((vec![search], 0));
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let found = parallel::run(blocks, |block| {
            let spare = lock().0.pop();
            let mut scan = Scan::new(self, spare.unwrap_or_else(|| Search::new(self)), seed);
            let sources = block * places / blocks..(block + 1) * places / blocks;
            for start in sources.clone().step_by(256) {
                let batch = start..sources.end.min(start + 256);
                batch
                    .clone()
                    .for_each(|source| scan.advance(source as Place, sources.end as Place, floor));
                let done = &mut lock().1;
                *done += batch.len();
                progress(*done as f64 / places as f64);
            }
            let (worst, mut others, search) = scan.finish();
            lock().0.push(search);
            others.push(worst);
            others
        });

        let detour = |pair: Pair| {
            let [a, b] = pair.ends?.map(|place| self.point_at(place));
            Some(Detour { pair: (a.min(b), a.max(b)), ratio: pair.ratio })
        };
        let mut detours: Vec<_> = found.into_iter().flatten().filter_map(detour).collect();
        detours.sort_by(|a, b| b.ratio.total_cmp(&a.ratio).then(a.pair.cmp(&b.pair)));
        detours.dedup_by_key(|detour| detour.pair);
        Ok(detours)
    }
}
