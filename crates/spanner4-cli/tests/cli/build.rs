//! `build`, `generate` and the help.

use spanner_oracle::cases;

use crate::shell::{SQUARE, Shell};

/// The ends of the CSV's rows that have this last field.
fn rows_of(csv: &str, class: &str) -> Vec<(usize, usize)> {
    let rows = csv.lines().skip(1).map(|row| row.split(',').collect::<Vec<_>>());
    rows.filter(|row| row[3] == class)
        .map(|row| (row[0].parse().unwrap(), row[1].parse().unwrap()))
        .collect()
}

#[test]
fn the_stored_cases_come_through_text_unchanged() {
    for case in cases() {
        let shell = Shell::with(
            &case.points.iter().map(|[x, y]| format!("{x:e} {y:e}\n")).collect::<String>(),
        );
        let [spanner, anchors, td] = ["spanner", "anchors", "td"]
            .map(|graph| shell.out(&format!("build - --graph {graph}")));
        assert!(
            spanner.starts_with("source,target,length,step\n")
                && td.starts_with("source,target,length,color\n")
        );
        for (step, edges) in &case.steps {
            assert_eq!(&rows_of(&spanner, &step.to_string()), edges, "{}", case.name);
            assert_eq!(
                rows_of(&anchors, &step.to_string()),
                if *step <= 2 { &edges[..] } else { &[] }
            );
        }
        assert!(
            case.td.iter().all(|(color, edges)| &rows_of(&td, color) == edges),
            "{}",
            case.name
        );
        assert_eq!(shell.json("audit in.txt --json")["passed"], true, "{}", case.name);
    }
}

#[test]
fn few_points() {
    for (points, rows) in [("", ""), ("1 2\n", ""), ("0 0\n3 4\n", "0,1,5.0,1\n")] {
        let shell = Shell::with(points);
        assert_eq!(
            shell.out("build in.txt --refine -o - -o a.svg -o a.html"),
            format!("source,target,length,step\n{rows}")
        );
        assert_eq!(shell.json("check in.txt --json")["stretch"], 1.0);
    }
}

#[test]
fn each_policy_for_duplicates() {
    let shell = Shell::with("x,y\n0,0\n3,4\n0,0\n");
    let merged = shell.run("build in.txt");
    assert!(merged.out.lines().count() == 2 && merged.err.contains("1 duplicate point merged"));
    for options in ["", "--graph td", "--graph anchors", "--refine"] {
        assert_eq!(
            rows_of(&shell.out(&format!("build in.txt --duplicates link {options}")), "link"),
            [(0, 2)]
        );
    }
    shell.refuses(
        "build in.txt --duplicates reject",
        "in.txt, line 4: points 0 and 2 are at the same place",
    );
}

#[test]
fn refining_obeys_its_options() {
    let shell = Shell::with("");
    shell.out("generate uniform -n 300 -o points.csv");
    let paper = shell.json("check points.csv --json")["stretch"].as_f64().unwrap();
    for (options, degree) in
        [("--refine", 4), ("--max-degree 3", 3), ("--max-degree 6 --effort 0.5", 6)]
    {
        let report = shell.json(&format!("check points.csv --json {options}"));
        assert!(
            report["max_degree"] == degree && report["stretch"].as_f64().unwrap() < paper,
            "{report}"
        );
        let run = shell.run(&format!("build points.csv {options}"));
        assert_eq!(rows_of(&run.out, "refined").len(), report["edges"]);
        assert_eq!(run.err.contains("no general bound"), degree == 3);
    }
    shell.refuses("build points.csv --max-degree 2", "at least 3");
    shell.refuses("build points.csv --effort NaN", "finite");
    shell.refuses("build points.csv --refine --graph td", "only the spanner");
}

#[test]
fn degrees_are_projected_and_distortion_is_reported() {
    let near = Shell::with("name,lat,lon\na,0,179.5\nb,0,-179.5\n").run("build in.txt");
    assert!(near.out.contains("0,1,111195.08") && near.out.ends_with(",a,b\n"), "{near:?}");
    assert!(near.err.contains("azimuthal equidistant") && !near.err.contains("warning"));
    let wide = Shell::with("lon,lat\n-40,0\n40,0\n");
    assert!(wide.run("build in.txt").err.contains("distortion reaches 8.6%"));
    assert!(wide.out("build in.txt --planar").contains("0,1,80.0,"));
}

#[test]
fn generated_files_read_back_exactly() {
    let shell = Shell::with("");
    let expected = point_sets::Kind::Clusters.generate(30, 9);
    for name in ["a.csv", "a.tsv", "a.json", "a.xy"] {
        shell.out(&format!("generate clusters -n 30 --seed 9 -o {name}"));
        assert_eq!(
            spanner_io::Reader::new().read(shell.read(name).as_bytes()).unwrap().points(),
            expected
        );
    }
    assert_eq!(shell.out("generate grid -n 2"), "0 0\n1 0\n");
    shell.refuses("generate blob -n 2", "two-columns");
    shell.refuses("generate grid -n 99999999999", "is not in");
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    let shell = Shell::with(SQUARE);
    for command in ["", "build", "check", "audit", "route", "generate", "completions"] {
        assert!(shell.out(&format!("{command} --help")).contains("\nExample"), "{command}");
    }
    for name in ["bash", "zsh", "fish"] {
        assert!(shell.out(&format!("completions {name}")).contains("max-degree"));
    }
    shell.refuses("", "Usage");
}
