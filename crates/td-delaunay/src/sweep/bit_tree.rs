//! A set of small integers with a predecessor query, in O(log₆₄ n) time.

/// A bit for each integer, under a smaller tree of the words that are not empty.
pub(super) struct BitTree {
    words: Vec<u64>,
    summary: Option<Box<BitTree>>,
}

impl BitTree {
    /// An empty set, for integers below `bound`.
    pub(super) fn new(bound: usize) -> Self {
        let len = bound.div_ceil(64);
        Self { words: vec![0; len], summary: (len > 1).then(|| Box::new(Self::new(len))) }
    }

    #[inline]
    pub(super) fn insert(&mut self, value: usize) {
        let word = &mut self.words[value / 64];
        if std::mem::replace(word, *word | 1 << (value % 64)) == 0 {
            self.summarize(value / 64);
        }
    }

    #[inline]
    pub(super) fn remove(&mut self, value: usize) {
        let word = &mut self.words[value / 64];
        *word &= !(1 << (value % 64));
        if *word == 0 {
            self.summarize(value / 64);
        }
    }

    #[inline(never)]
    fn summarize(&mut self, word: usize) {
        match &mut self.summary {
            Some(summary) if self.words[word] == 0 => summary.remove(word),
            Some(summary) => summary.insert(word),
            None => {}
        }
    }

    /// The largest member that is at most `value`.
    #[inline]
    pub(super) fn at_or_before(&self, value: usize) -> Option<usize> {
        match self.words[value / 64] << (63 - value % 64) {
            0 => self.before_word(value / 64),
            bits => Some(value - bits.leading_zeros() as usize),
        }
    }

    fn before_word(&self, word: usize) -> Option<usize> {
        let word = self.summary.as_ref()?.at_or_before(word.checked_sub(1)?)?;
        Some(word * 64 + self.words[word].checked_ilog2()? as usize)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn agrees_with_an_ordered_set() {
        let bound = 300_000;
        let (mut tree, mut set) = (BitTree::new(bound), BTreeSet::new());
        for (round, picks) in spanner_oracle::shuffled(bound, 1).chunks(100).enumerate() {
            tree.insert(picks[0]);
            set.insert(picks[0]);
            if let Some(&gone) = set.range(picks[1]..).next().filter(|_| round % 8 > 0) {
                tree.remove(gone);
                set.remove(&gone);
            }
            assert_eq!(tree.at_or_before(picks[2]), set.range(..=picks[2]).next_back().copied());
        }
    }
}
