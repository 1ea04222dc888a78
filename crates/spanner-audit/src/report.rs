//! The outcome of an audit.

use crate::Lemma;

/// Several bounds are tight, so a path sum may pass one by its own rounding. This allows for
/// sums of millions of edges.
const ROUNDING: f64 = 1e-9;

/// What was found for one lemma.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The lemma.
    pub lemma: Lemma,
    /// How many edges, or fans, it was checked on.
    pub checked: usize,
    /// For a bound: the largest ratio of distance to bound. Infinite if there is no path.
    pub worst_ratio: Option<f64>,
    /// The edge with that ratio; for another lemma, the first edge at fault.
    pub edge: Option<(usize, usize)>,
    /// What is wrong, if the lemma fails.
    pub fault: Option<String>,
}

impl Row {
    pub(crate) fn new(lemma: Lemma) -> Self {
        Self { lemma, checked: 0, worst_ratio: None, edge: None, fault: None }
    }

    /// Whether the lemma holds.
    pub fn passed(&self) -> bool {
        self.fault.is_none()
    }

    pub(crate) fn fail(&mut self, edge: Option<(usize, usize)>, fault: impl FnOnce() -> String) {
        if self.passed() {
            (self.edge, self.fault) = (edge, Some(fault()));
        }
    }

    pub(crate) fn record(&mut self, edge @ (u, w): (usize, usize), ratio: f64) {
        self.checked += 1;
        if self.worst_ratio.is_none_or(|worst| ratio > worst) {
            (self.worst_ratio, self.edge) = (Some(ratio), Some(edge));
            let fault = || format!("the path across {u}–{w} is {ratio} times the bound");
            self.fault = (ratio > 1.0 + ROUNDING).then(fault);
        }
    }
}

/// A row for each [`Lemma`].
#[derive(Clone, Debug, PartialEq)]
pub struct Audit {
    rows: Vec<Row>,
}

impl Audit {
    pub(crate) fn blank() -> Self {
        Self { rows: Lemma::ALL.iter().copied().map(Row::new).collect() }
    }

    /// Whether every lemma holds.
    pub fn passed(&self) -> bool {
        self.rows.iter().all(Row::passed)
    }

    /// The rows, in the order of [`Lemma::ALL`].
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The row of one lemma.
    pub fn row(&self, lemma: Lemma) -> &Row {
        &self.rows[lemma as usize]
    }

    pub(crate) fn row_mut(&mut self, lemma: Lemma) -> &mut Row {
        &mut self.rows[lemma as usize]
    }
}
