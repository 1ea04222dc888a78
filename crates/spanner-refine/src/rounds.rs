//! The course of a search: a start, then repairing or shortening, and certifying, in turn.

use petgraph::unionfind::UnionFind;
use spanner_check::Survey;

use crate::certificate::{Certifier, Verdict};
use crate::ids::Pair;
use crate::joining::Joiner;
use crate::layout::Layout;
use crate::problem::Problem;
use crate::repair::{GOOD_ENOUGH, Repair};
use crate::state::SearchState;
use crate::tiles::Tiling;
use crate::{greedy, last_resort};

/// The links that the repairs may follow, at effort 1.
const BASE_WORK: f64 = 3e7;
const WORK_PER_POINT: f64 = 400.0;
/// A pair is given up after this many tries: on a tile, and on the whole network.
const TILE_TRIES: usize = 8;
const TRIES: usize = 80;
/// A network of fewer points gets more tries and more work, which cost it little time.
const SMALL: f64 = 1000.0;
/// The links that shortening may follow for each point, at effort 1. A small network gets more.
const SHORTENING_PER_POINT: f64 = 2500.0;
const BASE_SHORTENING: f64 = 6e6;
/// The heat at the start of shortening. The last round has none.
const HOTTEST: f64 = 0.15;

/// The new links of a network, and its exact stretch within its parts.
#[derive(Clone)]
pub(crate) struct Certified {
    pub(crate) links: Vec<Pair>,
    pub(crate) stretch: f64,
}

