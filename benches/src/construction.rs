//! The construction, and each of its phases, against ordinary Delaunay triangulations.

use spanner4::tri_metric::checked_points;
use spanner4::{Triangulation, anchors};

use crate::inputs::{MILLION, Set, uniform};
use crate::report::{Table, against, duration};
use crate::rivals;
use crate::timer::Timer;

pub(crate) fn run(timer: &mut Timer, files: &[Set]) -> Vec<Table> {
    let columns = ["Job", "One thread", "Two threads"];
    let mut shares =
        Table::new("Share of the time of the faster of delaunator and spade", &columns);
    let columns = ["Points", "delaunator", "spade", "build", "÷ delaunator", "÷ spade"];
    let mut times = Table::new("Times on one thread", &columns);

    let generated = [(uniform(MILLION), Some([0.55, 0.35])), (uniform(100), Some([1.0, 1.0]))];
    // The targets for real points are set on sizes at which a second thread can help.
    let real = files.iter().map(|set| (set, (set.points.len() >= 10_000).then_some([0.8, 0.6])));
    let sets = generated.iter().map(|(set, targets)| (set, *targets)).chain(real);
    for (Set { name, points }, targets) in sets {
        let delaunator = timer.time(name, "delaunator", 1, rivals::delaunator(points));
        let spade = timer.time(name, "spade", 1, rivals::spade(points));
        let mut compare = |job: &str, targets: Option<[f64; 2]>, work: &(dyn Fn() + Sync)| {
            let seconds = [1, 2].map(|threads| timer.time(name, job, threads, work));
            shares.row(
                format!("{name}: {job}"),
                [0, 1].map(|i| against(seconds[i] / delaunator.min(spade), targets.map(|t| t[i]))),
            );
            seconds[0]
        };
        let build = compare("spanner4::build", targets, &|| keep(spanner4::build(points)));
        let ratios = [build / delaunator, build / spade].map(|ratio| against(ratio, None));
        times.row(name, [delaunator, spade, build].map(duration).into_iter().chain(ratios));
        if points.len() == MILLION {
            compare("Triangulation::new", Some([0.4, 0.25]), &|| keep(Triangulation::new(points)));
            compare("of which checking the points", None, &|| keep(checked_points(points)));
            let triangulation = Triangulation::new(points).expect("the points are valid");
            compare("anchors::select", None, &|| keep(anchors::select(&triangulation)));
            let anchors = anchors::select(&triangulation);
            compare("shortcuts::complete", None, &|| keep(shortcuts::complete(&anchors)));
            compare("floor: one plain sort by y", None, &|| keep(sorted(points)));
        }
    }
    vec![shares, times]
}

/// Keeps the optimiser from dropping the work.
fn keep<T>(result: T) {
    std::hint::black_box(result);
}

fn sorted(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let mut points = points.to_vec();
    points.sort_unstable_by(|a, b| a[1].total_cmp(&b[1]));
    points
}
