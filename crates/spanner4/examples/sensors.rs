//! Builds a spanner of a user's own point type, and runs a petgraph algorithm on it.

use spanner4::petgraph::algo::dijkstra;
use spanner4::petgraph::graph::NodeIndex;

struct Sensor {
    name: &'static str,
    east: f32,
    north: f32,
}

impl spanner4::Coordinates for Sensor {
    fn coordinates(&self) -> [f64; 2] {
        [self.east.into(), self.north.into()]
    }
}

fn main() -> Result<(), spanner4::Error> {
    let sensors =
        [("gate", 0.0, 0.0), ("barn", 40.0, 12.0), ("well", 18.0, 35.0), ("pond", 65.0, 50.0)]
            .map(|(name, east, north)| Sensor { name, east, north });
    let spanner = spanner4::build(&sensors)?;
    let from_gate = dijkstra(spanner.network(), NodeIndex::new(0), None, |edge| edge.length);
    for (i, sensor) in sensors.iter().enumerate() {
        let links: Vec<_> = spanner.neighbors(i).map(|other| sensors[other].name).collect();
        println!(
            "{}: {:.1} m from the gate, linked to {links:?}",
            sensor.name,
            from_gate[&NodeIndex::new(i)]
        );
    }
    Ok(())
}
