//! The network that the search starts from.

use petgraph::unionfind::UnionFind;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;

use crate::candidates::{Candidates, EdgeId};
use crate::pathfinder::{Pathfinder, Rations};
use crate::subgraph::Subgraph;

/// A spanning forest, then shortest first each edge whose ends have room and a long way round.
/// The list has the edges that would join the forest's trees, had their ends any room.
pub(crate) fn start<'a>(
    candidates: &'a Candidates,
    max_degree: usize,
    finder: &mut Pathfinder,
) -> (Subgraph<'a>, Vec<EdgeId>) {
    let mut graph = Subgraph::empty(candidates, max_degree);
    // Lengths that agree in their leading bits go block by block, which the cache likes. Within a
    // block they are shuffled: in the order of the mesh, a lattice would become a comb.
    let key = |edge| candidates.span(candidates.ends(edge)).to_bits() >> 49 << 32 | edge as u64;
    let mut order: Vec<_> = (0..candidates.len()).map(key).collect();
    order.sort_unstable();
    let rng = &mut Pcg64Mcg::seed_from_u64(0);
    order.chunk_by_mut(|a, b| a >> 14 == b >> 14).for_each(|block| block.shuffle(rng));
    let order = || order.iter().map(|&key| key as u32 as EdgeId);

    let mut trees = UnionFind::new(candidates.points.len());
    let mut joins_trees = |edge| trees.union(candidates.ends(edge)[0], candidates.ends(edge)[1]);
    for edge in order() {
        if graph.has_room_for(edge) && joins_trees(edge) {
            graph.toggle(edge);
        }
    }
    let gaps = order().filter(|&edge| joins_trees(edge)).collect();

    let (tolerance, mut rations) = (tolerance(max_degree), Rations::new());
    for edge in order() {
        if !graph.has(edge)
            && graph.has_room_for(edge)
            && rations.detour(finder, &graph, candidates.ends(edge), tolerance).is_infinite()
        {
            graph.toggle(edge);
        }
    }
    (graph, gaps)
}

/// A little below the stretch that the search can reach at each degree.
fn tolerance(max_degree: usize) -> f64 {
    match max_degree {
        3 => 2.3,
        4 => 1.75,
        5 => 1.5,
        6 => 1.35,
        _ => 1.25,
    }
}
