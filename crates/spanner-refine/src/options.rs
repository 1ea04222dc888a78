//! The new links that would shorten a pair's way.

use rand::RngExt;

use crate::ids::{Node, Pair};
use crate::pathfinder::LONGEST_SEARCH;
use crate::state::SearchState;

/// The most nodes on each side that a link is tried from.
const MOST_ENDS: usize = 20;

/// A link from a node that one end of the pair reaches, to a node that the other reaches.
#[derive(Clone, Copy)]
pub(crate) struct Shortcut {
    pub(crate) ends: Pair,
    pub(crate) length: f64,
    /// The detour that the pair would have.
    pub(crate) detour: f64,
}

impl SearchState<'_> {
    /// The links shorter than `longest` that would bring a pair's detour to `limit` or below,
    /// whether or not they can be laid. The last search must have been for this pair, and as far as
    /// that limit. An end needs a free port, unless links `may_go` to make one.
    pub(crate) fn shortcuts(
        &mut self,
        pair @ [from, to]: Pair,
        limit: f64,
        longest: f64,
        may_go: bool,
    ) -> Vec<Shortcut> {
        let mut ends = std::mem::take(&mut self.ends);
        let [near, far] = &mut ends;
        self.list_ends(near, may_go);
        self.finder.detour(&self.layout, [to, from], limit, LONGEST_SEARCH);
        self.list_ends(far, may_go);
        self.finder.work += (near.len() * far.len()) as u64 / 4;

        let (straight, mut found) = (self.layout.span(pair), Vec::new());
        for &(a, before) in &*near {
            for &(b, after) in &*far {
                let length = self.layout.span([a, b]);
                let detour = (before + length + after) / straight;
                if ((detour <= limit) & (length < longest))
                    && a != b
                    && !self.layout.are_linked([a, b])
                {
                    found.push(Shortcut { ends: [a, b], length, detour });
                }
            }
        }
        self.ends = ends;
        found
    }

    /// The first nodes that the last search reached, and a sample of the rest, with their distances.
    fn list_ends(&mut self, ends: &mut Vec<(Node, f64)>, may_go: bool) {
        let layout = &self.layout;
        let ports = |node| {
            if may_go {
                layout.problem.ports[layout.nodes[node as usize] as usize]
            } else {
                layout.free_ports(node)
            }
        };
        let usable = self
            .finder
            .reached()
            .iter()
            .filter(|&&node| layout.is_inner[node as usize] && ports(node) > 0);
        ends.clear();
        ends.extend(usable.map(|&node| (node, self.finder.distance(node))));
        if ends.len() > MOST_ENDS {
            for i in MOST_ENDS / 2..MOST_ENDS {
                let other = self.rng.random_range(i..ends.len());
                ends.swap(i, other);
            }
            ends.truncate(MOST_ENDS);
        }
    }
}
