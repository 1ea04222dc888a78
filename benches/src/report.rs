//! Tables, printed as Markdown.

use std::fmt;

pub(crate) struct Table {
    title: String,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(title: &str, columns: &[&str]) -> Self {
        Self {
            title: title.into(),
            rows: vec![columns.iter().map(|&column| column.into()).collect()],
        }
    }

    pub(crate) fn row(&mut self, name: impl ToString, cells: impl IntoIterator<Item = String>) {
        self.rows.push([name.to_string()].into_iter().chain(cells).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            self.rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<_> = (0..self.rows[0].len()).map(width).collect();
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
        writeln!(f, "{}\n", self.title)?;
        for row in [&self.rows[0], &rule].into_iter().chain(&self.rows[1..]) {
            row.iter().zip(&widths).try_for_each(|(cell, &width)| write!(f, "| {cell:width$} "))?;
            writeln!(f, "|")?;
        }
        Ok(())
    }
}

/// A figure, beside the target that it must not exceed, if it has one.
pub(crate) fn against(value: f64, target: impl Into<Option<f64>>) -> String {
    beside(value, target.into().map(|most| (if value <= most { "≤" } else { "MISSES" }, most)))
}

/// A figure, beside the target that it must reach, if it has one.
pub(crate) fn above(value: f64, target: Option<f64>) -> String {
    beside(value, target.map(|least| (if value >= least { "≥" } else { "MISSES" }, least)))
}

fn beside(value: f64, verdict: Option<(&str, f64)>) -> String {
    let verdict = verdict.map(|(word, target)| format!(" ({word} {target})"));
    format!("{value:.2}{}", verdict.unwrap_or_default())
}

pub(crate) fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-3 => format!("{:.1} µs", seconds * 1e6),
        ..1.0 => format!("{:.1} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}
