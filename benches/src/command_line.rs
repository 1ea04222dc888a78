//! `spanner4 build`, from a file to a file.

use std::fmt::Write;
use std::process::ExitCode;

use crate::inputs::{MILLION, uniform};
use crate::report::{Table, against};
use crate::timer::Timer;
use crate::{Result, rivals};

pub(crate) fn run(timer: &mut Timer) -> Result<Vec<Table>> {
    let (points, folder) = (uniform(MILLION).points, tempfile::tempdir()?);
    let [input, output] = ["points.csv", "edges.csv"].map(|name| folder.path().join(name));
    let mut csv = String::from("x,y\n");
    points.iter().try_for_each(|[x, y]| writeln!(csv, "{x},{y}"))?;
    std::fs::write(&input, csv)?;

    let words = [
        "spanner4".as_ref(),
        "build".as_ref(),
        input.as_os_str(),
        "-o".as_ref(),
        output.as_os_str(),
    ];
    let job = || assert_eq!(spanner4_cli::run(words), ExitCode::SUCCESS);
    let delaunator = timer.time("command line", "delaunator", 1, rivals::delaunator(&points));
    let mut table = Table::new(
        "The command line, as a multiple of delaunator's time in memory",
        &["Job", "One thread", "Two threads"],
    );
    table.row(
        "CSV of 10⁶ points to CSV",
        [1, 2].map(|threads| {
            against(timer.time("command line", "build", threads, job) / delaunator, 1.2)
        }),
    );
    Ok(vec![table])
}
