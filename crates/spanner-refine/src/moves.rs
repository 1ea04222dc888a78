//! Choosing one edge to add for a demand, and the edges that must make way for it.

use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use crate::candidates::EdgeId;
use crate::delaunay::Node;
use crate::demands::{DemandId, Demands};
use crate::pathfinder::{LONGEST_SEARCH, Pathfinder};
use crate::subgraph::Subgraph;

/// Searches stop at this multiple of the goal. A longer detour is as bad as none.
const HORIZON: f64 = 1.3;
/// The most edges to weigh for one move, and the most nodes and candidates to look at for them.
const MOST_OPTIONS: usize = 6;
const MOST_LOOKED_AT: usize = 64;

/// The network and its demands, as a move sees them.
pub(crate) struct Board<'a> {
    pub(crate) graph: Subgraph<'a>,
    pub(crate) demands: Demands,
    pub(crate) finder: Pathfinder,
    pub(crate) rng: Pcg64Mcg,
}

/// The rules for one move.
pub(crate) struct Rules<'a> {
    /// The detour that no demand should exceed.
    pub(crate) goal: f64,
    /// The most that chance adds to the cost of a choice. One unmet demand costs about 1.
    pub(crate) noise: f64,
    /// The edges that were toggled last, which must stay as they are.
    pub(crate) frozen: &'a [EdgeId],
}

impl Rules<'_> {
    /// Steep, so that one bad pair outweighs many that are near the goal.
    fn penalty(&self, detour: f64) -> f64 {
        let relative = (detour / self.goal).min(HORIZON);
        if relative > 1.0 { 1.0 + 8.0 * (relative - 1.0) } else { 0.2 * relative.powi(16) }
    }
}

impl Board<'_> {
    /// Searches for a pair, as far as a detour is worth telling apart.
    pub(crate) fn detour(&mut self, pair: [Node; 2], goal: f64) -> f64 {
        self.finder.detour(&self.graph, pair, HORIZON * goal, LONGEST_SEARCH)
    }

    /// The edges to toggle for the least bad move that helps a demand: the added one comes last.
    pub(crate) fn best_move(&mut self, id: DemandId, rules: &Rules) -> Option<Vec<EdgeId>> {
        let (mut best, mut least) = (None, f64::INFINITY);
        for (detour, edge) in self.options(self.demands.get(id).pair, rules) {
            let base = rules.penalty(detour) + self.jitter(rules);
            if let Some((cost, mut edges)) = self.make_way(edge, rules, least - base) {
                edges.push(edge);
                (best, least) = (Some(edges), base + cost);
            }
        }
        best
    }

    /// The missing edges that do most for a pair, each with the detour that it would give.
    fn options(&mut self, pair @ [from, to]: [Node; 2], rules: &Rules) -> Vec<(f64, EdgeId)> {
        let candidates = self.graph.candidates;
        let straight = candidates.span(pair);
        let now = self.detour(pair, rules.goal).min(HORIZON * rules.goal);
        let reached = self.finder.reached();
        // A long path is sampled, and a hub's candidates likewise, from a random start.
        let stride = reached.len() / MOST_LOOKED_AT + 1;
        let first = self.rng.random_range(0..stride);
        let mut entries = Vec::new();
        for &near in reached.iter().skip(first).step_by(stride) {
            let skipped =
                self.rng.random_range(0..=candidates.at(near).len().saturating_sub(MOST_LOOKED_AT));
            for edge in candidates.at(near).skip(skipped).take(MOST_LOOKED_AT) {
                let ends @ [a, b] = candidates.ends(edge);
                let far = if a == near { b } else { a };
                let length = self.finder.distance(near) + candidates.span(ends);
                let is_free = !self.graph.has(edge) && !rules.frozen.contains(&edge);
                if is_free
                    && length < self.finder.distance(far)
                    && length + candidates.span([far, to]) < now * straight
                {
                    entries.push((edge, far, length));
                }
            }
        }
        self.finder.work += (reached.len().min(MOST_LOOKED_AT) * 8) as u64;

        // One search from the other end gives the rest of each way. A way that needs a second new
        // edge is valued as a failure, but may still be the first step.
        self.detour([to, from], rules.goal);
        let rest = |far| self.finder.distance(far).min(now * straight + candidates.span([far, to]));
        let mut options: Vec<_> = entries
            .into_iter()
            .map(|(edge, far, length)| ((length + rest(far)) / straight, edge))
            .collect();
        options.sort_by(|a, b| a.0.total_cmp(&b.0));
        let helpful = options.partition_point(|option| option.0 < now);
        options.truncate(if helpful > 0 { helpful } else { MOST_OPTIONS }.min(MOST_OPTIONS));
        options
    }

    /// The edges that must go for `edge` to come, and the harm of that, if it is below `bound`.
    fn make_way(&mut self, edge: EdgeId, rules: &Rules, bound: f64) -> Option<(f64, Vec<EdgeId>)> {
        let (mut cost, mut gone) = (0.0, Vec::new());
        self.graph.toggle(edge);
        for end in self.graph.candidates.ends(edge) {
            if cost < bound && self.graph.links(end).len() > self.graph.max_degree {
                let (harm, evicted) = self.least_missed(end, edge, rules, bound - cost);
                cost += harm;
                gone.extend(evicted.inspect(|&evicted| self.graph.toggle(evicted)));
            }
        }
        [&edge].into_iter().chain(&gone).for_each(|&toggled| self.graph.toggle(toggled));
        (cost < bound).then_some((cost, gone))
    }

    /// The link of a crowded node whose loss does least harm. The harm
    /// is infinite if none is below `bound`.
    fn least_missed(
        &mut self,
        node: Node,
        newcomer: EdgeId,
        rules: &Rules,
        bound: f64,
    ) -> (f64, Option<EdgeId>) {
        let mut links = self.graph.links(node).to_vec();
        links.retain(|link| link.edge() != newcomer && !rules.frozen.contains(&link.edge()));
        // Long edges are missed least, and a good first try cuts the others short.
        links.sort_by(|a, b| b.length.total_cmp(&a.length));
        let (mut least, mut best) = (bound, None);
        for edge in links.into_iter().take(MOST_LOOKED_AT).map(|link| link.edge()) {
            let jitter = self.jitter(rules);
            self.graph.toggle(edge);
            let harm = jitter + self.harm(edge, rules, least - jitter);
            self.graph.toggle(edge);
            if harm < least {
                (least, best) = (harm, Some(edge));
            }
        }
        (if best.is_some() { least } else { f64::INFINITY }, best)
    }

    /// What the users of an edge that is out have lost. The sum stops once it passes `bound`.
    fn harm(&mut self, edge: EdgeId, rules: &Rules, bound: f64) -> f64 {
        let (mut users, mut harm) = (Vec::new(), 0.0);
        self.demands.users_of(edge, &mut users);
        self.finder.work += users.len() as u64;
        for id in users {
            if harm >= bound {
                break;
            }
            let demand = self.demands.get(id);
            let detour = self.detour(demand.pair, rules.goal);
            harm += (rules.penalty(detour) - rules.penalty(demand.detour)).max(0.0);
        }
        harm
    }

    /// Noise that keeps the search from going round in circles.
    fn jitter(&mut self, rules: &Rules) -> f64 {
        rules.noise * self.rng.random::<f64>()
    }
}
