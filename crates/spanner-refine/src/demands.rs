//! The pairs whose detours are watched, and the path that each relies on.

use crate::candidates::EdgeId;
use crate::delaunay::Node;
use crate::pathfinder::Pathfinder;

/// A position in the list of demands.
pub(crate) type DemandId = usize;

/// Tells one path of a demand from its earlier ones. Later paths have higher stamps.
pub(crate) type Stamp = u32;

#[derive(Clone, Copy)]
pub(crate) struct Demand {
    pub(crate) pair: [Node; 2],
    /// The detour of its path. Edges added since may have made a shorter one.
    pub(crate) detour: f64,
    stamp: Stamp,
}

/// Each edge lists the demands whose paths use it: those that suffer if it goes.
pub(crate) struct Demands {
    demands: Vec<Demand>,
    /// An entry whose stamp is not its demand's is out of date.
    users: Vec<Vec<(u32, Stamp)>>,
    latest: Stamp,
    /// The paths up to this stamp may yet be restored, so their entries must stay.
    checkpoint: Stamp,
    replaced: Vec<(DemandId, Demand)>,
}

impl Demands {
    pub(crate) fn new(edges: usize) -> Self {
        Self {
            demands: Vec::with_capacity(2 * edges),
            users: vec![Vec::new(); edges],
            latest: 0,
            checkpoint: 0,
            replaced: Vec::new(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.demands.len()
    }

    /// Whether ids and stamps are near the end of their range.
    pub(crate) fn is_full(&self) -> bool {
        self.latest > Stamp::MAX / 2
    }

    #[inline]
    pub(crate) fn get(&self, id: DemandId) -> Demand {
        self.demands[id]
    }

    /// Watches a pair that `finder` has just searched for.
    pub(crate) fn add(&mut self, pair: [Node; 2], detour: f64, finder: &Pathfinder) -> DemandId {
        self.demands.push(Demand { pair, detour, stamp: 0 });
        self.reroute(self.len() - 1, detour, finder);
        self.commit();
        self.len() - 1
    }

    /// Gives a demand the path that `finder` has just found, or none if the detour is infinite.
    pub(crate) fn reroute(&mut self, id: DemandId, detour: f64, finder: &Pathfinder) {
        let demand = &mut self.demands[id];
        if demand.stamp <= self.checkpoint {
            self.replaced.push((id, *demand));
        }
        self.latest += 1;
        (demand.detour, demand.stamp) = (detour, self.latest);
        if detour.is_finite() {
            finder
                .path_to(demand.pair[1])
                .for_each(|edge| self.users[edge].push((id as u32, self.latest)));
        }
    }

    /// Replaces the contents of `list` by the demands whose paths use an edge.
    pub(crate) fn users_of(&mut self, edge: EdgeId, list: &mut Vec<DemandId>) {
        list.clear();
        self.users[edge].retain(|&(id, stamp)| {
            let current = self.demands[id as usize].stamp;
            list.extend((stamp == current).then_some(id as DemandId));
            stamp == current || (stamp <= self.checkpoint && current > self.checkpoint)
        });
    }

    /// The demands that were rerouted since the last commit.
    pub(crate) fn changed(&self) -> impl Iterator<Item = DemandId> {
        self.replaced.iter().map(|&(id, _)| id)
    }

    pub(crate) fn commit(&mut self) {
        self.replaced.clear();
        self.checkpoint = self.latest;
    }

    /// Restores the paths of the last commit.
    pub(crate) fn roll_back(&mut self) {
        self.replaced.iter().for_each(|&(id, demand)| self.demands[id] = demand);
        self.commit();
    }
}
