//! The stretch under rules. `docs/planning.md` has the argument.
//!
//! Under a range alone, bridges hold as they do in the open, and a *glance* settles every pair.
//! Past an obstacle, a bridge w may not see the target v, so that the pair (w, v) proves nothing.
//! Two more passes then follow. The first finds each place's *debt*: the most by which its path to
//! any place in range, seen or not, exceeds the ratio's allowance. Most have none. The second
//! settles the pairs among the debtors, with each bridge's debt added to its path.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rustc_hash::FxHashMap;
use spanner_terrain::Terrain;
use tri_metric::distance;

use super::blocks::scan_in_blocks;
use super::landmark::Landmark;
use super::scan::Pair;
use super::scope::Scope;
use crate::GeometricGraph;
use crate::kd_tree::{Node, Place};
use crate::outline::{Outline, extent};
use crate::sight::Sight;

/// What every pass knows about the graph.
struct Field<'a> {
    graph: &'a GeometricGraph,
    terrain: &'a Terrain,
    /// The part that each place is in, and a bound on the size of each part.
    parts: Vec<Place>,
    diameters: Vec<f64>,
}

/// The worst pair that a glance finds, and others above the floor.
pub(super) fn glance(
    graph: &GeometricGraph,
    terrain: &Terrain,
    floor: Option<f64>,
    progress: &(dyn Fn(f64) + Sync),
) -> Vec<Pair> {
    let field = &Field::new(graph, terrain);
    scan_in_blocks(graph, None, floor, || Glance(View::new(field)), progress).0
}

/// Pairs above a floor that include the worst of all, if that is above it.
pub(super) fn close_look(
    graph: &GeometricGraph,
    terrain: &Terrain,
    floor: f64,
    progress: &(dyn Fn(f64) + Sync),
) -> Vec<Pair> {
    let (field, seed, gave_up) =
        (&Field::new(graph, terrain), Pair { ends: None, ratio: floor }, AtomicBool::new(false));
    let reckoning = || Reckoning {
        view: View::new(field),
        debts: FxHashMap::default(),
        allowance: Reckoning::FIRST_ALLOWANCE,
        gave_up: &gave_up,
    };
    let (mut pairs, reckonings) =
        scan_in_blocks(graph, Some(seed), Some(floor), reckoning, &|share| progress(share / 2.0));

    let admits = |place: usize| terrain.admits(graph.point_at(place as Place));
    let places = 0..graph.tree.len();
    let mut debts: Vec<_> = places
        .clone()
        .map(|place| if admits(place) && !gave_up.load(Relaxed) { 0.0 } else { f64::INFINITY })
        .collect();
    for (place, debt) in reckonings.into_iter().flat_map(|reckoning| reckoning.debts) {
        debts[place as usize] = debts[place as usize].max(debt);
    }
    // What the other blocks had found when one gave up depends on timing.
    pairs.retain(|_| !gave_up.load(Relaxed));
    let mut debtors_before = vec![0];
    places.for_each(|place| {
        debtors_before.push(debtors_before[place] + u32::from(debts[place] > 0.0 && admits(place)));
    });
    let debtors = || Debtors {
        view: View::new(field),
        debts: &debts,
        debtors_before: &debtors_before,
        landmark: None,
        spent: 0,
    };
    pairs.extend(
        scan_in_blocks(graph, Some(seed), Some(floor), debtors, &|share| {
            progress(0.5 + share / 2.0);
        })
        .0,
    );
    pairs
}

impl<'a> Field<'a> {
    fn new(graph: &'a GeometricGraph, terrain: &'a Terrain) -> Self {
        let parts = graph.forest(|_| true).into_labeling();
        let mut order: Vec<_> = (0..parts.len() as Place).collect();
        order.sort_by_key(|&place| parts[place as usize]);
        let mut diameters = vec![0.0; parts.len()];
        for part in order.chunk_by(|&a, &b| parts[a as usize] == parts[b as usize]) {
            let (low, high) = extent(part.iter().map(|&place| graph.tree.point(place)));
            diameters[parts[part[0] as usize] as usize] = 2.0 * (high - low).max();
        }
        Self { graph, terrain, parts, diameters }
    }
}

/// The places that are in a source's part, and in range of it in the plane.
struct View<'a> {
    field: &'a Field<'a>,
    sight: Sight<'a>,
    reach: f64,
}

impl<'a> View<'a> {
    fn new(field: &'a Field) -> Self {
        Self { field, sight: Sight::new(field.graph, Some(field.terrain)), reach: 0.0 }
    }

    /// `false` if the source is alone.
    fn look_from(&mut self, source: Place) -> bool {
        self.sight.look_from(source);
        self.reach = self
            .sight
            .reach()
            .min(self.field.diameters[self.field.parts[source as usize] as usize]);
        self.reach > 0.0
    }

    fn holds(&self, target: Place) -> bool {
        let (Field { graph, parts, .. }, source) = (self.field, self.sight.source());
        parts[target as usize] == parts[source as usize]
            && distance(graph.tree.point(source), graph.tree.point(target)) <= self.reach
    }

