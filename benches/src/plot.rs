//! The time for each point, against the number of points.

use std::path::Path;

use plotters::prelude::*;

use crate::inputs::MILLION;
use crate::timer::{median, pool, seconds};
use crate::{Result, rivals};

const SIZES: [usize; 9] =
    [1_000, 3_000, 10_000, 30_000, 100_000, 300_000, MILLION, 3 * MILLION, 10 * MILLION];
const LINES: [(&str, RGBColor); 6] = [
    ("delaunator", RGBColor(213, 94, 0)),
    ("spade", RGBColor(204, 121, 167)),
    ("rlx-geo, one thread", RGBColor(90, 90, 90)),
    ("rlx-geo, two threads", RGBColor(175, 175, 175)),
    ("spanner4::build, one thread", RGBColor(0, 114, 178)),
    ("spanner4::build, two threads", RGBColor(0, 158, 115)),
];

pub(crate) fn draw(path: &Path) -> Result<()> {
    let times = SIZES.map(nanoseconds_per_point);
    let top = 1.1 * times.as_flattened().iter().copied().fold(0.0, f64::max);
    let area = SVGBackend::new(path, (760, 420)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(20)
        .x_label_area_size(45)
        .y_label_area_size(65)
        .build_cartesian_2d((1e3..1e7).log_scale(), 0.0..top)?;
    let font = ("sans-serif", 17);
    let (power, whole) = (|n: &f64| format!("{n:e}"), |time: &f64| format!("{time:.0}"));
    chart
        .configure_mesh()
        .max_light_lines(0)
        .x_labels(5)
        .x_label_formatter(&power)
        .y_label_formatter(&whole)
        .label_style(font)
        .x_desc("uniform points")
        .y_desc("nanoseconds a point")
        .draw()?;
    for (line, (name, color)) in LINES.into_iter().enumerate() {
        let style = color.stroke_width(3);
        let series = LineSeries::new(
            SIZES.iter().zip(&times).map(|(&n, times)| (n as f64, times[line])),
            style,
        );
        chart
            .draw_series(series)?
            .label(name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(font)
        .background_style(WHITE)
        .draw()?;
    Ok(area.present()?)
}

/// The jobs take turns, each time on new points.
fn nanoseconds_per_point(n: usize) -> [f64; LINES.len()] {
    let (pools, rounds) = ([1, 2].map(pool), (MILLION / n).clamp(3, 100));
    let all = rivals::integer_points(n * if n < MILLION { rounds } else { 1 });
    let round = |points: &[[f64; 2]]| {
        let build =
            |threads: usize| pools[threads - 1].install(|| seconds(|| spanner4::build(points)));
        let (delaunator, spade) = (rivals::delaunator(points), rivals::spade(points));
        let job = rivals::rlx_geo(points);
        let rlx_geo = |threads: usize| pools[threads - 1].install(|| seconds(&job));
        [seconds(&delaunator), seconds(&spade), rlx_geo(1), rlx_geo(2), build(1), build(2)]
    };
    let samples: Vec<_> = all.chunks(n).cycle().take(rounds).map(round).collect();
    std::array::from_fn(|line| {
        1e9 / n as f64 * median(samples.iter().map(|sample| sample[line]).collect())
    })
}
