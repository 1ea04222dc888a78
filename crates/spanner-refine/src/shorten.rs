//! Making the network shorter, with every watched detour within a goal.
//!
//! A try lifts a few neighbouring links, mends what breaks with the shortest links that will do,
//! give or take some noise, and stands if the network is no longer than chance allows.

use rand::RngExt;

use crate::demands::DemandId;
use crate::ids::{Node, Pair, ordered};
use crate::layout::Link;
use crate::options::Shortcut;
use crate::state::SearchState;

const MOST_LIFTED: usize = 3;
/// The most by which chance lengthens a link, when the shortest is chosen.
const NOISE: f64 = 1.0;

#[derive(Default)]
struct Scratch {
    /// The leading bits of each demand's span, above its id.
    unmet: Vec<u64>,
    users: Vec<DemandId>,
}

impl SearchState<'_> {
    /// Tries at one node after another until the work is done. The `heat` is the share by which a
    /// try may be expected to lengthen the links that it lifts.
    pub(crate) fn shorten(&mut self, goal: f64, work: u64, heat: impl Fn(f64) -> f64) {
        let (start, count, mut scratch) = (self.finder.work, self.layout.len(), Scratch::default());
        let first = self.rng.random_range(0..count.max(1));
        for node in (0..count as Node).cycle().skip(first) {
            if self.finder.work - start >= work || self.must_stop() {
                break;
            }
            let heat = heat((self.finder.work - start) as f64 / work as f64);
            self.finder.work += 4;
            let slack = -heat * libm::log(1.0 - self.rng.random::<f64>());
            let is_better = self.try_at(node, goal, slack, &mut scratch);
            self.conclude(is_better);
        }
    }

    fn try_at(
        &mut self,
        mut node: Node,
        goal: f64,
        slack: f64,
        Scratch { unmet, users }: &mut Scratch,
    ) -> bool {
        let (mut first, mut lifted, mut length) = (None, 0, 0.0);
        unmet.clear();
        for _ in 0..self.rng.random_range(1..=MOST_LIFTED) {
            let Some(link) = self.link_near(&mut node) else { continue };
            self.layout.lift(link.edge);
            self.demands.users_of(link.edge, users);
            // The shortest pairs are the likeliest to break, and their links mend many others.
            let key = |id: DemandId| {
                self.layout.span(self.demands.get(id).pair).to_bits() >> 32 << 32 | id as u64
            };
            unmet.extend(users.iter().copied().map(key));
            first.get_or_insert(ordered([node, link.to]));
            (lifted, length) = (lifted + 1, length + link.length);
        }
        // One link may not come back, so that the try cannot end where it began.
        let Some(barred) = first else { return false };
        let mut spare = length + slack * length / f64::from(lifted);
        unmet.sort_unstable();
        unmet.dedup();
        for id in unmet.iter().map(|&key| key as u32 as DemandId) {
            if self.reroute(id, goal) > goal {
                let Some(laid) = self.lay_shortest(self.demands.get(id).pair, goal, spare, barred)
                else {
                    return false;
                };
                spare -= laid;
                if self.reroute(id, goal) > goal {
                    return false;
                }
            }
        }
        true
    }

    /// A link that may go, at a node or a few steps from the last, to which the node then moves.
    fn link_near(&mut self, node: &mut Node) -> Option<Link> {
        let pick = |state: &mut Self, node| {
            let links = state.layout.links(node);
            (!links.is_empty()).then(|| links[state.rng.random_range(0..links.len())])
        };
        let last = self.layout.changes().next_back();
        if let Some((ends, _)) = last {
            *node = ends[self.rng.random_range(0..2)];
            for _ in 0..self.rng.random_range(0..=3) {
                *node = pick(self, *node).map_or(*node, |link| link.to);
            }
        }
        // The longer of two has more to give.
        let links = [pick(self, *node)?, pick(self, *node)?];
        links
            .into_iter()
            .filter(|link| self.may_lift(link.edge))
            .max_by(|a, b| a.length.total_cmp(&b.length))
    }

    /// Lays a short link that mends a pair that was just searched for, and returns its length.
    fn lay_shortest(&mut self, pair: Pair, goal: f64, longest: f64, barred: Pair) -> Option<f64> {
        const MOST_LOOKED_AT: usize = 6;
        let options = self.shortcuts(pair, goal, longest, false);
        let cost = |option: Shortcut| {
            (option.length * (1.0 + NOISE * self.rng.random::<f64>()), option.ends, option.length)
        };
        let mut options: Vec<_> = options.into_iter().map(cost).collect();
        for _ in 0..MOST_LOOKED_AT {
            let cheapest =
                (0..options.len()).min_by(|&a, &b| options[a].0.total_cmp(&options[b].0))?;
            let (_, ends, length) = options.swap_remove(cheapest);
            self.finder.work += 16;
            if ordered(ends) != barred && self.layout.fits(ends) {
                self.layout.lay(ends);
                return Some(length);
            }
        }
        None
    }
}
