//! Which pairs a scan must settle, and which bridges it may rely on.

use super::scan::Pair;
use crate::kd_tree::{Node, Place};

/// The defaults are those of a connected graph in the open plane: every pair, and every bridge.
pub(super) trait Scope {
    /// Whether a source also looks at the places before it.
    fn looks_both_ways(&self) -> bool {
        false
    }

    /// Whether long searches are kept as hubs.
    fn keeps_hubs(&self) -> bool {
        true
    }

    /// The places to settle before looking at the tree, unless fewer close the horizon.
    fn first_settled(&self) -> usize {
        12
    }

    /// Turns to a source, given the ratio to beat and the work of the last one's search.
    /// `false` if it has no pair to settle.
    fn begin(&mut self, _source: Place, _ratio: f64, _work: usize) -> bool {
        true
    }

    /// The source has no pair to settle that is farther apart than this.
    fn reach(&self) -> f64 {
        f64::INFINITY
    }

    /// The most by which this place's path to a target may exceed what the ratio allows.
    fn debt(&self, _bridge: Place) -> f64 {
        0.0
    }

    fn passes_over_node(&self, _node: Node) -> bool {
        false
    }

    /// Whether a target needs no search, given the longest path that would do.
    fn passes_over(&mut self, _target: Place, _longest: f64) -> bool {
        false
    }

    /// Hears a source's worst pair, or that none is above the floor, and that this rests on the
    /// edges at places within a reach of it.
    fn proved(&mut self, _source: Place, _worst: Pair, _reach: f64) {}

    /// Whether a pair counts towards the stretch, given that its path exceeds what the ratio allows.
    fn counts(&mut self, _target: Place, _excess: f64) -> bool {
        true
    }
}

pub(super) struct Everything;

impl Scope for Everything {}
