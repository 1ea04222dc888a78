//! Exact stretch.

use point_sets::Kind;
use spanner4::Network;
use spanner4::check::GeometricGraph;

use crate::inputs::{MILLION, Set, generated, uniform};
use crate::report::{Table, against};
use crate::timer::Timer;
use crate::{Result, probe, rivals};

/// The whole job, from a list of edges.
pub(crate) fn stretch(network: &Network) -> Option<f64> {
    Some(GeometricGraph::from_petgraph(network.points(), network).ok()?.stretch().ok()?.factor)
}

pub(crate) fn run(timer: &mut Timer) -> Result<Vec<Table>> {
    let mut table =
        Table::new("Exact stretch of the spanner, on two threads", &["Measure", "Figure"]);
    let million = uniform(MILLION);
    let delaunator = timer.time("stretch", "delaunator", 1, rivals::delaunator(&million.points));
    let mut time = |set: &Set| -> Result<f64> {
        let spanner = spanner4::build(&set.points)?;
        Ok(timer.time("stretch", &set.name, 2, || stretch(spanner.network())))
    };
    let (large, base) = (time(&million)?, time(&uniform(MILLION / 10))?);
    table.row("uniform 10⁶ ÷ delaunator", [against(large / delaunator, 5.0)]);
    table.row("uniform 10⁶ ÷ uniform 10⁵", [against(large / base, 13.0)]);
    for &kind in Kind::ALL.iter().filter(|&&kind| kind != Kind::Uniform) {
        table.row(
            format!("{kind} 10⁵ ÷ uniform 10⁵"),
            [against(time(&generated(kind, MILLION / 10))? / base, 20.0)],
        );
    }
    for n in [MILLION, 4 * MILLION] {
        table.row(
            format!("peak bytes a point at {n}"),
            [against(probe::run("stretch", n, 2)?.bytes_per_point, None)],
        );
    }
    Ok(vec![table])
}
