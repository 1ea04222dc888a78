//! A progress bar on a terminal, once a command has run for a second.

use std::io::IsTerminal;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const STEPS: u64 = 1000;
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

static STARTED: LazyLock<Instant> = LazyLock::new(Instant::now);

/// Runs a task that reports the share of its work that is done.
pub(crate) fn with_bar<T>(task: &'static str, work: impl FnOnce(&(dyn Fn(f64) + Sync)) -> T) -> T {
    let started = *STARTED;
    if !std::io::stderr().is_terminal() {
        return work(&|_| {});
    }
    let (position, (running, finished)) = (&AtomicU64::new(0), mpsc::channel::<()>());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut bar = None;
            while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                if started.elapsed() >= PATIENCE {
                    show(
                        bar.get_or_insert_with(|| ProgressBar::new(STEPS).with_message(task)),
                        position.load(Relaxed),
                    );
                }
            }
            bar.iter().for_each(ProgressBar::finish_and_clear);
        });
        let result = work(&|share| _ = position.fetch_max((share * STEPS as f64) as u64, Relaxed));
        drop(running);
        result
    })
}

/// Runs a task that cannot tell how far it is.
pub(crate) fn with_spinner<T>(task: &'static str, work: impl FnOnce() -> T) -> T {
    with_bar(task, |_| work())
}

fn show(bar: &ProgressBar, position: u64) {
    let template =
        if position == 0 { "{spinner} {msg}" } else { "{spinner} {msg} [{bar:30}] {percent}%" };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style.progress_chars("=> "));
    }
    bar.set_position(position);
    bar.tick();
}
