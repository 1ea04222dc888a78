//! What steps 1 and 2 decided at one vertex, in one byte.

use tri_metric::Color;

/// The anchors at one vertex of the mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks(u8);

/// The first bit of each group. A colour's bit lies `color as u8` further on.
const IS_ANCHOR: u8 = 0;
const IS_KEPT: u8 = 3;
const FAN_IS_KEPT: u8 = 6;

impl Marks {
    /// Whether the edge to the parent of this colour is the anchor of its fan.
    #[inline]
    pub fn is_anchor(self, color: Color) -> bool {
        self.bit(IS_ANCHOR, color)
    }

    /// Whether the edge to the parent of this colour is an anchor, and was kept.
    #[inline]
    pub fn is_kept(self, color: Color) -> bool {
        self.bit(IS_KEPT, color)
    }

    /// Whether step 2 kept an anchor in this vertex's own fan of this colour. Never so for blue.
    #[inline]
    pub fn keeps_white_fan(self, color: Color) -> bool {
        color.is_white() && self.bit(FAN_IS_KEPT, color)
    }

    #[inline]
    pub(crate) fn set_edge(&mut self, color: Color, is_anchor: bool, is_kept: bool) {
        self.0 |= (u8::from(is_anchor) << IS_ANCHOR | u8::from(is_kept) << IS_KEPT) << color as u8;
    }

    #[inline]
    pub(crate) fn set_white_fan(&mut self, color: Color, is_kept: bool) {
        debug_assert!(color.is_white());
        self.0 |= u8::from(is_kept) << (FAN_IS_KEPT + color as u8);
    }

    #[inline]
    fn bit(self, group: u8, color: Color) -> bool {
        self.0 >> (group + color as u8) & 1 == 1
    }
}
