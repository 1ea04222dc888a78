//! Inputs and outputs, and what survives a failure.

use std::io::Read;

use crate::shell::{SQUARE, Shell};

#[test]
fn the_extension_or_the_flag_picks_the_format() {
    let shell = Shell::with(SQUARE);
    let starts = [
        ("csv", "source,"),
        ("json", "{\"directed\""),
        ("graphml", "<?xml"),
        ("dot", "graph "),
        ("geojson", "{\"type\""),
        ("svg", "<svg"),
        ("html", "<!doctype"),
    ];
    assert_eq!(
        shell.out(&format!(
            "build in.txt {}",
            starts.map(|(format, _)| format!("-o a.{format}")).join(" ")
        )),
        ""
    );
    for (format, start) in starts {
        assert!(shell.read(&format!("a.{format}")).starts_with(start), "{format}");
        assert_eq!(
            shell.out(&format!("build in.txt --format {format}")),
            shell.read(&format!("a.{format}"))
        );
    }
    shell.refuses("build in.txt -o a.png", "--format");
}

#[test]
fn an_error_says_where_what_and_what_to_do() {
    let shell = Shell::with("x,y\n1,2\n12,5,7\n");
    shell.refuses(
        "build in.txt",
        "error: in.txt, line 3: \"12,5,7\" has 3 fields, but the header has 2\n  help: ",
    );
    shell.refuses("build -", "error: standard input, line 3");
    shell.refuses("build missing.csv", "error: missing.csv: ");
    shell.refuses("build . ", "error: .: ");
    shell.refuses("build in.txt --input-format npy", "does not start as a .npy file");
}

#[test]
fn reading_options_reach_the_reader() {
    let shell = Shell::with("1:2:3\n;a remark\np:4,000:9\nq:0:6\n");
    let options = "--skip-rows 1 --comment ; --delimiter : --decimal comma --x 3 --y 2 --label 1 --encoding latin1";
    assert!(
        shell
            .out(&format!("build in.txt --input-format table {options}"))
            .ends_with("0,1,5.0,1,p,q\n")
    );
}

#[test]
fn a_failed_run_leaves_every_file_as_it_was() {
    let shell = Shell::with(SQUARE);
    shell.write("old.csv", "old");
    shell.write("bad.txt", "1 2\n3 x\n");
    shell.refuses("build bad.txt -o old.csv", "line 2");
    shell.refuses("build in.txt -o old.csv -o nowhere/new.csv", "folder does not exist");
    shell.refuses("build in.txt -o old.csv -o ./old.csv", "twice");
    shell.refuses("build in.txt -o ./in.txt", "it is an input");
    if cfg!(target_os = "linux") {
        shell.refuses("build - -o in.txt", "it is an input");
        shell.refuses("build in.txt -o old.csv -o /dev/full", "/dev/full: ");
    }
    assert_eq!(
        (shell.read("old.csv"), shell.read("in.txt"), shell.file_count()),
        ("old".into(), SQUARE.into(), 3)
    );
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let shell = Shell::with("");
    shell.out("generate uniform -n 30000 -o points.csv");
    for line in ["build points.csv", "build points.csv --format svg", "generate grid -n 200000"] {
        let mut child = shell.command(line).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.success() && !said.contains("error") && !said.contains("pipe"),
            "{line}: {said}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn writing_to_dev_stdout_keeps_what_it_is_appended_to() {
    let (shell, log) = (Shell::with(SQUARE), tempfile::NamedTempFile::new().unwrap());
    std::fs::write(&log, "earlier\n").unwrap();
    let appending = std::fs::File::options().append(true).open(&log).unwrap();
    shell.command("build in.txt -o /dev/stdout").stdout(appending).output().unwrap();
    assert!(std::fs::read_to_string(&log).unwrap().starts_with("earlier\nsource,"));
}