    fn misses(&self, outline: &Outline) -> bool {
        outline.is_beyond(self.field.graph.tree.point(self.sight.source()), self.reach.next_up())
    }

    fn cannot_see(&self, node: Node) -> bool {
        self.misses(self.field.graph.tree.outline(node)) || self.sight.misses(node)
    }
}

/// The allowed pairs, with every bridge trusted. Past obstacles it finds nearly all that matter.
struct Glance<'a>(View<'a>);

impl Scope for Glance<'_> {
    fn begin(&mut self, source: Place, _: f64, _: usize) -> bool {
        self.0.look_from(source) && self.0.sight.admits(source)
    }

    fn passes_over_node(&self, node: Node) -> bool {
        self.0.cannot_see(node)
    }

    fn passes_over(&mut self, target: Place, _: f64) -> bool {
        !(self.0.holds(target) && self.0.sight.sees(target))
    }

    fn counts(&mut self, target: Place, _: f64) -> bool {
        self.0.sight.sees(target)
    }
}

/// Every pair in range, seen or not, from both ends.
///
/// A bridge never raises the excess of a pair over that of the bridge and the same target. So a
/// target's debt is the largest excess of a pair that no bridge dismisses.
struct Reckoning<'a> {
    view: View<'a>,
    debts: FxHashMap<Place, f64>,
    /// The work that is left. Where obstacles are large, most debts are too, and finding them
    /// would cost more than it saves.
    allowance: isize,
    gave_up: &'a AtomicBool,
}

impl Reckoning<'_> {
    const FIRST_ALLOWANCE: isize = 2_000_000;
    const ALLOWANCE_EACH: isize = 3000;
}

impl Scope for Reckoning<'_> {
    fn keeps_hubs(&self) -> bool {
        false
    }

    fn looks_both_ways(&self) -> bool {
        true
    }

    fn begin(&mut self, source: Place, _: f64, work: usize) -> bool {
        self.allowance += Self::ALLOWANCE_EACH - work as isize;
        if self.allowance < 0 {
            self.gave_up.store(true, Relaxed);
        }
        !self.gave_up.load(Relaxed) && self.view.look_from(source)
    }

    fn passes_over_node(&self, node: Node) -> bool {
        self.view.misses(self.view.field.graph.tree.outline(node))
    }

    fn passes_over(&mut self, target: Place, _: f64) -> bool {
        self.allowance -= 2;
        !self.view.holds(target) || !self.view.sight.admits(target)
    }

    fn counts(&mut self, target: Place, excess: f64) -> bool {
        let is_allowed = self.view.sight.sees(target);
        if !is_allowed && self.view.holds(target) {
            let debt = self.debts.entry(target).or_default();
            *debt = debt.max(excess).max(f64::MIN_POSITIVE);
        }
        is_allowed
    }
}

/// The allowed pairs between two debtors.
struct Debtors<'a> {
    view: View<'a>,
    debts: &'a [f64],
    /// How many places before each have a debt, and may have links.
    debtors_before: &'a [u32],
    landmark: Option<Landmark<'a>>,
    /// The work since the last landmark.
    spent: usize,
}

impl Debtors<'_> {
    fn has_debtor(&self, places: std::ops::Range<Place>) -> bool {
        self.debtors_before[places.start as usize] < self.debtors_before[places.end as usize]
    }
}

impl Scope for Debtors<'_> {
    fn keeps_hubs(&self) -> bool {
        false
    }

    fn first_settled(&self) -> usize {
        300
    }

    fn begin(&mut self, source: Place, ratio: f64, work: usize) -> bool {
        let graph = self.view.field.graph;
        self.spent += work + self.view.sight.take_work();
        let has_pairs = self.has_debtor(source..source + 1) && self.view.look_from(source);
        // A landmark is due when the searches since the last have cost as much as a few.
        if has_pairs && self.spent > 16 * graph.edges.len() {
            let matters = |place| self.has_debtor(place..place + 1);
            (self.landmark, self.spent) = (Some(Landmark::new(graph, source, ratio, &matters)), 0);
        }
        has_pairs
    }

    fn reach(&self) -> f64 {
        self.view.reach
    }

    fn debt(&self, bridge: Place) -> f64 {
        self.debts[bridge as usize]
    }

    fn passes_over_node(&self, node: Node) -> bool {
        !self.has_debtor(self.view.field.graph.tree.places(node))
            || self
                .landmark
                .as_ref()
                .is_some_and(|landmark| landmark.dismisses(self.view.sight.source(), node))
            || self.view.cannot_see(node)
    }

    fn passes_over(&mut self, target: Place, longest: f64) -> bool {
        let source = self.view.sight.source();
        self.spent += 2;
        !(self.has_debtor(target..target + 1) && self.view.holds(target))
            || self
                .landmark
                .as_ref()
                .is_some_and(|landmark| landmark.bound(source, target) <= longest)
            || !self.view.sight.sees(target)
    }

    fn counts(&mut self, target: Place, _: f64) -> bool {
        self.view.sight.sees(target)
    }
}
