//! Working on a large network tile by tile, on several threads.
//!
//! A job may change only links between its tile's inner nodes. Those lie in the tile's convex hull,
//! which no other tile's meets, so the jobs cannot conflict and their order does not matter.

use rustc_hash::FxHashMap;

use crate::ids::{Node, Pair};
use crate::layout::Layout;
use crate::parallel;
use crate::partition::Partition;
use crate::problem::Problem;

/// About this many nodes stay in the cache, with all that a search keeps about them.
const TILE: usize = 12_000;

pub(crate) struct Tiling<'a> {
    problem: &'a Problem<'a>,
    partition: Partition,
    tile_of: Vec<u32>,
    /// The nodes of each tile in rising order, and each node's position there.
    members: Vec<Vec<Node>>,
    positions: Vec<Node>,
    /// How many steps to a watched partner each node is from another tile.
    depths: Vec<u8>,
}

/// One job's part of the network.
pub(crate) struct Tile<'a> {
    pub(crate) layout: Layout<'a>,
    pub(crate) number: usize,
    tiling: &'a Tiling<'a>,
}

impl<'a> Tiling<'a> {
    const DEEPEST: u8 = 4;

    /// Each `shift` puts the borders elsewhere. A small problem is one tile, with no border.
    pub(crate) fn new(problem: &'a Problem, shift: usize) -> Self {
        let (partition, count) =
            (Partition::new(&problem.points, TILE, shift), problem.points.len());
        let tile_of = partition.cells();
        let (mut members, mut positions) =
            (vec![Vec::new(); partition.len()], Vec::with_capacity(count));
        for (node, &tile) in (0..).zip(&tile_of) {
            positions.push(members[tile as usize].len() as Node);
            members[tile as usize].push(node);
        }
        let mut depths = vec![Self::DEEPEST; count];
        let edges: Vec<_> = problem.edges().collect();
        for depth in 0..Self::DEEPEST {
            for [a, b] in edges.iter().map(|pair| pair.map(|node| node as usize)) {
                let is_near = match depth {
                    0 => tile_of[a] != tile_of[b],
                    _ => depths[a].min(depths[b]) < depth,
                };
                if is_near {
                    (depths[a], depths[b]) = (depths[a].min(depth), depths[b].min(depth));
                }
            }
        }
        Self { problem, partition, tile_of, members, positions, depths }
    }

    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether a node is fewer than `margin` steps from another tile.
    #[inline]
    pub(crate) fn is_near_border(&self, node: Node, margin: u8) -> bool {
        self.depths[node as usize] < margin
    }

    /// The pairs that lie within each tile, by the tile's nodes, and the others.
    pub(crate) fn share_out(&self, pairs: &[Pair]) -> (Vec<Vec<Pair>>, Vec<Pair>) {
        let (mut inside, mut across) = (vec![Vec::new(); self.len()], Vec::new());
        for &pair in pairs {
            match pair.map(|node| self.tile_of[node as usize]) {
                [a, b] if a == b => {
                    inside[a as usize].push(pair.map(|node| self.positions[node as usize]));
                }
                _ => across.push(pair),
            }
        }
        (inside, across)
    }

    /// Runs a job on each tile of a network, and gathers the links that they leave. The nodes
    /// within the `margin` keep theirs.
    pub(crate) fn rework<T: Send>(
        &self,
        links: &mut Vec<Pair>,
        margin: u8,
        job: impl Fn(Tile) -> (Vec<Pair>, T) + Sync,
    ) -> Vec<T> {
        let ((new, across), (kept, kept_across)) =
            (self.share_out(links), self.share_out(&self.problem.kept));
        let mut visitors = vec![Vec::new(); self.len()];
        for &pair in across.iter().chain(&kept_across) {
            let segment = pair.map(|node| self.problem.points[node as usize]);
            self.partition.along(segment, |tile| visitors[tile].push(pair));
        }
        let done = parallel::run(self.len(), |number| {
            let mut layout = self.layout_of(number, margin, &visitors[number]);
            kept[number].iter().for_each(|&pair| layout.insert(pair, true));
            new[number].iter().for_each(|&pair| layout.insert(pair, false));
            job(Tile { layout, number, tiling: self })
        });
        *links = across;
        let is_own = |&[a, b]: &Pair| self.tile_of[a as usize] == self.tile_of[b as usize];
        let gather = |(found, result): (Vec<Pair>, T)| {
            links.extend(found.into_iter().filter(is_own));
            result
        };
        done.into_iter().map(gather).collect()
    }

    /// The nodes near a border with the links among them, and what finds its node for the problem's.
    /// A node within one step of a border has all its links of the triangulation here.
    pub(crate) fn band(&self, links: &[Pair]) -> (Layout<'a>, impl Fn(Node) -> Node + use<>) {
        let is_in = |&node: &Node| self.is_near_border(node, Self::DEEPEST);
        let nodes: Vec<_> = (0..self.depths.len() as Node).filter(is_in).collect();
        let mut positions = vec![0; self.depths.len()];
        (0..).zip(&nodes).for_each(|(position, &node)| positions[node as usize] = position);
        let (find, is_inner) =
            (move |node: Node| positions[node as usize], vec![true; nodes.len()]);
        let mut layout = Layout::on(self.problem, nodes, is_inner);
        for (pairs, are_kept) in [(&self.problem.kept[..], true), (links, false)] {
            let inside = pairs.iter().filter(|pair| pair.iter().all(is_in));
            inside.for_each(|pair| layout.insert(pair.map(&find), are_kept));
        }
        (layout, find)
    }

    /// A tile's nodes, and the links that come into it or pass over it, with their far ends.
    fn layout_of(&self, tile: usize, margin: u8, visitors: &[Pair]) -> Layout<'a> {
        let mut nodes = self.members[tile].clone();
        let mut is_inner: Vec<_> =
            nodes.iter().map(|&node| !self.is_near_border(node, margin)).collect();
        let mut guests = FxHashMap::default();
        let mut position = |node: Node| match self.tile_of[node as usize] as usize == tile {
            true => self.positions[node as usize],
            false => *guests.entry(node).or_insert_with(|| {
                nodes.push(node);
                nodes.len() as Node - 1
            }),
        };
        let local: Vec<_> = visitors.iter().map(|pair| pair.map(&mut position)).collect();
        is_inner.resize(nodes.len(), false);
        let mut layout = Layout::on(self.problem, nodes, is_inner);
        for (pair, ends) in local.into_iter().zip(visitors) {
            layout.insert(pair, self.problem.kept.binary_search(ends).is_ok());
        }
        layout
    }
}

impl<'a> Tile<'a> {
    /// The layout, and what finds the tile's own node for one of the problem's.
    pub(crate) fn into_parts(self) -> (Layout<'a>, impl Fn(Node) -> Option<Node> + 'a) {
        let Self { layout, number, tiling } = self;
        (layout, move |node| {
            (tiling.tile_of[node as usize] as usize == number)
                .then(|| tiling.positions[node as usize])
        })
    }
}
