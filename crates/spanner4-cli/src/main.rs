//! The `spanner4` command.
#![forbid(unsafe_code)]

fn main() -> std::process::ExitCode {
    spanner4_cli::run_as_process(std::env::args_os()).into()
}
