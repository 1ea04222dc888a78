//! The pairs whose detours are watched, and the path that each relies on.

use crate::ids::{EdgeId, Pair};

/// A position in the list of demands.
pub(crate) type DemandId = usize;

/// Tells one path of a demand from its earlier ones. Later paths have higher stamps.
pub(crate) type Stamp = u32;

#[derive(Clone, Copy)]
pub(crate) struct Demand {
    pub(crate) pair: Pair,
    /// The detour of its path. Edges added since may have made a shorter one.
    pub(crate) detour: f64,
    stamp: Stamp,
}

/// Each edge lists the demands whose paths use it: those that suffer if it goes.
#[derive(Default)]
pub(crate) struct Demands {
    demands: Vec<Demand>,
    /// An entry whose stamp is not its demand's is out of date.
    users: Vec<Vec<(u32, Stamp)>>,
    /// One more than the position of each edge's list. On a large network most edges have none.
    lists: Vec<u32>,
    latest: Stamp,
    /// The paths up to this stamp may yet be restored, so their entries must stay.
    checkpoint: Stamp,
    replaced: Vec<(DemandId, Demand)>,
}

impl Demands {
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

    /// Watches a pair, which relies on this path.
    pub(crate) fn add(&mut self, pair: Pair, detour: f64, path: impl IntoIterator<Item = EdgeId>) {
        self.demands.push(Demand { pair, detour, stamp: 0 });
        self.reroute(self.len() - 1, detour, path);
        self.commit();
    }

    /// Gives a demand a new path, or none if the detour is infinite.
    #[inline]
    pub(crate) fn reroute(
        &mut self,
        id: DemandId,
        detour: f64,
        path: impl IntoIterator<Item = EdgeId>,
    ) {
        let demand = &mut self.demands[id];
        if demand.stamp <= self.checkpoint {
            self.replaced.push((id, *demand));
        }
        self.latest += 1;
        (demand.detour, demand.stamp) = (detour, self.latest);
        if detour.is_finite() {
            for edge in path {
                if self.lists.len() <= edge as usize {
                    self.lists.resize(edge as usize + 1, 0);
                }
                let list = &mut self.lists[edge as usize];
                if *list == 0 {
                    self.users.push(Vec::new());
                    *list = self.users.len() as u32;
                }
                self.users[*list as usize - 1].push((id as u32, self.latest));
            }
        }
    }

    /// Replaces the contents of `list` by the demands whose paths use an edge.
    pub(crate) fn users_of(&mut self, edge: EdgeId, list: &mut Vec<DemandId>) {
        list.clear();
        let Some(&position @ 1..) = self.lists.get(edge as usize) else { return };
        self.users[position as usize - 1].retain(|&(id, stamp)| {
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
