//! The statements that are checked.

/// One statement of the paper. A bound is on the spanner distance across an edge of the
/// triangulation, and "kept" means that the anchor of the edge's fan is in the spanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lemma {
    /// No sector is charged twice.
    Charging,
    /// No shortcut crosses an anchor, a canonical edge or a boundary edge.
    Uncrossed,
    /// Canonical paths are monotone.
    Monotone,
    /// Blue, uncrossed: 3·d▽.
    BlueUncrossed,
    /// Blue, crossed: 3·d▽ + 9·δ_min.
    BlueCrossed,
    /// White anchor: 9·d▽.
    WhiteAnchor,
    /// White, on the blue side: 9·d▽.
    BlueSide,
    /// White, on the blue side, kept: 6·d▽.
    BlueSideKept,
    /// White, uncrossed, on the white side: 9·d▽ + δ_blue.
    WhiteSide,
    /// White, uncrossed, on the white side, kept: d▽ + δ_blue.
    WhiteSideKept,
    /// White, crossed: 10·d▽ + 10·δ_min.
    WhiteCrossed,
}

impl Lemma {
    /// Every lemma, in the order of an audit's rows.
    pub const ALL: &[Self] = &[
        Self::Charging,
        Self::Uncrossed,
        Self::Monotone,
        Self::BlueUncrossed,
        Self::BlueCrossed,
        Self::WhiteAnchor,
        Self::BlueSide,
        Self::BlueSideKept,
        Self::WhiteSide,
        Self::WhiteSideKept,
        Self::WhiteCrossed,
    ];

    /// A stable name, for programs.
    pub const fn name(self) -> &'static str {
        self.words().0
    }

    /// What it says, in a line.
    pub const fn statement(self) -> &'static str {
        self.words().1
    }

    const fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Charging => ("charging", "no sector is charged twice"),
            Self::Uncrossed => ("uncrossed", "anchors, canonical and boundary edges uncrossed"),
            Self::Monotone => ("monotone", "canonical paths monotone"),
            Self::BlueUncrossed => ("blue_uncrossed", "blue, uncrossed: 3·d▽"),
            Self::BlueCrossed => ("blue_crossed", "blue, crossed: 3·d▽ + 9·δ_min"),
            Self::WhiteAnchor => ("white_anchor", "white anchor: 9·d▽"),
            Self::BlueSide => ("blue_side", "white, blue side: 9·d▽"),
            Self::BlueSideKept => ("blue_side_kept", "white, blue side, anchor kept: 6·d▽"),
            Self::WhiteSide => ("white_side", "white, white side: 9·d▽ + δ_blue"),
            Self::WhiteSideKept => {
                ("white_side_kept", "white, white side, anchor kept: d▽ + δ_blue")
            }
            Self::WhiteCrossed => ("white_crossed", "white, crossed: 10·d▽ + 10·δ_min"),
        }
    }
}
