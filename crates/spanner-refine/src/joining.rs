//! Joining the network's parts, and ridding it of single points of failure.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::certificate::Certifier;
use crate::ids::{EdgeId, Node, Pair, ordered};
use crate::layout::Layout;
use crate::pathfinder::{LONGEST_SEARCH, Pathfinder};
use crate::sides::Sides;

const MOST_ROUNDS: usize = 24;

/// How hard one try at a pair is.
#[derive(Clone, Copy)]
struct Effort {
    /// The nodes on each side that a link is tried from.
    reach: usize,
    moves: usize,
    /// The most links that may make way for one. At 0 not even a full port is freed.
    most_crossed: usize,
}

const TRIES: [Effort; 7] = [
    Effort { reach: 6, moves: 1, most_crossed: 0 },
    Effort { reach: 24, moves: 4, most_crossed: 3 },
    Effort { reach: 24, moves: 16, most_crossed: 1024 },
    Effort { reach: 24, moves: 16, most_crossed: 3 },
    Effort { reach: 96, moves: 32, most_crossed: 8 },
    Effort { reach: 24, moves: 96, most_crossed: 3 },
    Effort { reach: 384, moves: 4, most_crossed: 3 },
];

pub(crate) struct Joiner<'a> {
    pub(crate) layout: Layout<'a>,
    certifier: &'a Certifier<'a>,
    finder: Pathfinder,
    sides: Sides,
    rng: Pcg64Mcg,
    /// Whether a pair needs two paths that share no point, or only one.
    needs_two: bool,
    /// The work after which each pair gets only the first tries.
    budget: u64,
}

impl<'a> Joiner<'a> {
    pub(crate) fn new(layout: Layout<'a>, certifier: &'a Certifier, budget: u64) -> Self {
        let (finder, rng) = (Pathfinder::default(), Pcg64Mcg::seed_from_u64(0));
        Self { layout, certifier, finder, sides: Sides::default(), rng, needs_two: false, budget }
    }

    /// Joins parts, by moving other links if need be. In the end, no allowed link between two
    /// parts has free ports and a free way.
    pub(crate) fn join_parts(&mut self) {
        self.needs_two = false;
        let mut fewest = (usize::MAX, 0);
        for round in 0..MOST_ROUNDS {
            let gaps = self.certifier.joining_links(self.layout.new_links(), &|_| true);
            if gaps.is_empty() {
                return;
            } else if gaps.len() < fewest.0 {
                fewest = (gaps.len(), round);
            } else if round > fewest.1 + 2 || self.finder.work > self.budget {
                break;
            }
            gaps.into_iter().for_each(|pair| self.require(pair));
        }
        self.add_all_that_fit();
    }

    /// Adds the shortest links between parts that need nothing to make way, until there are none.
    pub(crate) fn add_all_that_fit(&mut self) {
        self.layout.build_index();
        loop {
            let layout = &self.layout;
            let fits = |pair @ [a, b]: Pair| {
                layout.has_ports_for(pair) && (a == b || layout.crossed_by(pair, 0).is_some())
            };
            let mut added = false;
            for pair in self.certifier.joining_links(layout.new_links(), &fits) {
                if self.layout.fits(pair) {
                    self.layout.insert(pair, false);
                    added = true;
                }
            }
            if !added {
                return;
            }
        }
    }

    /// Lays a way round each point whose loss would split its part. Tells whether none is left.
    pub(crate) fn remove_cuts(&mut self) -> bool {
        self.needs_two = true;
        let mut fewest = usize::MAX;
        loop {
            let separated = self.certifier.separated_pairs(self.layout.new_links());
            if separated.is_empty() || separated.len() >= fewest {
                return separated.is_empty();
            }
            fewest = separated.len();
            separated.into_iter().for_each(|pair| self.require(pair));
        }
    }

    /// Moves links until the pair has its paths, and so have the ends of every link that made way.
    /// If no try gets there, nothing changes.
    fn require(&mut self, pair: Pair) {
        for (attempt, effort) in TRIES.into_iter().enumerate() {
            if attempt >= 3 && self.finder.work > self.budget {
                return;
            }
            let mut unmet = vec![pair];
            for moves_left in (0..=effort.moves).rev() {
                unmet.retain(|&pair| self.obstacle(pair).is_err());
                if unmet.is_empty() {
                    return self.layout.commit();
                }
                let picked = unmet[self.rng.random_range(0..unmet.len())];
                match (moves_left > 0).then(|| self.bridge(picked, effort)).flatten() {
                    Some(evicted) => unmet.extend(evicted),
                    None => break,
                }
            }
            self.layout.roll_back();
        }
    }

