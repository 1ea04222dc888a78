//! Lowering the worst detour, one pair at a time.

use std::collections::BinaryHeap;

use rand::RngExt;

use crate::demands::DemandId;
use crate::ids::{Pair, ordered};
use crate::moves::{Aim, HORIZON, Move};
use crate::state::SearchState;

/// How far below the worst detour each repair aims.
const GAIN: f64 = 0.99;
/// The most moves of the first try at a pair. Later tries are longer, and take more chances.
const FIRST_MOVES: usize = 12;
/// The nodes at each end of a pair whose links may go: in the first try, and in the others.
const FIRST_LOADED: usize = 16;
const MOST_LOADED: usize = 100;
/// A try that leaves this many demands unmet has gone astray.
const MOST_UNMET: usize = 100;
/// Up to this many of the latest changes may not be undone by the next move.
const MOST_FROZEN: usize = 4;
/// Detours below this are left alone, unless a stretch is asked for.
pub(crate) const GOOD_ENOUGH: f64 = 1.05;

/// A network that always obeys the rules, and whose worst watched detour only falls.
pub(crate) struct Repair<'a> {
    pub(crate) state: SearchState<'a>,
    /// The bits of each detour above `lowest`, which order as it does. An entry that differs from
    /// its demand's is out of date.
    worst: BinaryHeap<(u64, u32)>,
    lowest: f64,
    /// How many demands have been looked at for the heap.
    listed: usize,
}

impl<'a> Repair<'a> {
    /// No detour will be lowered below `lowest`.
    pub(crate) fn new(state: SearchState<'a>, lowest: f64) -> Self {
        Self { state, worst: BinaryHeap::new(), lowest, listed: 0 }
    }

    pub(crate) fn work(&self) -> u64 {
        self.state.finder.work
    }

    /// Repairs the worst pair until it is at most `floor`, or resists so many `tries`, or the work
    /// reaches `until`. Returns the detour that stopped it.
    pub(crate) fn descend(&mut self, floor: f64, tries: usize, until: u64) -> Option<f64> {
        loop {
            (self.listed..self.state.demands.len()).for_each(|id| self.list(id));
            self.listed = self.state.demands.len();
            let entry @ (bits, id) = self.worst.pop()?;
            let (id, detour) = (id as DemandId, f64::from_bits(bits));
            let pair = self.state.demands.get(id).pair;
            if detour != self.state.demands.get(id).detour {
                continue;
            } else if detour <= floor {
                self.worst.push(entry);
                return None;
            }
            self.state.load_around(pair, FIRST_LOADED);
            let is_spent = |repair: &Self| repair.work() >= until || repair.state.must_stop();
            let mut attempt = 0;
            while !self.try_to_mend(id, goal(detour, attempt).max(floor), attempt, until) {
                if attempt == 0 {
                    self.state.load_around(pair, MOST_LOADED);
                }
                attempt += 1;
                if attempt >= tries || is_spent(self) {
                    self.worst.push(entry);
                    return Some(detour);
                }
            }
        }
    }

    /// Gives up on the pair that stopped the last descent.
    pub(crate) fn set_aside(&mut self) {
        self.worst.pop();
    }

    /// The watched pairs whose detours are above a level, by the problem's nodes.
    pub(crate) fn pairs_above(&self, level: f64) -> Vec<Pair> {
        let demands = (0..self.state.demands.len()).map(|id| self.state.demands.get(id));
        demands
            .filter(|demand| demand.detour > level)
            .map(|demand| self.state.layout.in_problem(demand.pair))
            .collect()
    }

    fn list(&mut self, id: DemandId) {
        let detour = self.state.demands.get(id).detour;
        self.worst.extend((detour > self.lowest).then_some((detour.to_bits(), id as u32)));
    }

    /// Makes moves, good or bad, until every demand that they touch meets the goal. If that does
    /// not come about, takes them all back.
    fn try_to_mend(&mut self, id: DemandId, goal: f64, attempt: usize, until: u64) -> bool {
        let state = &mut self.state;
        let (mut unmet, mut users) = (vec![id], Vec::new());
        let noise = 0.25 * (1 << (attempt % 8)) as f64;
        // The one link that sees through a narrow gap may cross many.
        let most_crossed = if attempt % 3 == 2 { 16 } else { 2 };
        for _ in 0..=FIRST_MOVES << (attempt / 16 % 6) {
            // The last move may have helped any of them.
            unmet.retain(|&id| state.reroute(id, HORIZON * goal) > goal);
            if unmet.is_empty()
                || unmet.len() > MOST_UNMET
                || state.finder.work >= until
                || state.must_stop()
            {
                break;
            }
            let recent = state.rng.random_range(0..=MOST_FROZEN);
            let frozen: Vec<_> =
                state.layout.changes().rev().take(recent).map(|(pair, _)| ordered(pair)).collect();
            let picked = unmet[state.rng.random_range(0..unmet.len())];
            if let Some(Move { laid, lifted }) =
                state.best_move(picked, &Aim { goal, noise, most_crossed, frozen: &frozen })
            {
                for edge in lifted {
                    state.layout.lift(edge);
                    state.demands.users_of(edge, &mut users);
                    unmet.append(&mut users);
                }
                state.layout.lay(laid);
            }
            unmet.sort_unstable();
            unmet.dedup();
        }
        let changed: Vec<_> = state.demands.changed().collect();
        let is_mended = state.conclude(unmet.is_empty());
        changed.into_iter().filter(|_| is_mended).for_each(|id| self.list(id));
        is_mended
    }
}

/// What a try aims at. From far above, small gains would take too many repairs, so the first few
/// tries are bolder, and only late ones take any gain at all. The cap keeps the searches of an
/// enormous detour short.
fn goal(detour: f64, attempt: usize) -> f64 {
    match attempt {
        ..4 => (GAIN * detour).min(detour.sqrt() + 1.5).min(8.0),
        4..48 => (GAIN * detour).min(1e6),
        _ => (detour * (1.0 - 1e-9)).min(1e6),
    }
}
