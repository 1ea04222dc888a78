//! No input may be much slower than uniform points.

use std::hint::black_box;

use point_sets::Kind;

use crate::inputs::{MILLION, awkward, generated, uniform};
use crate::report::{Table, against};
use crate::timer::in_turn;

pub(crate) fn run() -> Vec<Table> {
    let mut table = Table::new(
        "spanner4::build, as a multiple of its time on uniform points",
        &["Points", "One thread", "Two threads"],
    );
    let build = |points: &[[f64; 2]]| drop(black_box(spanner4::build(points)));
    let ordinary = uniform(MILLION).points;
    let others = Kind::ALL
        .iter()
        .filter(|&&kind| kind != Kind::Uniform)
        .map(|&kind| generated(kind, MILLION));
    for set in others.chain(awkward(MILLION)) {
        let [base, seconds] = in_turn(9, [&|| build(&ordinary), &|| build(&set.points)]);
        table.row(set.name, [0, 1].map(|i| against(seconds[i] / base[i], 3.0)));
    }
    vec![table]
}
