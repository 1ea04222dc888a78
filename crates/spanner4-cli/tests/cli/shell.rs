//! A scratch folder to run the command in.

use std::fs;
use std::process::{Command, Stdio};

pub(crate) const SQUARE: &str = "0 0\n1 0\n1 1\n0 1\n";

pub(crate) struct Shell(tempfile::TempDir);

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Shell {
    /// A folder in which `in.txt` holds this text. It is standard input, too.
    pub(crate) fn with(points: &str) -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        shell.write("in.txt", points);
        shell
    }

    /// A folder with the files of one under `tests`.
    pub(crate) fn with_copy_of(folder: &str) -> Self {
        let shell = Self::with("");
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(folder);
        for file in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), shell.0.path().join(file.file_name())).unwrap();
        }
        shell
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub(crate) fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_spanner4"));
        let input = fs::File::open(self.0.path().join("in.txt")).unwrap();
        command.args(line.split_whitespace()).current_dir(&self.0).stdin(input);
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, line: &str) -> Run {
        Self::finish(&mut self.command(line))
    }

    /// Runs a shell script, in which `$0` is the command.
    #[cfg(target_os = "linux")]
    pub(crate) fn script(&self, script: &str) -> Run {
        let words = ["-c", script, env!("CARGO_BIN_EXE_spanner4")];
        Self::finish(Command::new("sh").args(words).current_dir(&self.0))
    }

    fn finish(command: &mut Command) -> Run {
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { status: output.status.code().unwrap(), out, err }
    }

    /// What a command prints, given that it succeeds.
    #[track_caller]
    pub(crate) fn out(&self, line: &str) -> String {
        let run = self.run(line);
        assert_eq!(run.status, 0, "{line}: {run:?}");
        run.out
    }

    #[track_caller]
    pub(crate) fn json(&self, line: &str) -> serde_json::Value {
        serde_json::from_str(&self.out(line)).unwrap()
    }

    /// Asserts that a command is refused with these words.
    #[track_caller]
    pub(crate) fn refuses(&self, line: &str, words: &str) {
        let run = self.run(line);
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.contains(words),
            "{line}: {run:?}"
        );
    }
}

#[track_caller]
pub(crate) fn assert_close(found: &serde_json::Value, expected: f64, tolerance: f64) {
    let is_close = found.as_f64().is_some_and(|found| (found - expected).abs() <= tolerance);
    assert!(is_close, "{found} is not {expected}");
}
