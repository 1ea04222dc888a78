//! `spanner4 audit`.

use std::io::{self, Write};

use serde_json::json;
use spanner4::audit::{Row, audit_with_progress};

use super::Verdict;
use crate::construction::{DuplicatesOption, stages};
use crate::failure::Failure;
use crate::input::Input;
use crate::{progress, terminal};

/// Check one run of the construction against the paper's lemmas
///
/// There is a row for each lemma. For a bound on the distance across an edge, the row gives the
/// worst ratio of distance to bound. The exit status is 1 if a lemma fails.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  spanner4 audit sensors.csv
  spanner4 generate fan -n 5000 | spanner4 audit - --json")]
pub(crate) struct Audit {
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    duplicates: DuplicatesOption,
    #[command(flatten)]
    input: Input,
}

impl Audit {
    pub(crate) fn run(self) -> Result<Verdict, Failure> {
        let spanner = self.duplicates.spanner(&self.input, &self.input.read()?)?;
        let audit = progress::with_bar("auditing", |report| {
            audit_with_progress(stages(&spanner).1, spanner.network(), report)
        });
        let audit = audit.map_err(Failure::new)?;
        terminal::print(|out| {
            if !self.json {
                return write_table(audit.rows(), out);
            }
            let lemmas: Vec<_> = audit.rows().iter().map(to_json).collect();
            writeln!(out, "{}", json!({"passed": audit.passed(), "lemmas": lemmas}))
        })?;
        Ok(Verdict::of(audit.passed()))
    }
}

fn to_json(row: &Row) -> serde_json::Value {
    json!({
        "lemma": row.lemma.name(),
        "statement": row.lemma.statement(),
        "passed": row.passed(),
        "checked": row.checked,
        "worst_ratio": row.worst_ratio,
        "edge": row.edge,
        "fault": row.fault,
    })
}

fn write_table(rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{:48} {:6} {:>9}  worst ratio, edge", "lemma", "result", "checked")?;
    for row in rows {
        let worst =
            row.worst_ratio.zip(row.edge).map(|(ratio, (a, b))| format!("{ratio:.6}, {a}–{b}"));
        let (result, detail) =
            (if row.passed() { "ok" } else { "FAILED" }, row.fault.clone().or(worst));
        let line = format!(
            "{:48} {result:6} {:9}  {}",
            row.lemma.statement(),
            row.checked,
            detail.unwrap_or_default()
        );
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
