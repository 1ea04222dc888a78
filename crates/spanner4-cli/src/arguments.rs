//! The command line as a whole. Each command declares its own options.

use clap::{CommandFactory, Parser, Subcommand};
use spanner_jobs::Failure;

use crate::commands::{Verdict, audit, build, check, generate, route, tradeoff};
use crate::terminal;

/// Turns points into a network with no crossings, at most 4 links a point, and no route longer
/// than 20 times the straight line
#[derive(Parser)]
#[command(name = "spanner4", version, max_term_width = 100, after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

const EXAMPLES: &str = "\
Examples:
  spanner4 build sensors.csv -o edges.csv -o map.html
  spanner4 build masts.csv --barriers lake.geojson --max-length 900 -o plan.svg
  spanner4 check sensors.csv --refine
  spanner4 route sensors.csv gate barn
  spanner4 generate uniform -n 1000 | spanner4 audit -

Exit status: 0, or 1 if a check fails or a goal is not met, or 2 for bad usage or input.
RAYON_NUM_THREADS limits the threads. Results do not depend on it.";

#[derive(Subcommand)]
pub(crate) enum Command {
    Build(build::Build),
    Check(check::Check),
    Audit(audit::Audit),
    Route(route::Route),
    Tradeoff(tradeoff::Tradeoff),
    Generate(generate::Generate),
    /// Print a completion script for a shell
    #[command(after_help = "\
Example:
  spanner4 completions bash > ~/.local/share/bash-completion/completions/spanner4")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub(crate) fn run(self) -> Result<Verdict, Failure> {
        match self {
            Self::Build(build) => build.run(),
            Self::Check(check) => check.run(),
            Self::Audit(audit) => audit.run(),
            Self::Route(route) => route.run(),
            Self::Tradeoff(tradeoff) => tradeoff.run(),
            Self::Generate(generate) => generate.run().map(|()| Verdict::Passed),
            Self::Completions { shell } => {
                // The generator panics on a closed pipe, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "spanner4", &mut script);
                terminal::print(|out| out.write_all(&script)).map(|()| Verdict::Passed)
            }
        }
    }
}
