//! `spanner4 tradeoff`.

use std::path::PathBuf;

use spanner_jobs::{Curve, Failure};

use super::Verdict;
use crate::input::Input;
use crate::output::{self, extension_of};
use crate::planning::Constraints;
use crate::terminal::{self, Terminal};

/// Show what each stretch costs in total length
///
/// It searches for the shortest network at several stretches, from the least that it can reach up
/// to 5, and sets them beside the paper's spanner and the spanning tree. `build --stretch T` then
/// writes the one that you choose.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  spanner4 tradeoff sensors.csv -o tradeoff.svg
  spanner4 tradeoff masts.csv --barriers lake.geojson --max-degree 3 --json")]
pub(crate) struct Tradeoff {
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
    /// Draw them in this .svg file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    constraints: Constraints,
    #[command(flatten)]
    input: Input,
}

impl Tradeoff {
    pub(crate) fn run(self) -> Result<Verdict, Failure> {
        output::check_paths(self.output.as_slice(), &self.constraints.inputs(&self.input, None)?)?;
        if let Some(path) = self.output.as_ref().filter(|path| extension_of(path) != "svg") {
            return Err(Failure::in_file(path, "this command draws only SVG")
                .help("name a .svg file; --json prints the figures"));
        }
        let (sites, options) = self.constraints.read(&self.input, false)?;
        let curve = Curve::new(&self.input.name(), &sites, &options, &Terminal)?;
        let targets: Vec<_> = self.output.into_iter().map(|path| (path, ())).collect();
        let print = || {
            terminal::print(|out| {
                if self.json { writeln!(out, "{}", curve.to_json()) } else { curve.write_text(out) }
            })
        };
        output::write_all(&targets, |(), out| curve.write_chart(out), print)?;
        Ok(Verdict::after(curve.shortfalls()))
    }
}
