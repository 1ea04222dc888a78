//! `check` and `audit`.

use serde_json::{Value, json};

use crate::shell::{SQUARE, Shell};

fn check(edges: &str, options: &str) -> (i32, Value) {
    let shell = Shell::with(SQUARE);
    shell.write("edges.txt", edges);
    let run = shell.run(&format!("check in.txt --edges edges.txt --json {options}"));
    (run.status, serde_json::from_str(&run.out).unwrap())
}

#[test]
fn the_report_has_every_key() {
    let (status, report) = check("0 1\n1 2\n2 3\n1 0\n", "");
    let expected = json!({
        "points": 4, "edges": 3, "max_degree": 2, "plane": true, "connected": true,
        "stretch": 3.0, "witness": [0, 3], "witness_path": [0, 1, 2, 3], "lightness": 1.0,
    });
    assert_eq!(status, 0);
    assert!(
        expected.as_object().unwrap().iter().all(|(key, value)| report[key] == *value),
        "{report}"
    );
}

#[test]
fn each_fault_gives_status_1() {
    let (status, report) = check("0 2\n1 3\n0 1\n", "");
    assert_eq!(
        (status, &report["plane"], &report["crossing"]["edges"]),
        (1, &json!(false), &json!([[0, 2], [1, 3]]))
    );
    let (status, report) = check("0 1\n2 3\n", "");
    assert_eq!(
        (status, &report["connected"], &report["stretch"], &report["witness"]),
        (1, &json!(false), &Value::Null, &json!([0, 2]))
    );
    assert_eq!(
        ["--max-stretch 3", "--max-stretch 2.99"].map(|limit| check("0 1\n1 2\n2 3\n", limit).0),
        [0, 1]
    );
}

#[test]
fn a_bad_edge_is_named_by_its_line() {
    let shell = Shell::with(SQUARE);
    for edges in ["0 1\n0 4\n", "0 1\n2 2.5\n", "0 1\nx\n"] {
        shell.write("edges.txt", edges);
        shell.refuses("check in.txt --edges edges.txt", "edges.txt, line 2: ");
    }
    shell.refuses("check - --edges -", "both");
    shell.refuses("check in.txt --edges edges.txt --refine", "cannot be used with");
}

#[test]
fn a_loop_is_passed_over_and_counted() {
    let shell = Shell::with(SQUARE);
    shell.write("edges.txt", "0 1\n2 2\n1 2\n2 3\n");
    let run = shell.run("check in.txt --edges edges.txt");
    assert!(run.status == 0 && run.out.contains("edges         3") && run.err.contains("1 loop"));
}

#[test]
fn what_build_writes_check_reads() {
    let shell = Shell::with("name,x,y\n\"a,\"\"b\",0,0\n=c,5,1\nd,0,0\n\"e\nf\",2,7\n");
    for policy in ["merge", "link"] {
        shell.out(&format!("build in.txt --duplicates {policy} -o edges.csv"));
        assert_eq!(
            shell.json("check in.txt --edges edges.csv --json"),
            shell.json(&format!("check in.txt --duplicates {policy} --json"))
        );
    }
    shell.refuses("check in.txt --edges edges.csv --duplicates reject", "same place");
}

#[test]
fn the_worst_path_is_drawn() {
    let shell = Shell::with(SQUARE);
    assert!(shell.out("check in.txt -o worst.svg").contains("stretch       1.414214, between "));
    assert!(shell.read("worst.svg").contains("id=\"highlight\""));
    shell.refuses("check in.txt -o report.json", "only pictures");
}

#[test]
fn the_audit_has_a_row_for_each_lemma() {
    let shell = Shell::with(SQUARE);
    assert_eq!(shell.out("audit in.txt").matches(" ok ").count(), 11);
    assert_eq!(shell.json("audit in.txt --json")["lemmas"][3]["lemma"], "blue_uncrossed");
}
