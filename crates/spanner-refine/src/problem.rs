//! What stays the same throughout a search.

use std::borrow::Cow;

use spanner_check::Terrain;
use td_delaunay::Triangulation;
use tri_metric::{Point, Scale, distance};

use crate::delaunay::Triangles;
use crate::goals::{Goals, Stop};
use crate::ids::{Node, Pair, ordered};
use crate::refiner::Refiner;

/// The points, the rules, and the pairs that are always watched.
pub(crate) struct Problem<'a> {
    pub(crate) triangulation: &'a Triangulation,
    pub(crate) terrain: &'a Terrain,
    pub(crate) max_degree: usize,
    /// Whether no change may make a single point of failure.
    pub(crate) redundant: bool,
    pub(crate) stop: &'a Stop,
    /// Magnified, so that ratios of lengths are precise.
    pub(crate) points: Cow<'a, [Point]>,
    /// The caller's index of the first point at each node.
    pub(crate) indices: Vec<u32>,
    /// How many new links each node may have.
    pub(crate) ports: Vec<i32>,
    /// Ordered and sorted.
    pub(crate) kept: Vec<Pair>,
    /// The watched pairs, each at its lower node, which has two runs of `partners`. First come the
    /// [edges](Self::edges). Then come the other allowed edges of the Delaunay triangulation, and the
    /// allowed pairs that face each other across one: the likeliest to have a long way round.
    starts: Vec<u32>,
    partners: Vec<Node>,
}

impl<'a> Problem<'a> {
    pub(crate) fn new(
        triangulation: &'a Triangulation,
        terrain: &'a Terrain,
        refiner: &'a Refiner,
    ) -> Self {
        let Goals { max_degree, redundant, .. } = refiner.goals;
        let (mesh, scale) = (triangulation.mesh(), Scale::for_points(triangulation.points()));
        let mut problem = Self {
            points: match scale.restore(1.0) == 1.0 {
                true => Cow::Borrowed(mesh.points()),
                false => mesh.points().iter().map(|&point| scale.magnify(point)).collect(),
            },
            indices: mesh.vertices().map(|v| mesh.index(v) as u32).collect(),
            ports: vec![max_degree.min(1 << 30) as i32; mesh.vertices().len()],
            kept: Vec::new(),
            starts: Vec::new(),
            partners: Vec::new(),
            triangulation,
            terrain,
            max_degree,
            redundant,
            stop: &refiner.stop,
        };
        problem.take_kept_links();
        problem.take_neighbors();
        problem
    }

    fn take_kept_links(&mut self) {
        for &(a, b) in self.terrain.kept() {
            let ends = self.nodes_of((a, b));
            // New links go to the first point at a place, so only its ports count.
            for (index, node) in [a, b].into_iter().zip(ends) {
                let ports = &mut self.ports[node as usize];
                *ports = (*ports - i32::from(self.indices[node as usize] as usize == index)).max(0);
            }
            self.kept.extend((ends[0] != ends[1]).then_some(ordered(ends)));
        }
        self.kept.sort_unstable();
        self.kept.dedup();
    }

    fn take_neighbors(&mut self) {
        let (mut edges, mut facing) =
            Triangles::new(self.triangulation, &self.points).neighbors(&self.points);
        if !self.terrain.allows_every_link() {
            [&mut edges, &mut facing]
                .into_iter()
                .for_each(|pairs| pairs.retain(|&pair| self.allows(pair)));
        }
        if !self.kept.is_empty() {
            facing.extend(edges.extract_if(.., |&mut pair| {
                let (a, b) = self.indices_of(pair);
                self.kept.binary_search(&pair).is_ok()
                    || !(self.terrain.allows_crossings()
                        || self.terrain.kept_in_the_way(a, b).is_none())
            }));
        }
        let in_run = |run| move |&[a, b]: &Pair| (2 * a as usize + run, b);
        let entries = || edges.iter().map(in_run(0)).chain(facing.iter().map(in_run(1)));
        let mut starts = vec![0; 2 * self.points.len() + 2];
        entries().for_each(|(run, _)| starts[run + 2] += 1);
        (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        self.partners = vec![0; edges.len() + facing.len()];
        entries().for_each(|(run, partner)| {
            self.partners[starts[run + 1] as usize] = partner;
            starts[run + 1] += 1;
        });
        self.starts = starts;
    }

    /// The edges of the Delaunay triangulation that may be laid. They cannot cross each other.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Pair> {
        (0..self.points.len() as Node).flat_map(|a| self.runs(a, 1).iter().map(move |&b| [a, b]))
    }

    /// The higher nodes that this one is watched with.
    #[inline]
    pub(crate) fn partners(&self, node: Node) -> &[Node] {
        self.runs(node, 2)
    }

    #[inline]
    fn runs(&self, node: Node, count: usize) -> &[Node] {
        let first = 2 * node as usize;
        &self.partners[self.starts[first] as usize..self.starts[first + count] as usize]
    }

    /// Whether a new link obeys the rules.
    #[inline]
    pub(crate) fn allows(&self, pair: Pair) -> bool {
        self.terrain.allows_every_link() || {
            let (a, b) = self.indices_of(pair);
            self.terrain.allows_new(a, b)
        }
    }

    #[inline]
    pub(crate) fn span(&self, [a, b]: Pair) -> f64 {
        distance(self.points[a as usize], self.points[b as usize])
    }

    pub(crate) fn length(&self, links: &[Pair]) -> f64 {
        links.iter().map(|&pair| self.span(pair)).sum()
    }

    #[inline]
    pub(crate) fn indices_of(&self, pair: Pair) -> (usize, usize) {
        pair.map(|node| self.indices[node as usize] as usize).into()
    }

    pub(crate) fn nodes_of(&self, (a, b): (usize, usize)) -> Pair {
        let triangulation = self.triangulation;
        let vertex = |point| triangulation.vertex(triangulation.representative(point));
        [a, b].map(|point| vertex(point).map_or(0, |vertex| vertex.rank() as Node))
    }
}
