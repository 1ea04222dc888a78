//! The paper's construction, step by step, with no regard for time.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Axis, Exact, Pair, normalized};

/// What the construction must give. Of equal points, only the first takes part.
#[derive(Debug, PartialEq, Eq)]
pub struct Expected {
    /// The directed edges of the triangulation, sorted: red, green and blue.
    pub td: [Vec<Pair>; 3],
    /// The edges left by steps 1 to 6, lower index first, sorted.
    pub steps: [Vec<Pair>; 6],
}

/// Builds the triangulation and the spanner from their definitions, in cubic time at worst.
pub fn expected(points: &[[f64; 2]]) -> Expected {
    let model = Model::new(points);
    let mut steps: [BTreeSet<Pair>; 6] = Default::default();
    steps[0] = model.fans(Axis::Blue).map(|fan| (fan.anchor, fan.apex)).collect();
    steps[1] = model.white_anchors();
    for fan in model.fans(Axis::Blue) {
        let added: Vec<_> = model.canonical(&fan).filter(|e| !steps[1].contains(e)).collect();
        for &(p, q) in &added {
            match added.iter().find(|&&(r, head)| head == q && r != p) {
                Some(&(r, _)) => steps[3].insert((p.min(r), p.max(r))),
                None => steps[2].insert((p, q)),
            };
        }
    }
    for fan in model.white_fans() {
        for (s, t) in model.canonical(&fan) {
            let axis = model.cone(s, t).expect("an edge runs into a positive cone");
            let own_anchor = model.fan(t, axis).expect("the fan holds s").anchor;
            if axis != Axis::Blue && !steps[1].contains(&(own_anchor, t)) {
                steps[4].insert((s, t));
            }
        }
    }
    for fan in model.white_fans() {
        for (shortcut, replaced) in model.shortcuts(&fan) {
            steps[5].insert(shortcut);
            steps[4].remove(&replaced);
        }
    }
    let edges = |axis| model.parents[axis as usize].iter().map(|(&v, &w)| (v, w)).collect();
    Expected { td: Axis::ALL.map(edges), steps: steps.map(normalized) }
}

struct Model {
    points: Vec<Exact>,
    ranks: [Vec<usize>; 3],
    parents: [BTreeMap<usize, usize>; 3],
}

struct Fan {
    axis: Axis,
    apex: usize,
    /// From the white side to the blue side, if the fan is white.
    members: Vec<usize>,
    anchor: usize,
}

impl Model {
    fn new(input: &[[f64; 2]]) -> Self {
        let points = Exact::all(input);
        let distinct: Vec<_> =
            (0..input.len()).filter(|&i| !input[..i].contains(&input[i])).collect();
        let ranks = Axis::ALL.map(|axis| {
            let (mut order, mut ranks) = (distinct.clone(), vec![0; input.len()]);
            order.sort_by_cached_key(|&i| points[i].key(axis));
            order.iter().enumerate().for_each(|(rank, &i)| ranks[i] = rank);
            ranks
        });
        let mut model = Self { points, ranks, parents: Default::default() };
        model.parents = Axis::ALL.map(|axis| {
            let nearest = |v| {
                let in_cone = distinct.iter().filter(|&&w| model.cone(v, w) == Some(axis));
                Some((v, *in_cone.min_by_key(|&&w| model.rank(axis, w))?))
            };
            distinct.iter().copied().filter_map(nearest).collect()
        });
        model
    }

    fn rank(&self, axis: Axis, v: usize) -> usize {
        self.ranks[axis as usize][v]
    }

    /// The positive cone of `v` that holds `w`.
    fn cone(&self, v: usize, w: usize) -> Option<Axis> {
        let lower = |axis| self.rank(axis, w) < self.rank(axis, v);
        Axis::ALL.into_iter().find(|&c| Axis::ALL.into_iter().all(|d| d == c || lower(d)))
    }

    fn fan(&self, apex: usize, axis: Axis) -> Option<Fan> {
        let children = self.parents[axis as usize].iter().filter(|&(_, &w)| w == apex);
        let mut members: Vec<usize> = children.map(|(&v, _)| v).collect();
        // Counterclockwise, except that a red fan runs from its east end.
        members.sort_by(|&a, &b| self.points[apex].turn(&self.points[b], &self.points[a]));
        if axis == Axis::Red {
            members.reverse();
        }
        let anchor = *members.iter().max_by_key(|&&v| self.rank(axis, v))?;
        Some(Fan { axis, apex, members, anchor })
    }

    fn fans(&self, axis: Axis) -> impl Iterator<Item = Fan> {
        (0..self.points.len()).filter_map(move |apex| self.fan(apex, axis))
    }

    fn white_fans(&self) -> impl Iterator<Item = Fan> {
        self.fans(Axis::Red).chain(self.fans(Axis::Green))
    }

    /// The canonical edges, tail first.
    fn canonical(&self, fan: &Fan) -> impl Iterator<Item = Pair> {
        let directed = |a, b| if self.cone(a, b).is_some() { (a, b) } else { (b, a) };
        fan.members.windows(2).map(move |pair| directed(pair[0], pair[1]))
    }

    fn white_anchors(&self) -> BTreeSet<Pair> {
        let mut fans: Vec<_> = self.white_fans().collect();
        fans.sort_by_cached_key(|f| {
            self.points[f.apex].on(f.axis) - self.points[f.anchor].on(f.axis)
        });
        let (mut kept, mut upper, mut lower) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for Fan { axis, apex, anchor, .. } in fans {
            let (low, high) = if axis == Axis::Red { (anchor, apex) } else { (apex, anchor) };
            if !upper.contains(&low) && !lower.contains(&high) {
                upper.insert(low);
                lower.insert(high);
                kept.insert((anchor, apex));
            }
        }
        kept
    }

    /// Each shortcut of step 6, with the canonical edge that it replaces.
    fn shortcuts(&self, fan: &Fan) -> Vec<(Pair, Pair)> {
        let p = &fan.members;
        let k = p.iter().position(|&v| v == fan.anchor).expect("the anchor is a member");
        let (mut i, mut found) = (0, Vec::new());
        while i < k {
            if self.cone(p[i], p[i + 1]) != Some(Axis::Blue) {
                i += 1;
                continue;
            }
            let hides_the_path = |&j: &usize| {
                let side = |v: usize| self.points[p[i]].turn(&self.points[p[j]], &self.points[v]);
                p[i + 1..j].iter().all(|&between| side(between) == side(fan.apex).reverse())
            };
            let j = (i + 1..=k).rfind(hides_the_path).expect("the next point qualifies");
            found.push(((p[j], p[i]), (p[j], p[j - 1])));
            i = j;
        }
        found
    }
}
