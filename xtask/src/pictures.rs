//! The pictures in the docs, made by the command line.

use std::process::ExitCode;

use crate::{Result, shell};

/// Each picture, the points to generate for it, and the command that draws them.
const PICTURES: [(&str, &str, &str); 3] = [
    ("spanner.svg", "uniform -n 700 --seed 3", "build --color-by-step"),
    ("triangulation.svg", "disk -n 60 --seed 2", "build --graph td"),
    ("refined.svg", "uniform -n 700 --seed 3", "check --refine"),
];

pub(crate) fn remake(scaling: bool) -> Result {
    let (images, scratch) = (shell::root().join("docs/images"), tempfile::tempdir()?);
    std::fs::create_dir_all(&images)?;
    for (name, points, command) in PICTURES {
        let input =
            scratch.path().join(points.split(' ').next().unwrap_or(points)).with_extension("csv");
        spanner4(&format!("generate {points}"), &["-o".as_ref(), &input])?;
        spanner4(command, &[&input, "-o".as_ref(), &images.join(name)])?;
    }
    if scaling {
        crate::bench(vec!["--plot".into(), images.join("scaling.svg").into()])
    } else {
        Ok(())
    }
}

fn spanner4(words: &str, paths: &[&std::path::Path]) -> Result {
    let line = ["spanner4"]
        .into_iter()
        .chain(words.split(' '))
        .map(std::path::Path::new)
        .chain(paths.iter().copied());
    (spanner4_cli::run(line) == ExitCode::SUCCESS)
        .then_some(())
        .ok_or_else(|| format!("`spanner4 {words}` failed").into())
}
