//! Lowering the worst detour, one pair at a time.

use std::collections::BinaryHeap;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::candidates::{Candidates, EdgeId};
use crate::delaunay::Node;
use crate::demands::{DemandId, Demands};
use crate::greedy;
use crate::moves::{Board, Rules};
use crate::pathfinder::{LONGEST_SEARCH, Pathfinder, Rations};

/// How far below the worst detour each repair aims.
const GAIN: f64 = 0.99;
/// The most moves of the first try at a pair. Later tries are longer, and take more chances.
const FIRST_MOVES: usize = 12;
const MOST_TRIES: usize = 80;
/// A try that leaves this many demands unmet has gone astray.
const MOST_UNMET: usize = 100;
/// Up to this many of the latest toggles may not be undone by the next move.
const MOST_FROZEN: usize = 4;
/// Detours below this are left alone.
const GOOD_ENOUGH: f64 = 1.05;

/// A network that is always plane and within its degree, and whose worst watched detour only falls.
pub(crate) struct Repair<'a> {
    board: Board<'a>,
    /// The bits of each detour, which order as it does. An entry that differs from its demand's
    /// is out of date.
    worst: BinaryHeap<(u64, u32)>,
}

impl<'a> Repair<'a> {
    /// Starts from the greedy network, and watches the pairs that are nearly adjacent.
    pub(crate) fn new(candidates: &'a Candidates, max_degree: usize) -> Self {
        let mut finder = Pathfinder::new(candidates.points.len());
        let (graph, gaps) = greedy::start(candidates, max_degree, &mut finder);
        let (mut demands, mut rations) = (Demands::new(candidates.len()), Rations::new());
        let edges = (0..candidates.len()).map(|edge| candidates.ends(edge));
        for pair in edges.chain(candidates.facing.iter().copied()) {
            // A pair too far apart for a short search is left to the certificate.
            let detour = rations.detour(&mut finder, &graph, pair, f64::MAX);
            if detour.is_finite() && !demands.is_full() {
                demands.add(pair, detour, &finder);
            }
        }
        gaps.into_iter()
            .for_each(|edge| _ = demands.add(candidates.ends(edge), f64::INFINITY, &finder));
        let worst =
            (0..demands.len()).map(|id| (demands.get(id).detour.to_bits(), id as u32)).collect();
        finder.work = 0;
        Self { board: Board { graph, demands, finder, rng: Pcg64Mcg::seed_from_u64(0) }, worst }
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = [Node; 2]> {
        self.board.graph.edges()
    }

    pub(crate) fn work(&self) -> u64 {
        self.board.finder.work
    }

    /// Watches one more pair, if a short search finds its path.
    pub(crate) fn watch(&mut self, pair: [Node; 2]) -> bool {
        let Board { graph, demands, finder, .. } = &mut self.board;
        let detour = finder.detour(graph, pair, f64::MAX, LONGEST_SEARCH);
        let is_watched = detour.is_finite() && !demands.is_full();
        if is_watched {
            self.worst.push((detour.to_bits(), demands.add(pair, detour, finder) as u32));
        }
        is_watched
    }

    /// Repairs the worst pair until it is at most `floor`, or resists, or the work reaches `until`.
    /// Returns the worst watched detour.
    pub(crate) fn descend(&mut self, floor: f64, until: u64, progress: impl Fn(u64)) -> f64 {
        while let Some(entry @ (bits, id)) = self.worst.pop() {
            let (id, detour) = (id as DemandId, f64::from_bits(bits));
            if detour != self.board.demands.get(id).detour {
                continue;
            }
            progress(self.work());
            let is_done = detour <= floor.max(GOOD_ENOUGH) || self.board.demands.is_full();
            let mends = |tries| self.try_to_mend(id, goal(detour, tries).max(floor), tries, until);
            if is_done || !(0..MOST_TRIES).any(mends) {
                self.worst.push(entry);
                return detour;
            }
        }
        1.0
    }

    /// Makes moves, good or bad, until every demand that they touch meets the goal. If that does
    /// not come about, takes them all back.
    fn try_to_mend(&mut self, id: DemandId, goal: f64, tries: usize, until: u64) -> bool {
        let board = &mut self.board;
        let (mut unmet, mut toggled, mut users) = (vec![id], Vec::<EdgeId>::new(), Vec::new());
        let noise = 0.25 * (1 << (tries % 8)) as f64;
        for _ in 0..=FIRST_MOVES << (tries / 16) {
            // The last move may have helped any of them.
            unmet.retain(|&id| {
                let detour = board.detour(board.demands.get(id).pair, goal);
                board.demands.reroute(id, detour, &board.finder);
                detour > goal
            });
            if unmet.is_empty() || unmet.len() > MOST_UNMET || board.finder.work >= until {
                break;
            }
            let recent = board.rng.random_range(0..=MOST_FROZEN);
            let rules =
                Rules { goal, noise, frozen: &toggled[toggled.len().saturating_sub(recent)..] };
            let picked = unmet[board.rng.random_range(0..unmet.len())];
            for edge in board.best_move(picked, &rules).into_iter().flatten() {
                board.graph.toggle(edge);
                toggled.push(edge);
                board.demands.users_of(edge, &mut users);
                unmet.append(&mut users);
            }
            unmet.sort_unstable();
            unmet.dedup();
        }
        if unmet.is_empty() {
            let entry = |id| (board.demands.get(id).detour.to_bits(), id as u32);
            self.worst.extend(board.demands.changed().map(entry));
            board.demands.commit();
        } else {
            toggled.into_iter().rev().for_each(|edge| board.graph.toggle(edge));
            board.demands.roll_back();
        }
        unmet.is_empty()
    }
}

/// What a try aims at. From far above, small gains would take too many repairs, so the first few
/// tries are bolder. The cap gives a pair with no path at all something finite to meet.
fn goal(detour: f64, tries: usize) -> f64 {
    let bold = (detour.sqrt() + 1.5).min(8.0);
    (GAIN * detour).min(if tries < 4 { bold } else { 1e6 })
}
