//! Prints a small triangulation, and a path through it.

use td_delaunay::{InputError, Triangulation};

fn main() -> Result<(), InputError> {
    let points = [(0.0, 0.0), (3.0, 1.0), (1.0, 2.5), (5.0, 3.0), (2.0, 5.0), (6.0, 6.0)];
    let triangulation = Triangulation::new(&points)?;
    for edge in triangulation.edges() {
        println!("{} -> {}  {:5}  {:.3}", edge.tail, edge.head, edge.color, edge.length);
    }
    if let Some(path) = triangulation.monotone_path(0, 5) {
        println!("from 0 to 5: {path:?}");
    }
    Ok(())
}
