//! Every invariant of one point set.

use crate::{Expected, expected, normalized};
use spanner4::check::GeometricGraph;
use spanner4::{Builder, Color, Duplicates, Step};

/// A point set on which something is wrong.
#[derive(Debug)]
pub struct Finding {
    /// What is wrong.
    pub fault: String,
    /// The input.
    pub points: Vec<[f64; 2]>,
}

/// Compares the construction with its definition, audits it, and returns its stretch.
///
/// # Errors
/// The first thing that is wrong.
pub fn verify(points: &[[f64; 2]]) -> Result<f64, Finding> {
    check(points).map_err(|fault| Finding { fault: fault.to_string(), points: points.to_vec() })
}

fn check(points: &[[f64; 2]]) -> Result<f64, Box<dyn std::error::Error>> {
    let spanner = Builder::new().duplicates(Duplicates::Link).keep_stages(true).build(points)?;
    let triangulation = spanner.triangulation().ok_or("the stages were not kept")?;
    let td = Color::ALL.map(|color| {
        (0..points.len()).filter_map(|i| Some((i, triangulation.parent(i, color)?))).collect()
    });
    let steps =
        Step::PAPER.map(|step| {
            let edges = spanner.edges().filter(|edge| edge.step == step);
            normalized(edges.map(|edge| {
                (spanner.representative(edge.source), spanner.representative(edge.target))
            }))
        });
    let (found, expected) = (Expected { td, steps }, expected(points));
    if found != expected {
        return Err(format!("built {found:?}, but the definition gives {expected:?}").into());
    }
    if let Some(row) = spanner.audit().rows().iter().find(|row| !row.passed()) {
        return Err(format!("{row:?}").into());
    }

    let graph = GeometricGraph::from_petgraph(points, spanner.network())?;
    graph.planarity()?;
    let (degree, stretch) = (graph.max_degree(), graph.stretch()?.factor);
    let all_pairs = crate::stretch(points, &graph.edges().collect::<Vec<_>>());
    if degree > 4 || stretch > 20.0 || (stretch / all_pairs - 1.0).abs() > 1e-12 {
        return Err(
            format!("degree {degree}, stretch {stretch}, over all pairs {all_pairs}").into()
        );
    }
    Ok(stretch)
}
