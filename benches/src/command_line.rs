//! The command, from a file to a file.

use std::fmt::Write;
use std::path::Path;
use std::process::ExitCode;

use point_sets::Kind;

use crate::inputs::{MILLION, generated, uniform};
use crate::report::{Table, against};
use crate::timer::{Timer, median};
use crate::{Result, probe, rivals};

pub(crate) fn run(timer: &mut Timer) -> Result<Vec<Table>> {
    let mut table =
        Table::new("The command, on two threads unless it says one", &["Measure", "Figure"]);
    let (points, folder) = (uniform(MILLION).points, tempfile::tempdir()?);
    let [input, edges] = ["points.csv", "edges.csv"].map(|name| folder.path().join(name));
    write(&input, "x,y", points.iter().copied())?;
    let path = |path: &Path| path.to_string_lossy().into_owned();
    let (from, to) = (&*path(&input), &*path(&edges));

    let job =
        || assert_eq!(spanner4_cli::run(["spanner4", "build", from, "-o", to]), ExitCode::SUCCESS);
    let delaunator = timer.time("command line", "delaunator", 1, rivals::delaunator(&points));
    for (threads, name) in [(1, ", one thread"), (2, "")] {
        let seconds = timer.time("command line", "build", threads, job);
        table.row(
            format!("CSV to CSV at 10⁶ ÷ delaunator in memory{name}"),
            [against(seconds / delaunator, 1.2)],
        );
    }
    write(&input, "x,y", uniform(10 * MILLION).points)?;
    let peak = probe::command(&["build", from, "-o", to], 10 * MILLION)?.bytes_per_point;
    table.row("Peak bytes a point, CSV to CSV at 10⁷", [against(peak, 130.0)]);

    for (name, kind, words) in [
        ("check on a star", Kind::Disk, &["check", from, "--edges", to][..]),
        ("audit on a circle", Kind::Circle, &["audit", from]),
    ] {
        let time = |n| -> Result<f64> {
            write(&input, "x,y", generated(kind, n).points)?;
            write(&edges, "source,target", (1..n).map(|leaf| [0, leaf]))?;
            let runs = (0..3).map(|_| Ok(probe::command(words, n)?.seconds));
            Ok(median(runs.collect::<Result<_>>()?))
        };
        table
            .row(format!("{name}, 2·10⁵ ÷ 2·10⁴"), [against(time(200_000)? / time(20_000)?, 25.0)]);
    }
    Ok(vec![table])
}

fn write(
    path: &Path,
    header: &str,
    rows: impl IntoIterator<Item = [impl std::fmt::Display; 2]>,
) -> Result<()> {
    let mut csv = format!("{header}\n");
    rows.into_iter().try_for_each(|[a, b]| writeln!(csv, "{a},{b}"))?;
    Ok(std::fs::write(path, csv)?)
}
