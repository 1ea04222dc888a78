//! The network that the search starts from.

use petgraph::unionfind::UnionFind;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;

use crate::ids::Pair;
use crate::layout::Layout;
use crate::parallel;
use crate::pathfinder::{Pathfinder, SearchBudget};
use crate::problem::Problem;
use crate::tiles::Tiling;

/// A spanning forest of the triangulation, then shortest first each edge whose ends have room,
/// and a detour above the tolerance.
pub(crate) fn start(problem: &Problem, tiling: &Tiling, tolerance: f64) -> Vec<Pair> {
    let (mut links, mut inner, mut outer) = (Vec::new(), Vec::new(), Vec::new());
    let (mut trees, mut ports) = (UnionFind::new(problem.points.len()), problem.ports.clone());
    problem.kept.iter().for_each(|&[a, b]| _ = trees.union(a, b));
    for pair @ [a, b] in by_length(problem) {
        if pair.iter().all(|&end| ports[end as usize] > 0) && trees.union(a, b) {
            pair.iter().for_each(|&end| ports[end as usize] -= 1);
            links.push(pair);
        } else if pair.iter().any(|&end| tiling.is_near_border(end, 1)) {
            outer.push(pair);
        } else {
            inner.push(pair);
        }
    }

    let (inner, across) = tiling.share_out(&inner);
    debug_assert!(across.is_empty());
    tiling.rework(&mut links, 1, |mut tile| {
        add_where_needed(&mut tile.layout, &inner[tile.number], tolerance, |_, _| true);
        (tile.layout.new_links().collect(), ())
    });
    let (mut band, find) = tiling.band(&links);
    let outer: Vec<_> = outer.into_iter().map(|pair| pair.map(&find)).collect();
    let known = band.new_links().count();
    add_where_needed(&mut band, &outer, tolerance, |_, _| true);
    links.extend(band.new_links().skip(known));
    links
}

/// As [`start`], but around these links, which need not be edges of the triangulation.
pub(crate) fn around(problem: &Problem, links: &[Pair], tolerance: f64) -> Vec<Pair> {
    let mut layout = Layout::whole(problem, links);
    add_where_needed(&mut layout, &by_length(problem).collect::<Vec<_>>(), tolerance, Layout::fits);
    layout.new_links().collect()
}

fn add_where_needed<'a>(
    layout: &mut Layout<'a>,
    edges: &[Pair],
    tolerance: f64,
    fits: impl Fn(&mut Layout<'a>, Pair) -> bool,
) {
    let (mut finder, mut budget) = (Pathfinder::default(), SearchBudget::new(layout));
    for &pair in edges {
        if layout.has_ports_for(pair)
            && budget.detour(&mut finder, layout, pair, tolerance).is_infinite()
            && fits(layout, pair)
        {
            layout.insert(pair, false);
        }
    }
}

/// Lengths that agree in their leading bits go block by block, which the cache likes. Within a
/// block they are shuffled: in the order of the mesh, a lattice would become a comb.
fn by_length(problem: &Problem) -> impl Iterator<Item = Pair> {
    let key = |(edge, &pair): (u64, &Pair)| problem.span(pair).to_bits() >> 49 << 32 | edge;
    let edges: Vec<_> = problem.edges().collect();
    let mut order: Vec<_> = (0..).zip(&edges).map(key).collect();
    parallel::sort(&mut order);
    let rng = &mut Pcg64Mcg::seed_from_u64(0);
    order.chunk_by_mut(|a, b| a >> 14 == b >> 14).for_each(|block| block.shuffle(rng));
    order.into_iter().map(move |key| edges[key as u32 as usize])
}

/// A little below the stretch that the search can reach at each degree.
pub(crate) fn tolerance(max_degree: usize) -> f64 {
    match max_degree {
        3 => 2.3,
        4 => 1.75,
        5 => 1.5,
        6 => 1.35,
        _ => 1.25,
    }
}