    /// What keeps a pair from having its paths: a node that they all pass, or that there is none.
    fn obstacle(&mut self, pair @ [a, b]: Pair) -> Result<(), Option<Node>> {
        // A small side is soon searched through, so each end gets a turn.
        const SMALL: usize = 64;
        if self.sides.flood(&self.layout, b, None, SMALL).len() < SMALL
            && self.finder.detour(&self.layout, [b, a], f64::MAX, LONGEST_SEARCH).is_infinite()
        {
            return Err(None);
        }
        match self.needs_two {
            true => self.sides.separator(&self.layout, &mut self.finder, pair),
            false
                if self.finder.detour(&self.layout, pair, f64::MAX, LONGEST_SEARCH).is_finite() =>
            {
                Ok(())
            }
            false => Err(None),
        }
    }

    /// Lays one link between the two sides of a pair, and returns those that made way.
    fn bridge(
        &mut self,
        pair: Pair,
        Effort { reach, most_crossed, .. }: Effort,
    ) -> Option<Vec<Pair>> {
        const MOST_WEIGHED: usize = 16;
        let avoid = self.obstacle(pair).err()?;
        let [near, far] = pair.map(|end| self.sides.flood(&self.layout, end, avoid, reach));
        let recent: Vec<_> =
            self.layout.changes().rev().take(4).map(|(pair, _)| ordered(pair)).collect();
        let mut options = Vec::new();
        for ends in
            near.iter().flat_map(|&a| far.iter().map(move |&b| [a, b])).filter(|[a, b]| a != b)
        {
            let (a, b) = self.layout.problem.indices_of(ends);
            if self.layout.problem.terrain.is_in_range(a, b)
                && !self.layout.are_linked(ends)
                && !recent.contains(&ordered(ends))
            {
                options.push((self.layout.span(ends), ends));
            }
        }
        options.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.finder.work += (near.len() * far.len()) as u64;

        let (mut best, mut least, mut weighed) = (None, f64::INFINITY, 0);
        for (_, ends) in options {
            self.finder.work += 16;
            let Some(crossed) = self.layout.in_the_way_of(ends, most_crossed) else { continue };
            let full = ends.iter().filter(|&&end| self.layout.free_ports(end) <= 0);
            let is_stuck = |&end: &Node| {
                self.layout.links(end).iter().all(|link| self.layout.is_fixed(link.edge))
            };
            let evictions = crossed.len() + full.clone().count();
            if evictions == 0 {
                best = Some((ends, crossed));
                break;
            } else if most_crossed > 0 && weighed < MOST_WEIGHED && !full.clone().any(is_stuck) {
                weighed += 1;
                let cost = evictions as f64 + 1.5 * self.rng.random::<f64>();
                if cost < least {
                    (best, least) = (Some((ends, crossed)), cost);
                }
            }
        }
        let (laid, mut evicted) = best?;
        evicted.iter().for_each(|&edge| self.layout.lift(edge));
        self.layout.lay(laid);
        for end in laid {
            if self.layout.free_ports(end) < 0 {
                evicted.push(self.lift_least_needed(end, laid)?);
            }
        }
        Some(evicted.into_iter().map(|edge| self.layout.ends(edge)).collect())
    }

    /// Lifts a link of a crowded node: one whose ends have their paths without it, if there is one.
    fn lift_least_needed(&mut self, node: Node, newcomer: Pair) -> Option<EdgeId> {
        let mut edges: Vec<_> = self.layout.links(node).iter().map(|link| link.edge).collect();
        edges.retain(|&edge| !self.layout.is_fixed(edge) && self.layout.ends(edge) != newcomer);
        edges.shuffle(&mut self.rng);
        let is_spare = |&edge: &EdgeId| {
            self.layout.toggle(edge);
            let is_spare = self.obstacle(self.layout.ends(edge)).is_ok();
            self.layout.toggle(edge);
            is_spare
        };
        let edge = edges.iter().copied().find(is_spare).or(edges.first().copied())?;
        self.layout.lift(edge);
        Some(edge)
    }
}
