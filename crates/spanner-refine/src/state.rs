//! A layout, with the pairs that are watched on it.

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;
use rustc_hash::FxHashSet;

use crate::demands::{DemandId, Demands};
use crate::ids::{EdgeId, Node, Pair, ordered};
use crate::layout::Layout;
use crate::pathfinder::{LONGEST_SEARCH, Pathfinder, SearchBudget};
use crate::sides::Sides;

/// Changes are tried on it, and then committed or rolled back as one.
///
/// A node's pairs are *loaded* before its links may go. The ends of each link there are such a
/// pair, so a change that keeps every pair within some ratio cannot split the network.
pub(crate) struct SearchState<'a> {
    pub(crate) layout: Layout<'a>,
    pub(crate) demands: Demands,
    pub(crate) finder: Pathfinder,
    pub(crate) sides: Sides,
    pub(crate) rng: Pcg64Mcg,
    /// Scratch space: the nodes that each end of a pair reaches, with their distances.
    pub(crate) ends: [Vec<(Node, f64)>; 2],
    /// The layout's node for one of the problem's, if it has it.
    find: Box<dyn Fn(Node) -> Option<Node> + 'a>,
    is_loaded: Vec<bool>,
    budget: SearchBudget,
    /// The watched pairs that the problem does not list.
    others: FxHashSet<Pair>,
    /// A pair near the tile's border is left alone if its detour is above this, since its true
    /// path may lie outside.
    pub(crate) border_limit: f64,
}

impl<'a> SearchState<'a> {
    pub(crate) fn new(
        layout: Layout<'a>,
        find: impl Fn(Node) -> Option<Node> + 'a,
        seed: u64,
    ) -> Self {
        Self {
            demands: Demands::default(),
            finder: Pathfinder::default(),
            sides: Sides::default(),
            rng: Pcg64Mcg::seed_from_u64(seed),
            ends: Default::default(),
            find: Box::new(find),
            is_loaded: vec![false; layout.len()],
            budget: SearchBudget::new(&layout),
            others: FxHashSet::default(),
            border_limit: f64::MAX,
            layout,
        }
    }

    /// Watches the pairs of a node.
    pub(crate) fn load(&mut self, node: Node) {
        if std::mem::replace(&mut self.is_loaded[node as usize], true) {
            return;
        }
        let work = self.finder.work;
        let partners = self.layout.problem.partners(self.layout.nodes[node as usize]);
        if (self.find)(self.layout.nodes[node as usize]).is_some() {
            for &partner in partners {
                (self.find)(partner)
                    .into_iter()
                    .for_each(|partner| _ = self.measure([node, partner]));
            }
        }
        for i in 0..self.layout.links(node).len() {
            self.watch_link([node, self.layout.links(node)[i].to]);
        }
        // Loading is linear in all, and does not count against the search.
        self.finder.work = work;
    }

    pub(crate) fn load_all(&mut self) {
        (0..self.layout.len() as Node).for_each(|node| self.load(node));
    }

    /// Loads the nodes that have a pair above a floor.
    pub(crate) fn load_above(&mut self, floor: f64) {
        let work = self.finder.work;
        for node in 0..self.layout.len() as Node {
            let Self { layout, finder, budget, find, .. } = self;
            let mut partners = layout.problem.partners(layout.nodes[node as usize]).iter();
            let is_above = |partner| {
                !layout.has_short_way([node, partner], floor)
                    && budget.detour(finder, layout, [node, partner], floor).is_infinite()
            };
            if partners.by_ref().filter_map(|&partner| find(partner)).any(is_above) {
                self.load(node);
            }
        }
        self.finder.work = work;
    }

    /// Loads the nodes that mending a pair is likely to touch: so many at each end.
    pub(crate) fn load_around(&mut self, pair: Pair, nearest: usize) {
        for end in pair {
            self.sides
                .flood(&self.layout, end, None, nearest)
                .into_iter()
                .for_each(|node| self.load(node));
        }
    }

    /// Watches one more pair, if a short search finds its path.
    pub(crate) fn watch(&mut self, pair: Pair) -> bool {
        self.others.insert(ordered(pair));
        self.budget.allow_one_long_search();
        self.measure(pair)
    }

    /// Makes sure that the ends of a link are watched.
    fn watch_link(&mut self, pair: Pair) {
        let [low, high] = ordered(self.layout.in_problem(pair));
        // A hub's list is long, and watching a pair twice does no harm.
        let is_listed =
            self.layout.problem.partners(low).iter().take(32).any(|&partner| partner == high);
        if !is_listed && self.others.insert(ordered(pair)) {
            self.measure(pair);
        }
    }

    fn measure(&mut self, pair: Pair) -> bool {
        if self.demands.is_full() {
            return false;
        } else if let Some(link) = self.layout.links(pair[0]).iter().find(|link| link.to == pair[1])
        {
            self.demands.add(pair, 1.0, [link.edge]);
            return true;
        }
        let is_inner = pair.iter().all(|&end| self.layout.is_inner[end as usize]);
        let limit = if is_inner { f64::MAX } else { self.border_limit };
        // A pair too far apart for a short search is left to the certificate.
        let detour = self.budget.detour(&mut self.finder, &self.layout, pair, limit);
        if detour.is_finite() {
            self.demands.add(pair, detour, self.finder.path_to(pair[1]));
        }
        detour.is_finite()
    }

    /// Searches for a demand's path anew, up to a limit on its detour, and returns that detour.
    #[inline]
    pub(crate) fn reroute(&mut self, id: DemandId, limit: f64) -> f64 {
        let pair = self.demands.get(id).pair;
        let detour = self.finder.detour(&self.layout, pair, limit, LONGEST_SEARCH);
        self.demands.reroute(id, detour, self.finder.path_to(pair[1]));
        detour
    }

    /// Gives back the memory that is quick to fill again, until the layout is woken.
    pub(crate) fn rest(&mut self) {
        self.layout.rest();
        self.sides = Sides::default();
        self.finder.rest();
    }

    /// Whether no more moves may be tried.
    #[inline]
    pub(crate) fn must_stop(&self) -> bool {
        self.demands.is_full() || self.layout.problem.stop.is_raised()
    }

    /// Whether a link may go.
    #[inline]
    pub(crate) fn may_lift(&self, edge: EdgeId) -> bool {
        !self.demands.is_full()
            && !self.layout.is_fixed(edge)
            && self.layout.ends(edge).iter().all(|&end| self.is_loaded[end as usize])
    }

    /// Commits the changes if they are `wanted` and, where that is asked for, make no single point
    /// of failure. Otherwise takes them back.
    pub(crate) fn conclude(&mut self, wanted: bool) -> bool {
        let changes = || self.layout.changes();
        let is_safe =
            |(pair, _)| self.sides.separator(&self.layout, &mut self.finder, pair).is_ok();
        if !wanted
            || (self.layout.problem.redundant && !changes().filter(|change| !change.1).all(is_safe))
        {
            self.layout.roll_back();
            self.demands.roll_back();
            return false;
        }
        let laid: Vec<_> = self.layout.changes().filter(|change| change.1).collect();
        self.layout.commit();
        self.demands.commit();
        laid.into_iter().for_each(|(pair, _)| self.watch_link(pair));
        true
    }
}
