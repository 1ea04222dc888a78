//! The project's chores.
#![forbid(unsafe_code)]

mod dist;
mod figures;
mod fuzz;
mod manual;
mod pictures;
mod shell;
mod soak;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The project's chores
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the benchmarks, and print tables of ratios
    #[command(disable_help_flag = true)]
    Bench {
        /// Files of points, and the options that `bench --help` lists
        #[arg(allow_hyphen_values = true)]
        words: Vec<OsString>,
    },
    Soak(soak::Soak),
    Fuzz(fuzz::Fuzz),
    Manual(manual::Manual),
    /// Remake the pictures in docs/images
    Pictures {
        /// Measure and remake the scaling plot too, which takes minutes
        #[arg(long)]
        scaling: bool,
    },
    /// Pack the committed source into target/dist, and print the archive's path
    Dist,
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Bench { words } => bench(words),
        Task::Soak(soak) => soak.run(),
        Task::Fuzz(fuzz) => fuzz.run(),
        Task::Pictures { scaling } => pictures::remake(scaling),
        Task::Manual(manual) => manual.run(),
        Task::Dist => dist::pack(),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn bench(words: Vec<OsString>) -> Result {
    // Cargo runs a benchmark in its package's folder, so paths must not be relative.
    let mut arguments = Vec::new();
    for word in words {
        let is_path =
            Path::new(&word).is_file() || arguments.last().is_some_and(|last| last == "--plot");
        arguments.push(if is_path { std::path::absolute(word)?.into_os_string() } else { word });
    }
    shell::run(
        shell::cargo()
            .args(["bench", "--package", "spanner-benches", "--bench", "ratios", "--"])
            .args(arguments),
    )
}
