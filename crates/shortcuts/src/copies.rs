//! Connecting duplicates without raising the degree.

use anchors::Step;
use td_delaunay::Duplicate;

use crate::network::{Network, Record};

impl Network {
    /// Chains the copies of each point by edges of length zero, in O(n + m) time.
    ///
    /// The two ends of a chain take the point's real edges in turn, so a point of degree `d`
    /// becomes points of degree at most `max(⌈d/2⌉ + 1, 2)`: any bound of 3 or more still holds.
    /// Pass the duplicates of the triangulation that the network was built from; any that is
    /// out of range, or has an edge already, is left as it is. A kept link stays where it is, so
    /// its end needs a port to spare for the chain.
    #[must_use]
    pub fn link_duplicates(self, duplicates: &[Duplicate]) -> Self {
        let (points, mut records) = self.into_records();
        let mut degrees = vec![0u32; points.len()];
        records.iter().flat_map(|record| record.ends()).for_each(|end| degrees[end] += 1);

        // For each first occurrence: the ends of its chain.
        let mut chains: Vec<[u32; 2]> = (0..points.len() as u32).map(|i| [i, i]).collect();
        let mut links = Vec::with_capacity(duplicates.len());
        for duplicate in duplicates.iter().filter(|d| degrees.get(d.copy()) == Some(&0)) {
            let last = &mut chains[duplicate.original()][1];
            links.push(Record::new(*last as usize, duplicate.copy(), Step::Link));
            *last = duplicate.copy() as u32;
        }
        let stays = |record: &Record| matches!(record.step, Step::Link | Step::Kept);
        degrees.fill(0);
        records
            .iter()
            .filter(|record| stays(record))
            .flat_map(|record| record.ends())
            .for_each(|end| degrees[end] += 1);
        for record in records.iter_mut().filter(|record| !stays(record)) {
            let [a, b] = record.ends().map(|end| {
                let [first, last] = chains[end].map(|end| end as usize);
                let chosen = if degrees[first] <= degrees[last] { first } else { last };
                degrees[chosen] += 1;
                chosen
            });
            *record = Record::new(a, b, record.step);
        }
        records.append(&mut links);
        Self::of_records(points, records)
    }
}
