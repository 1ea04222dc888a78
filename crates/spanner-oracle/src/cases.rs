//! The stored point sets, whose results come from an independent exact model.

use std::collections::BTreeMap;
use std::fs;

use crate::Pair;

/// A point set and its expected results.
#[derive(Debug, serde::Deserialize)]
pub struct Case {
    /// The file's name, without its extension.
    #[serde(skip)]
    pub name: String,
    /// The input.
    pub points: Vec<[f64; 2]>,
    /// The directed edges of the triangulation, by the name of their colour.
    pub td: BTreeMap<String, Vec<Pair>>,
    /// The edges that each step leaves in the spanner, lower index first.
    pub steps: BTreeMap<u8, Vec<Pair>>,
    /// The spanner's stretch, where the model measured it.
    pub stretch: Option<f64>,
}

/// Every stored case, by name.
pub fn cases() -> Vec<Case> {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/cases")).expect("the cases");
    let read = |entry: std::io::Result<fs::DirEntry>| {
        let path = entry.expect("a case's entry").path();
        let case = serde_json::from_slice(&fs::read(&path).expect("a case")).expect("valid JSON");
        Case { name: path.file_stem().expect("a name").to_string_lossy().into(), ..case }
    };
    let mut cases: Vec<Case> = folder.map(read).collect();
    assert!(cases.len() >= 20, "cases are missing");
    cases.sort_by(|a, b| a.name.cmp(&b.name));
    cases
}
