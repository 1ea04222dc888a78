//! The manual's commands, with their real output.
//!
//! Each `$ ` line of a `console` block runs in a copy of `docs/samples`, a fresh one for each page.
//! What it prints belongs below it. A file that it writes belongs in `docs/images`, if the page
//! shows a picture of that name.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Result, shell};

/// Run the commands in the README and the docs, and write in their output and their pictures
#[derive(clap::Args)]
pub(crate) struct Manual {
    /// Write nothing, and fail if anything is out of date
    #[arg(long)]
    check: bool,
}

impl Manual {
    pub(crate) fn run(&self) -> Result {
        shell::run(shell::cargo().args(["build", "--release", "--package", "spanner4-cli"]))?;
        let docs = shell::root().join("docs");
        let pages = files_in(&docs)?.into_iter().chain([shell::root().join("README.md")]);
        for page in pages.filter(|path| path.extension().is_some_and(|end| end == "md")) {
            let scratch = tempfile::tempdir()?;
            for sample in files_in(&docs.join("samples"))? {
                fs::copy(&sample, scratch.path().join(sample.file_name().unwrap_or_default()))?;
            }
            let text = with_output(&fs::read_to_string(&page)?, scratch.path())?;
            self.settle(&page, &text)?;
            for file in files_in(scratch.path())? {
                let picture = format!("images/{}", file.file_name().unwrap_or_default().display());
                if text.contains(&picture) {
                    self.settle(&docs.join(picture), &fs::read_to_string(file)?)?;
                }
            }
        }
        Ok(())
    }

    fn settle(&self, path: &Path, text: &str) -> Result {
        if fs::read_to_string(path).is_ok_and(|old| old == text) {
            Ok(())
        } else if self.check {
            Err(format!("{} is out of date: run cargo xtask manual", path.display()).into())
        } else {
            Ok(fs::write(path, text)?)
        }
    }
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect()
}

fn with_output(page: &str, folder: &Path) -> Result<String> {
    let (mut text, mut is_console) = (String::new(), false);
    for line in page.split_inclusive('\n') {
        let command = line.strip_prefix("$ ").filter(|_| is_console);
        if line.starts_with("```") || !is_console || command.is_some() {
            text += line;
        }
        if line.starts_with("```") {
            is_console = line.trim_end() == "```console";
        } else if let Some(command) = command {
            let script = format!("exec 2>&1; PATH=\"$0:$PATH\"; {command}");
            let mut shell = Command::new("sh");
            shell.args(["-c", &script]).arg(shell::root().join("target/release"));
            let output = shell.current_dir(folder).output()?;
            let printed = String::from_utf8(output.stdout)?;
            // 1 is a check that fails, which the manual may well show.
            if !matches!(output.status.code(), Some(0 | 1)) {
                return Err(format!("{command}{printed}").into());
            }
            text += &printed;
        }
    }
    Ok(text)
}
