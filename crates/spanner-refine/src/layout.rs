//! The network as it stands, on all of the nodes or on one tile of them.

use std::borrow::Cow;

use spanner_terrain::segments::{Bounds, Segment, is_inside, runs_into};
use tri_metric::{Point, distance};

use crate::crossings::CrossingIndex;
use crate::ids::{EdgeId, Node, Pair, ordered};
use crate::problem::Problem;

/// An edge, seen from one end.
#[derive(Clone, Copy, Default)]
pub(crate) struct Link {
    pub(crate) length: f64,
    pub(crate) to: Node,
    pub(crate) edge: EdgeId,
}

#[derive(Clone, Copy)]
struct Edge {
    ends: Pair,
    is_present: bool,
    is_kept: bool,
    is_indexed: bool,
}

/// A node's part of `links`, and its free ports. While a move is weighed, there may be −1.
#[derive(Clone, Copy)]
struct Slots {
    start: u32,
    len: u32,
    room: u32,
    ports: i32,
}

pub(crate) struct Layout<'a> {
    pub(crate) problem: &'a Problem<'a>,
    /// The problem's node for each of the layout's.
    pub(crate) nodes: Vec<Node>,
    /// Whether each may gain and lose links.
    pub(crate) is_inner: Vec<bool>,
    points: Cow<'a, [Point]>,
    slots: Vec<Slots>,
    links: Vec<Link>,
    edges: Vec<Edge>,
    unused: Vec<EdgeId>,
    /// It is built when it is first asked. A link enters it when it is committed.
    index: Option<CrossingIndex>,
    /// The edges that were laid or lifted since the last commit.
    journal: Vec<EdgeId>,
}

impl<'a> Layout<'a> {
    /// Some nodes, with no links.
    pub(crate) fn on(problem: &'a Problem, nodes: Vec<Node>, is_inner: Vec<bool>) -> Self {
        let points = nodes.iter().map(|&node| problem.points[node as usize]).collect();
        Self::at(points, problem, nodes, is_inner)
    }

    fn at(
        points: Cow<'a, [Point]>,
        problem: &'a Problem,
        nodes: Vec<Node>,
        is_inner: Vec<bool>,
    ) -> Self {
        let mut layout = Self {
            slots: Vec::new(),
            links: Vec::new(),
            edges: Vec::new(),
            unused: Vec::new(),
            index: None,
            journal: Vec::new(),
            points,
            problem,
            nodes,
            is_inner,
        };
        layout.wake();
        layout
    }

    /// Frees each node's list of links. Until [`wake`](Self::wake), only the edges can be asked for.
    pub(crate) fn rest(&mut self) {
        (self.slots, self.links) = (Vec::new(), Vec::new());
    }

    /// Lists each node's links, if it is at rest.
    pub(crate) fn wake(&mut self) {
        if !self.slots.is_empty() {
            return;
        }
        let (ports, room) = (&self.problem.ports, self.problem.max_degree.min(6) as u32);
        let slots = |(i, &node): (u32, &Node)| Slots {
            start: i * room,
            len: 0,
            room,
            ports: ports[node as usize],
        };
        self.slots = (0..).zip(&self.nodes).map(slots).collect();
        self.links = vec![Link::default(); self.len() * room as usize];
        for edge in 0..self.edges.len() {
            if std::mem::take(&mut self.edges[edge].is_present) {
                self.toggle(edge as EdgeId);
            }
        }
    }

