//! One run in a process of its own. That is the only way to see its peak memory, and it makes
//! every size pay for fresh pages, where a loop would let the small ones reuse theirs.

use std::process::Command;
use std::time::Instant;

use spanner4::Refiner;

use crate::inputs::uniform;
use crate::{Result, measuring, planning};

const REQUEST: &str = "SPANNER4_PROBE";

#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub(crate) seconds: f64,
    /// Of the whole process, input included. NaN where the system does not tell.
    pub(crate) bytes_per_point: f64,
}

/// Runs `build`, and then `stretch`, `refine` or `ponds` if that is the job, on `n` uniform points in a new process.
pub(crate) fn run(job: &str, n: usize, threads: usize) -> Result<Sample> {
    let mut command = Command::new(std::env::current_exe()?);
    let output = command
        .env(REQUEST, format!("{job} {n}"))
        .env("RAYON_NUM_THREADS", threads.to_string())
        .output()?;
    let answer = String::from_utf8(output.stdout)?;
    let (seconds, peak) = answer
        .trim()
        .split_once(' ')
        .ok_or_else(|| String::from_utf8_lossy(&output.stderr).into_owned())?;
    Ok(Sample { seconds: seconds.parse()?, bytes_per_point: peak.parse::<f64>()? / n as f64 })
}

/// If this process was started by [`run`], does the job and says so.
pub(crate) fn serve() -> Result<bool> {
    let Ok(request) = std::env::var(REQUEST) else { return Ok(false) };
    let (job, n) = request.split_once(' ').ok_or("a job and a size")?;
    let points = uniform(n.parse()?).points;
    let start = Instant::now();
    let spanner = spanner4::build(&points)?;
    match job {
        "stretch" => _ = measuring::stretch(spanner.network()),
        "refine" => _ = spanner.refine(&Refiner::new())?,
        "ponds" => _ = spanner.refine(&Refiner::new().rules(planning::ponds(points.len())))?,
        _ => {}
    }
    println!("{} {}", start.elapsed().as_secs_f64(), peak_bytes());
    Ok(true)
}

/// The most memory that this process has had resident.
pub(crate) fn peak_bytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<f64>().ok()
    });
    kibibytes.map_or(f64::NAN, |kibibytes| 1024.0 * kibibytes)
}
