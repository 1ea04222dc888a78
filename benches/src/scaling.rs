//! Time and memory on large inputs.

use std::time::Instant;

use crate::inputs::{MILLION, uniform};
use crate::report::{Table, against, duration};
use crate::timer::median;
use crate::{Result, probe};

pub(crate) fn run() -> Result<Vec<Table>> {
    let columns = ["Threads", "10⁶ points", "10⁷ points", "Ratio", "Peak bytes a point at 10⁷"];
    let mut table = Table::new("spanner4::build in a fresh process, median of 7", &columns);
    for threads in [1, 2] {
        let pair = |_| {
            Ok([
                probe::run("build", MILLION, threads)?,
                probe::run("build", 10 * MILLION, threads)?,
            ])
        };
        let samples = (0..7).map(pair).collect::<Result<Vec<_>>>()?;
        let [small, large] =
            [0, 1].map(|size| median(samples.iter().map(|pair| pair[size].seconds).collect()));
        let peak = median(samples.iter().map(|pair| pair[1].bytes_per_point).collect());
        table.row(
            threads,
            [duration(small), duration(large), against(large / small, 13.0), against(peak, 90.0)],
        );
    }
    Ok(vec![table])
}

pub(crate) fn once(n: usize) -> Result<()> {
    let points = uniform(n).points;
    let start = Instant::now();
    let spanner = spanner4::build(&points)?;
    let (time, peak) = (duration(start.elapsed().as_secs_f64()), probe::peak_bytes() / n as f64);
    println!("{n} points, {} edges, {time}, peak {peak:.1} bytes a point", spanner.edge_count());

    let mut degrees = vec![0u32; n];
    spanner.edges().flat_map(|edge| [edge.source, edge.target]).for_each(|end| degrees[end] += 1);
    let degree = degrees.into_iter().max().unwrap_or(0);
    if degree > 4 {
        return Err(format!("a point has {degree} edges").into());
    }
    spanner4::anchors::charge(&points, spanner.edges())?;
    println!("maximum degree {degree}; no sector is charged twice");
    Ok(())
}
