//! The names of an edge's two ends.

use super::{Axis, is_id, stem, words};

/// The words by which the two names differ, best first.
const PAIRS: [[&str; 2]; 13] = [
    ["source", "target"],
    ["from", "to"],
    ["u", "v"],
    ["src", "dst"],
    ["origin", "destination"],
    ["source", "destination"],
    ["start", "end"],
    ["tail", "head"],
    ["init", "term"],
    ["1", "2"],
    ["0", "1"],
    ["a", "b"],
    ["i", "j"],
];

/// The best two names that are alike but for one of those words: `from_node_id` and `to_node_id`.
/// The flag tells whether they are the bare `source` and `target`, `from` and `to`, or `u` and `v`.
pub(in crate::read) fn ends(names: &[impl AsRef<str>]) -> Option<([usize; 2], bool)> {
    const WIDEST: usize = 512;
    let names: Vec<_> = names.iter().take(WIDEST).map(AsRef::as_ref).collect();
    let split: Vec<_> = names.iter().map(|name| words(name)).collect();
    // `x1` and `from_lat` say where an end is, not which it is.
    let with = |word: &str| -> Vec<(usize, String)> {
        let stem_at =
            |i: usize| Some((i, stem(&split[i], split[i].iter().position(|w| w == word)?)));
        (0..names.len())
            .filter_map(stem_at)
            .filter(|&(i, _)| Axis::named(names[i]).is_none())
            .collect()
    };
    let mut best = None;
    for (rank, [first, second]) in PAIRS.into_iter().enumerate() {
        let seconds = with(second);
        for (a, stem) in with(first) {
            let Some((b, _)) = seconds.iter().find(|(b, other)| *other == stem && *b != a) else {
                continue;
            };
            // Bare numbers and letters are as likely to be points as to be a header.
            if stem.is_empty() && first.len() == 1 && first != "u" {
                continue;
            }
            let names_points = stem.is_empty() || is_id(&stem) || stem.contains("node");
            let key = (!(stem.is_empty() && rank < 3), !names_points, rank, [a, *b]);
            best = Some(best.map_or(key, |best| key.min(best)));
        }
    }
    best.map(|(is_unusual, _, _, columns)| (columns, !is_unusual))
}
