//! The `spanner4` command.
#![forbid(unsafe_code)]

fn main() -> std::process::ExitCode {
    survive_scarce_memory();
    spanner4_cli::run(std::env::args_os())
}

/// The readers report that memory has run out. Anywhere else, Rust says which allocation failed
/// and aborts; that too is input that cannot be handled, so it gets the same exit status.
fn survive_scarce_memory() {
    #[cfg(unix)]
    {
        let always = std::sync::Arc::new(true.into());
        _ = signal_hook::flag::register_conditional_shutdown(
            signal_hook::consts::SIGABRT,
            2,
            always,
        );
    }
    // rayon would panic at its first use if there is no room for its threads' stacks.
    if let Err(error) = rayon::ThreadPoolBuilder::new().build_global() {
        eprintln!("error: no threads can be started: {error}\n  help: set RAYON_NUM_THREADS=1");
        std::process::exit(2);
    }
}
