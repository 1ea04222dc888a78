//! Dijkstra's search, one place at a time, in scratch space that is reused.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::GeometricGraph;
use crate::graph::Place;

#[derive(Debug)]
pub(crate) struct Search<'a> {
    graph: &'a GeometricGraph,
    /// The best known distance of each place. Those that are finite are listed in `reached`.
    distances: Vec<f64>,
    parents: Vec<Place>,
    reached: Vec<Place>,
    /// The bits of a float that is not negative order as the float does.
    queue: BinaryHeap<Reverse<(u64, Place)>>,
    work: usize,
}

impl<'a> Search<'a> {
    pub(crate) fn new(graph: &'a GeometricGraph) -> Self {
        let (distances, parents) =
            (vec![f64::INFINITY; graph.tree.len()], vec![0; graph.tree.len()]);
        Self { graph, distances, parents, reached: Vec::new(), queue: BinaryHeap::new(), work: 0 }
    }

    /// Forgets the last search, in time proportional to what it explored.
    pub(crate) fn start(&mut self, source: Place) {
        self.reached.drain(..).for_each(|place| self.distances[place as usize] = f64::INFINITY);
        self.queue.clear();
        self.work = 0;
        self.reach(source, 0.0, source);
    }

    /// Settles the nearest place that is left, and returns it with its distance.
    #[inline]
    pub(crate) fn settle(&mut self) -> Option<(Place, f64)> {
        loop {
            let Reverse((bits, place)) = self.queue.pop()?;
            let distance = f64::from_bits(bits);
            if distance == self.distance(place) {
                let arcs = self.graph.arcs.from(place);
                self.work += arcs.len();
                for arc in arcs {
                    if distance + arc.length < self.distance(arc.to) {
                        self.reach(arc.to, distance + arc.length, place);
                    }
                }
                return Some((place, distance));
            }
        }
    }

    /// The length of the shortest path found so far.
    #[inline]
    pub(crate) fn distance(&self, place: Place) -> f64 {
        self.distances[place as usize]
    }

    /// No place that is still to be settled is nearer than this.
    #[inline]
    pub(crate) fn frontier(&self) -> f64 {
        self.queue.peek().map_or(f64::INFINITY, |Reverse((bits, _))| f64::from_bits(*bits))
    }

    /// How many arcs this search has followed.
    pub(crate) fn work(&self) -> usize {
        self.work
    }

    /// The path from a place that was reached, back to the source.
    pub(crate) fn path_back(&self, from: Place) -> impl Iterator<Item = Place> {
        std::iter::successors(Some(from), |&place| {
            Some(self.parents[place as usize]).filter(|&p| p != place)
        })
    }

    #[inline]
    fn reach(&mut self, place: Place, distance: f64, parent: Place) {
        if self.distance(place) == f64::INFINITY {
            self.reached.push(place);
        }
        (self.distances[place as usize], self.parents[place as usize]) = (distance, parent);
        self.queue.push(Reverse((distance.to_bits(), place)));
    }
}