    /// All of the nodes, with the kept links and these.
    pub(crate) fn whole(problem: &'a Problem, links: &[Pair]) -> Self {
        let count = problem.points.len();
        let mut layout = Self::at(
            Cow::Borrowed(&problem.points),
            problem,
            (0..count as Node).collect(),
            vec![true; count],
        );
        problem.kept.iter().for_each(|&pair| layout.insert(pair, true));
        links.iter().for_each(|&pair| layout.insert(pair, false));
        layout
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(crate) fn links(&self, node: Node) -> &[Link] {
        let Slots { start, len, .. } = self.slots[node as usize];
        &self.links[start as usize..][..len as usize]
    }

    #[inline]
    pub(crate) fn point(&self, node: Node) -> Point {
        self.points[node as usize]
    }

    /// The straight distance between two nodes.
    #[inline]
    pub(crate) fn span(&self, [a, b]: Pair) -> f64 {
        distance(self.point(a), self.point(b))
    }

    #[inline]
    pub(crate) fn ends(&self, edge: EdgeId) -> Pair {
        self.edges[edge as usize].ends
    }

    #[inline]
    pub(crate) fn free_ports(&self, node: Node) -> i32 {
        self.slots[node as usize].ports
    }

    #[inline]
    pub(crate) fn has_ports_for(&self, pair: Pair) -> bool {
        pair.iter().all(|&end| self.free_ports(end) > 0)
    }

    #[inline]
    pub(crate) fn are_linked(&self, [a, b]: Pair) -> bool {
        self.links(a).iter().any(|link| link.to == b)
    }

    /// Whether one or two links join a pair within a detour. At a hub, it may miss them.
    #[inline]
    pub(crate) fn has_short_way(&self, pair @ [a, b]: Pair, limit: f64) -> bool {
        let (longest, few) = (limit * self.span(pair), |node| self.links(node).iter().take(8));
        let mut is_found = false;
        for first in few(a) {
            is_found |= first.to == b;
            for last in few(b) {
                is_found |= (first.to == last.to) & (first.length + last.length <= longest);
            }
        }
        is_found
    }

    /// Whether an edge must stay.
    #[inline]
    pub(crate) fn is_fixed(&self, edge: EdgeId) -> bool {
        let Edge { ends, is_kept, .. } = self.edges[edge as usize];
        is_kept || ends.iter().any(|&end| !self.is_inner[end as usize])
    }

    /// The problem's nodes for two of the layout's.
    #[inline]
    pub(crate) fn in_problem(&self, pair: Pair) -> Pair {
        pair.map(|node| self.nodes[node as usize])
    }

    /// The links that are not kept, between the problem's nodes.
    pub(crate) fn new_links(&self) -> impl Iterator<Item = Pair> {
        let new = self.edges.iter().filter(|edge| edge.is_present && !edge.is_kept);
        new.map(|edge| ordered(self.in_problem(edge.ends)))
    }

    /// The links that a new one would cross, unless it cannot be laid at all: because the rules
    /// forbid it, or it passes through a point, or more than `most` links or a fixed one are there.
    pub(crate) fn in_the_way_of(&mut self, pair: Pair, most: usize) -> Option<Vec<EdgeId>> {
        self.problem.allows(self.in_problem(pair)).then(|| self.build_index())?;
        self.crossed_by(pair, most)
    }

    pub(crate) fn build_index(&mut self) {
        if self.index.is_none() && !self.problem.terrain.allows_crossings() {
            let edges = &self.edges;
            let ends =
                |id: EdgeId| Some(edges[id as usize]).filter(|e| e.is_present).map(|e| e.ends);
            self.index = Some(CrossingIndex::new(&self.points, edges.len(), ends));
            self.edges.iter_mut().for_each(|edge| edge.is_indexed = edge.is_present);
        }
    }

    /// [`in_the_way_of`](Self::in_the_way_of) an allowed link, once the index is built.
    pub(crate) fn crossed_by(&self, pair: Pair, most: usize) -> Option<Vec<EdgeId>> {
        if self.problem.terrain.allows_crossings() {
            return Some(Vec::new());
        }
        let (link, mut crossed) = (self.segment(pair), Some(Vec::new()));
        let bounds = Bounds::of(link);
        let mut look_at = |nodes: &[Node], edges: &[EdgeId]| {
            let Some(found) = &mut crossed else { return };
            for &id in edges {
                let Edge { ends, is_present, .. } = self.edges[id as usize];
                let other = self.segment(ends);
                if (is_present & bounds.meets(Bounds::of(other)))
                    && runs_into(link, other)
                    && !found.contains(&id)
                {
                    found.push(id);
                }
            }
            if found.len() > most
                || found.iter().any(|&edge| self.is_fixed(edge))
                || nodes.iter().any(|&node| is_inside(link, self.point(node)))
            {
                crossed = None;
            }
        };
        look_at(&[], &self.journal);
        self.index.as_ref()?.along(link, look_at);
        crossed
    }

    /// Whether a link can be added with nothing making way.
    pub(crate) fn fits(&mut self, pair: Pair) -> bool {
        self.has_ports_for(pair) && !self.are_linked(pair) && self.in_the_way_of(pair, 0).is_some()
    }

    /// Adds a link for good.
    pub(crate) fn insert(&mut self, pair: Pair, is_kept: bool) {
        let edge = self.reserve(pair);
        self.edges[edge as usize].is_kept = is_kept;
        self.toggle(edge);
        self.enter_in_index(edge);
    }

    /// Adds a link, until the next commit or rollback.
    pub(crate) fn lay(&mut self, pair: Pair) {
        let edge = self.reserve(pair);
        self.toggle(edge);
        self.journal.push(edge);
    }

    /// Removes a link, until the next commit or rollback.
    pub(crate) fn lift(&mut self, edge: EdgeId) {
        self.toggle(edge);
        self.journal.push(edge);
    }

    /// The links that were laid or lifted since the last commit, each with whether it is there now.
    pub(crate) fn changes(&self) -> impl DoubleEndedIterator<Item = (Pair, bool)> {
        self.journal.iter().map(|&edge| (self.ends(edge), self.edges[edge as usize].is_present))
    }

    pub(crate) fn commit(&mut self) {
        self.journal.sort_unstable();
        self.journal.dedup();
        while let Some(edge) = self.journal.pop() {
            match self.edges[edge as usize].is_present {
                true => self.enter_in_index(edge),
                false => self.release(edge),
            }
        }
    }

    pub(crate) fn roll_back(&mut self) {
        (0..self.journal.len()).rev().for_each(|i| self.toggle(self.journal[i]));
        self.commit();
    }

    /// An edge that is not yet present. To weigh a link, [`toggle`](Self::toggle) it in and out,
    /// and [`release`](Self::release) it.
    pub(crate) fn reserve(&mut self, ends: Pair) -> EdgeId {
        let edge = Edge { ends, is_present: false, is_kept: false, is_indexed: false };
        if let Some(id) = self.unused.pop() {
            self.edges[id as usize] = edge;
            return id;
        }
        self.edges.push(edge);
        self.edges.len() as EdgeId - 1
    }

    pub(crate) fn release(&mut self, edge: EdgeId) {
        let segment = self.segment(self.ends(edge));
        if std::mem::take(&mut self.edges[edge as usize].is_indexed) {
            self.index.iter_mut().for_each(|index| index.remove(edge, segment));
        }
        self.unused.push(edge);
    }

    /// Adds an edge if it is out, and removes it if it is in.
    pub(crate) fn toggle(&mut self, edge: EdgeId) {
        self.edges[edge as usize].is_present ^= true;
        let Edge { ends: ends @ [a, b], is_present, is_kept, .. } = self.edges[edge as usize];
        let length = self.span(ends);
        for (from, to) in [(a, b), (b, a)] {
            let slots = &mut self.slots[from as usize];
            if is_present && slots.len == slots.room {
                let (start, moved) = (slots.start as usize, self.links.len());
                self.links.extend_from_within(start..start + slots.len as usize);
                (slots.start, slots.room) = (moved as u32, slots.room + slots.room / 2);
                self.links.resize(moved + slots.room as usize, Link::default());
            }
            let own = &mut self.links[slots.start as usize..];
            if is_present {
                own[slots.len as usize] = Link { length, to, edge };
                // The ports that kept links take were never on offer.
                (slots.len, slots.ports) = (slots.len + 1, slots.ports - i32::from(!is_kept));
            } else if let Some(at) =
                own[..slots.len as usize].iter().position(|link| link.edge == edge)
            {
                (slots.len, slots.ports) = (slots.len - 1, slots.ports + 1);
                own.swap(at, slots.len as usize);
            }
        }
    }

    fn enter_in_index(&mut self, id: EdgeId) {
        let segment = self.segment(self.ends(id));
        let edge = &mut self.edges[id as usize];
        if let Some(index) = self.index.as_mut().filter(|_| edge.is_present && !edge.is_indexed) {
            edge.is_indexed = true;
            index.insert(id, segment);
        }
    }

    #[inline]
    fn segment(&self, pair: Pair) -> Segment {
        pair.map(|end| self.point(end))
    }
}
