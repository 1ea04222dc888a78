//! The stretch, length and time of refining. A large run is too long to repeat, so each runs once.

use std::time::Instant;

use point_sets::Kind;
use spanner4::{Network, Refiner};

use crate::inputs::{MILLION, Set, generated, uniform};
use crate::report::{Table, against, duration};
use crate::timer::{Timer, pool};
use crate::{Result, probe, rivals};

pub(crate) fn run(timer: &mut Timer, files: &[Set]) -> Result<Vec<Table>> {
    let columns = ["Points", "Degree", "Paper's stretch", "Stretch", "Length ÷ paper's", "Time"];
    let mut table = Table::new(
        "Refining at the default effort, on two threads, certificate included",
        &columns,
    );
    let (small, large) = (uniform(10_000), uniform(MILLION));
    let hard = [Kind::Hexagonal, Kind::Circle].map(|kind| generated(kind, MILLION / 10));
    let delaunator = timer.time("refining", "delaunator", 1, rivals::delaunator(&large.points));

    let dial = [(3, 3.0), (4, 1.95), (5, 1.7), (6, 1.55)]
        .map(|(degree, most)| (&small, degree, Some(most)));
    let jobs = dial
        .into_iter()
        .chain([(&large, 4, Some(2.15))])
        .chain(files.iter().map(|set| (set, 4, Some(2.05))));
    for (Set { name, points }, degree, target) in jobs.chain(hard.iter().map(|set| (set, 4, None)))
    {
        let start = Instant::now();
        let spanner = pool(2).install(|| spanner4::build(points))?;
        let refined = pool(2).install(|| spanner.refine(&Refiner::new().max_degree(degree)))?;
        let seconds = start.elapsed().as_secs_f64();

        let length = |network: &Network| network.edges().map(|edge| edge.length).sum::<f64>();
        let weight = against(
            length(refined.network()) / length(spanner.network()),
            target.and((degree == 4).then_some(1.05)),
        );
        let mut time = duration(seconds);
        if points.len() == MILLION {
            time += &format!(", {} × delaunator", against(seconds / delaunator, 8.0));
            time += &format!(
                ", {} bytes a point",
                against(probe::run("refine", MILLION, 2)?.bytes_per_point, 500.0)
            );
        }
        table.row(
            name,
            [
                degree.to_string(),
                against(refined.paper_stretch(), None),
                against(refined.stretch(), target),
                weight,
                time,
            ],
        );
    }
    Ok(vec![table])
}
