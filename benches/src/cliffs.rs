//! No input may be much slower than uniform points.

use point_sets::Kind;

use crate::inputs::{MILLION, awkward, generated, uniform};
use crate::report::{Table, against};
use crate::timer::Timer;

pub(crate) fn run(timer: &mut Timer) -> Vec<Table> {
    let mut table = Table::new(
        "spanner4::build, as a multiple of its time on uniform points",
        &["Points", "One thread", "Two threads"],
    );
    let mut time = |name: &str, points: &[[f64; 2]]| {
        [1, 2].map(|threads| timer.time("cliffs", name, threads, || spanner4::build(points)))
    };
    let base = time("uniform", &uniform(MILLION).points);
    let others = Kind::ALL
        .iter()
        .filter(|&&kind| kind != Kind::Uniform)
        .map(|&kind| generated(kind, MILLION));
    for set in others.chain(awkward(MILLION)) {
        let seconds = time(&set.name, &set.points);
        table.row(set.name, [0, 1].map(|i| against(seconds[i] / base[i], 3.0)));
    }
    vec![table]
}
