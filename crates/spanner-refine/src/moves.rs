//! Choosing one link to lay for a demand, and the links that must make way for it.

use rand::RngExt;

use crate::demands::DemandId;
use crate::ids::{EdgeId, Node, Pair, ordered};
use crate::pathfinder::LONGEST_SEARCH;
use crate::state::SearchState;

/// Searches stop at this multiple of the goal. A longer detour is as bad as none.
pub(crate) const HORIZON: f64 = 1.3;
/// The most links to look at for one move, and the most to weigh.
const MOST_LOOKED_AT: usize = 64;
const MOST_WEIGHED: usize = 6;

/// What one move aims at.
pub(crate) struct Aim<'a> {
    /// The detour that no demand should exceed.
    pub(crate) goal: f64,
    /// The most that chance adds to the cost of a choice. One unmet demand costs about 1.
    pub(crate) noise: f64,
    /// The most links that a new one may cross, and so evict.
    pub(crate) most_crossed: usize,
    /// The links that changed last, which must stay as they are.
    pub(crate) frozen: &'a [Pair],
}

impl Aim<'_> {
    /// Steep, so that one bad pair outweighs many that are near the goal.
    fn penalty(&self, detour: f64) -> f64 {
        let relative = (detour / self.goal).min(HORIZON);
        if relative > 1.0 { 1.0 + 8.0 * (relative - 1.0) } else { 0.2 * relative.powi(16) }
    }
}

/// A link to lay, and those to lift for it.
pub(crate) struct Move {
    pub(crate) laid: Pair,
    pub(crate) lifted: Vec<EdgeId>,
}

impl SearchState<'_> {
    /// The least bad move that helps a demand.
    pub(crate) fn best_move(&mut self, id: DemandId, aim: &Aim) -> Option<Move> {
        let pair = self.demands.get(id).pair;
        let limit = self.detour(pair, aim).min(HORIZON * aim.goal);
        let straight = self.layout.span(pair);
        let mut options = Vec::new();
        for option in self.shortcuts(pair, limit * (1.0 - 1e-9), f64::INFINITY, true) {
            // A long link is in the way of many others.
            let cost =
                aim.penalty(option.detour) + 0.3 * option.length / straight + self.jitter(aim);
            let full_ends =
                option.ends.iter().filter(|&&end| self.layout.free_ports(end) == 0).count();
            options.push((cost + 0.2 * full_ends as f64, cost, option.ends));
        }
        options.sort_by(|a, b| a.0.total_cmp(&b.0));

        let (mut best, mut least, mut weighed) = (None, f64::INFINITY, 0);
        for (_, cost, laid) in options.into_iter().take(MOST_LOOKED_AT) {
            if weighed == MOST_WEIGHED {
                break;
            } else if cost >= least || aim.frozen.contains(&ordered(laid)) {
                continue;
            }
            self.finder.work += 16;
            let crossed = self.layout.in_the_way_of(laid, aim.most_crossed);
            if let Some(crossed) =
                crossed.filter(|crossed| crossed.iter().all(|&edge| self.may_evict(edge, aim)))
            {
                weighed += 1;
                if let Some((harm, lifted)) = self.make_way(laid, crossed, aim, least - cost) {
                    (best, least) = (Some(Move { laid, lifted }), cost + harm);
                }
            }
        }
        best
    }

    /// Searches for a pair, as far as a detour is worth telling apart.
    fn detour(&mut self, pair: Pair, aim: &Aim) -> f64 {
        self.finder.detour(&self.layout, pair, HORIZON * aim.goal, LONGEST_SEARCH)
    }

    fn may_evict(&self, edge: EdgeId, aim: &Aim) -> bool {
        self.may_lift(edge) && !aim.frozen.contains(&ordered(self.layout.ends(edge)))
    }

    /// The links that must go for a new one to come, beside those that it crosses, and the harm of
    /// all that, if it is below `bound`.
    fn make_way(
        &mut self,
        laid: Pair,
        mut gone: Vec<EdgeId>,
        aim: &Aim,
        bound: f64,
    ) -> Option<(f64, Vec<EdgeId>)> {
        let (newcomer, mut cost) = (self.layout.reserve(laid), 0.0);
        [&newcomer].into_iter().chain(&gone).for_each(|&edge| self.layout.toggle(edge));
        for &edge in &gone {
            cost += self.jitter(aim) + self.harm(edge, aim, bound - cost);
        }
        for end in laid {
            if cost < bound && self.layout.free_ports(end) < 0 {
                let (harm, evicted) = self.least_missed(end, newcomer, aim, bound - cost);
                cost += harm;
                gone.extend(evicted.inspect(|&evicted| self.layout.toggle(evicted)));
            }
        }
        [&newcomer].into_iter().chain(&gone).for_each(|&edge| self.layout.toggle(edge));
        self.layout.release(newcomer);
        (cost < bound).then_some((cost, gone))
    }

    /// The link of a crowded node whose loss does least harm. The harm
    /// is infinite if none is below `bound`.
    fn least_missed(
        &mut self,
        node: Node,
        newcomer: EdgeId,
        aim: &Aim,
        bound: f64,
    ) -> (f64, Option<EdgeId>) {
        let mut links = self.layout.links(node).to_vec();
        links.retain(|link| link.edge != newcomer && self.may_evict(link.edge, aim));
        // Long links are missed least, and a good first try cuts the others short.
        links.sort_by(|a, b| b.length.total_cmp(&a.length));
        let (mut least, mut best) = (bound, None);
        for edge in links.into_iter().take(MOST_LOOKED_AT).map(|link| link.edge) {
            let jitter = self.jitter(aim);
            self.layout.toggle(edge);
            let harm = jitter + self.harm(edge, aim, least - jitter);
            self.layout.toggle(edge);
            if harm < least {
                (least, best) = (harm, Some(edge));
            }
        }
        (if best.is_some() { least } else { f64::INFINITY }, best)
    }

    /// What the users of a link that is out have lost. The sum stops once it passes `bound`.
    fn harm(&mut self, edge: EdgeId, aim: &Aim, bound: f64) -> f64 {
        let dangles = |&end: &Node| self.layout.links(end).len() < 2;
        let mut harm =
            if self.layout.problem.redundant && self.layout.ends(edge).iter().any(dangles) {
                8.0
            } else {
                0.0
            };
        let mut users = Vec::new();
        self.demands.users_of(edge, &mut users);
        self.finder.work += users.len() as u64;
        for id in users {
            if harm >= bound {
                break;
            }
            let demand = self.demands.get(id);
            let detour = self.detour(demand.pair, aim);
            harm += (aim.penalty(detour) - aim.penalty(demand.detour)).max(0.0);
        }
        harm
    }

    /// Noise that keeps the search from going round in circles.
    fn jitter(&mut self, aim: &Aim) -> f64 {
        aim.noise * self.rng.random::<f64>()
    }
}