pub(crate) struct Search<'a> {
    problem: &'a Problem<'a>,
    certifier: &'a Certifier<'a>,
    effort: f64,
    /// The pairs that certificates have named. They stay watched.
    named: Vec<Pair>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(certifier: &'a Certifier, effort: f64) -> Self {
        Self { problem: certifier.problem, certifier, effort, named: Vec::new() }
    }

    fn size(&self) -> f64 {
        self.problem.points.len() as f64
    }

    /// A network of low stretch, or one of at most the `goal`. It stops at the lower `bound`.
    pub(crate) fn lower(
        &mut self,
        bound: f64,
        goal: Option<f64>,
        progress: &dyn Fn(f64),
    ) -> Certified {
        let tolerance = goal.unwrap_or(1.0).max(greedy::tolerance(self.problem.max_degree));
        // The margin covers the rounding of a path that attains the bound.
        let floor = goal.unwrap_or((bound * (1.0 + 1e-9)).max(GOOD_ENOUGH));
        let tiling = Tiling::new(self.problem, 0);
        let mut links = self.joined(greedy::start(self.problem, &tiling, tolerance), tolerance);
        progress(0.2);
        let mut hard = Vec::new();
        if tiling.len() > 1 {
            hard = self.repair_tiles(&tiling, &mut links, floor);
        }
        progress(0.5);
        let is_one_tile = tiling.len() == 1;
        drop(tiling);
        let mut state = self.whole(&links);
        // Along the tiles' borders, the certificate names the pairs that need mending.
        if is_one_tile {
            state.load_all();
        }
        hard.into_iter().flatten().for_each(|node| state.load(node));
        drop(links);
        self.repair(state, floor, goal.is_some(), &|share| progress(0.5 + share / 2.0))
    }

    /// Joins what can be joined, and where that is asked for, removes single points of failure.
    fn joined(&self, mut links: Vec<Pair>, tolerance: f64) -> Vec<Pair> {
        let (problem, budget) =
            (self.problem, (self.effort.max(1.0) * (BASE_WORK + 100.0 * self.size())) as u64);
        let is_open_ground =
            problem.terrain.allows_every_link() && problem.terrain.kept().is_empty();
        if self.parts(&links) > 1 {
            let mut joiner = Joiner::new(Layout::whole(problem, &links), self.certifier, budget);
            joiner.join_parts();
            links = joiner.layout.new_links().collect();
            if is_open_ground && self.parts(&links) > 1 {
                links = greedy::around(
                    problem,
                    &last_resort::binary_tree(problem.triangulation),
                    tolerance,
                );
            }
        }
        if problem.redundant {
            let mut joiner = Joiner::new(Layout::whole(problem, &links), self.certifier, budget);
            let ring = (!joiner.remove_cuts() && is_open_ground)
                .then(|| last_resort::ring(&problem.points))
                .flatten();
            links = ring.map_or_else(
                || joiner.layout.new_links().collect(),
                |ring| greedy::around(problem, &ring, tolerance),
            );
        }
        links
    }

    fn parts(&self, links: &[Pair]) -> usize {
        let mut trees = UnionFind::new(self.problem.points.len());
        trees.len()
            - links.iter().chain(&self.problem.kept).filter(|&&[a, b]| trees.union(a, b)).count()
    }

    fn whole(&self, links: &[Pair]) -> SearchState<'a> {
        SearchState::new(Layout::whole(self.problem, links), Some, self.named.len() as u64)
    }

    /// Repairs the inside of each tile, and returns the pairs that are still above the floor.
    fn repair_tiles(&self, tiling: &Tiling, links: &mut Vec<Pair>, floor: f64) -> Vec<Pair> {
        const MOST_SET_ASIDE: usize = 4;
        let left = tiling.rework(links, 2, |tile| {
            let (seed, (layout, find)) = (tile.number as u64, tile.into_parts());
            let budget = self.effort
                * (BASE_WORK / tiling.len() as f64 + WORK_PER_POINT * layout.len() as f64);
            let mut state = SearchState::new(layout, find, seed);
            state.border_limit = floor;
            state.load_above(floor);
            let mut repair = Repair::new(state, floor);
            for _ in 0..MOST_SET_ASIDE {
                repair
                    .descend(floor, TILE_TRIES, budget as u64)
                    .into_iter()
                    .for_each(|_| repair.set_aside());
            }
            (repair.state.layout.new_links().collect(), repair.pairs_above(floor))
        });
        left.concat()
    }

    /// Lowers the watched detours as far as it can. Each certificate names other pairs that are
    /// above that level, and the next round brings those down to it. Returns the best of all.
    fn repair(
        &mut self,
        state: SearchState,
        floor: f64,
        is_goal: bool,
        progress: &dyn Fn(f64),
    ) -> Certified {
        let (certifier, size) = (self.certifier, self.size());
        let budget = (self.effort
            * (BASE_WORK + WORK_PER_POINT * size)
            * if size < SMALL { 4.0 } else { 1.0 }) as u64;
        // A small network is cheap to certify.
        let most_rounds = if is_goal { 16 } else { 6 } + (1e5 / size.max(1e3)) as usize;
        let tolerance = if is_goal { 1.0 } else { 1.0 + (1e-8 * size).min(1e-3) };
        let (mut repair, mut survey) = (self.repairing(state, floor), Survey::default());

        // The best network at a glance since the last close look, and the best that has had one.
        let (mut hopeful, mut best, mut level) = (None::<Certified>, None::<Certified>, floor);
        for round in 1.. {
            progress(1.0 - 0.6f64.powi(round as i32 - 1));
            let tries = if size < SMALL { 2 * TRIES } else { TRIES };
            let resisted =
                repair.descend(level, tries, if round == 1 { budget / 4 * 3 } else { budget });
            level = resisted.unwrap_or(level);
            // The certificate needs as much memory as the search.
            repair.state.rest();
            let links = || repair.state.layout.new_links();
            let mut verdict = certifier.glance(links(), 0.99 * level, &mut survey);
            keep_better(&mut hopeful, links(), verdict.stretch);

            let is_over =
                round >= most_rounds || repair.work() >= budget || (is_goal && level > floor);
            // If the worst pair is too far apart to be searched for, nothing can lower the stretch.
            let mut goes_on = |verdict: &Verdict| {
                !is_over
                    && verdict.stretch > floor.max(tolerance * level)
                    && self.watch(&mut repair.state, verdict)
            };
            if let Some(Certified { links, stretch }) = hopeful.take_if(|_| !goes_on(&verdict)) {
                verdict = certifier.close_look(&links, stretch);
                keep_better(&mut best, links, verdict.stretch);
                if verdict.stretch == stretch || !goes_on(&verdict) {
                    break;
                }
            }
            // A path that ties with the goal may sum to more from its other end.
            if is_goal && verdict.stretch <= floor * (1.0 + 1e-12) {
                level = level.min(floor * (1.0 - 1e-12));
            }
        }
        best.expect("there is at least one round")
    }

    fn repairing<'s>(&self, state: SearchState<'s>, floor: f64) -> Repair<'s> {
        let mut repair = Repair::new(state, floor * (1.0 - 1e-9));
        self.named.iter().for_each(|&pair| _ = repair.state.watch(pair));
        repair
    }

    fn remember(&mut self, verdict: &Verdict) {
        self.named.extend(&verdict.pairs);
        self.named.sort_unstable();
        self.named.dedup();
    }

    /// Watches the pairs that a verdict names, and tells whether the worst could be.
    fn watch(&mut self, state: &mut SearchState, verdict: &Verdict) -> bool {
        self.remember(verdict);
        state.layout.wake();
        let watched: Vec<_> = verdict.pairs.iter().map(|&pair| state.watch(pair)).collect();
        watched.first() == Some(&true)
    }

    /// The shortest network that is found with at most the goal's stretch, starting from one.
    ///
    /// Only the watched pairs hold it back, so after each round a certificate names those that are
    /// near the goal or beyond it, and the latter are repaired.
    pub(crate) fn shorten(
        &mut self,
        start: Certified,
        goal: f64,
        progress: &dyn Fn(f64),
    ) -> Certified {
        let per_point =
            self.effort * (SHORTENING_PER_POINT + BASE_SHORTENING / self.size().max(100.0));
        if per_point == 0.0 {
            return start;
        }
        let rounds = (per_point / 1500.0).clamp(3.0, 24.0) as usize;
        let mut links = start.links.clone();
        for round in 0..rounds {
            progress(round as f64 / rounds as f64);
            let heat =
                |done: f64| HOTTEST * (1.0 - (round as f64 + done) / (rounds - 1) as f64).max(0.0);
            self.shorten_tiles(&mut links, goal, round, per_point / rounds as f64, &heat);
            if round + 1 < rounds {
                self.remember(&self.certifier.glance(
                    links.iter().copied(),
                    0.9 * goal,
                    &mut Survey::default(),
                ));
                let mut repair = self.repairing(self.whole(&links), goal);
                let budget = (BASE_WORK / rounds as f64 + WORK_PER_POINT * self.size()) as u64;
                while repair.descend(goal, TRIES, budget).is_some() && repair.work() < budget {
                    repair.set_aside();
                }
                links = repair.state.layout.new_links().collect();
            }
        }
        let found = self.repair(self.whole(&links), goal, true, &|_| {});
        if found.stretch <= goal
            && self.problem.length(&found.links) < self.problem.length(&start.links)
        {
            found
        } else {
            start
        }
    }

    fn shorten_tiles(
        &self,
        links: &mut Vec<Pair>,
        goal: f64,
        round: usize,
        work_per_point: f64,
        heat: &(dyn Fn(f64) -> f64 + Sync),
    ) {
        let tiling = Tiling::new(self.problem, round);
        let (named, _) = tiling.share_out(&self.named);
        tiling.rework(links, 2, |tile| {
            let (number, (layout, find)) = (tile.number, tile.into_parts());
            let work = work_per_point * layout.len() as f64;
            let mut state = SearchState::new(layout, find, (round * tiling.len() + number) as u64);
            state.border_limit = goal;
            state.load_all();
            named[number].iter().for_each(|&pair| _ = state.watch(pair));
            state.shorten(goal, work as u64, heat);
            (state.layout.new_links().collect(), ())
        });
    }
}

fn keep_better(best: &mut Option<Certified>, links: impl IntoIterator<Item = Pair>, stretch: f64) {
    best.take_if(|best| stretch < best.stretch);
    best.get_or_insert_with(|| Certified { links: links.into_iter().collect(), stretch });
}
