//! Cutting the plane into boxes that hold about equally many points.

use spanner_terrain::segments::{Bounds, Segment};
use tri_metric::Point;

use crate::ids::Node;
use crate::parallel;

/// A k-d tree with every cell at one depth. The convex hulls of the cells' points are disjoint.
pub(crate) struct Partition {
    /// By branch: the root is 1, and the children of `i` are `2i` and `2i + 1`.
    cuts: Vec<(usize, f64)>,
    /// The points, cell by cell.
    order: Vec<Node>,
    starts: Vec<usize>,
}

impl Partition {
    /// Cells of at most about `size` points. Each `shift` moves the cuts to other places.
    pub(crate) fn new(points: &[Point], size: usize, shift: usize) -> Self {
        let count = points.len().div_ceil(size).next_power_of_two();
        let mut tagged: Vec<_> = points.iter().copied().zip(0..).collect();
        let mut found = Found::default();
        Cutter { count, shift }.cut(1, &mut tagged, &mut found);
        let mut cuts = vec![(0, 0.0); count];
        found.cuts.into_iter().for_each(|(branch, cut)| cuts[branch] = cut);
        let ends = found.sizes.into_iter().scan(0, |end, size| {
            *end += size;
            Some(*end)
        });
        let order = tagged.iter().map(|&(_, node)| node).collect();
        Self { cuts, order, starts: [0].into_iter().chain(ends).collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.cuts.len()
    }

    pub(crate) fn points_in(&self, cell: usize) -> &[Node] {
        &self.order[self.starts[cell]..self.starts[cell + 1]]
    }

    /// The cell of each point.
    pub(crate) fn cells(&self) -> Vec<u32> {
        let mut cells = vec![0; self.order.len()];
        for cell in 0..self.len() {
            self.points_in(cell).iter().for_each(|&node| cells[node as usize] = cell as u32);
        }
        cells
    }

    /// Visits every cell whose box, with its edge, meets a segment, and perhaps some beside those.
    pub(crate) fn along(&self, segment: Segment, mut visit: impl FnMut(usize)) {
        let bounds = Bounds::of(segment);
        self.descend(1, bounds, segment, &mut visit);
    }

    /// `bounds` holds the part of the segment that is in this branch.
    fn descend(
        &self,
        mut branch: usize,
        mut bounds: Bounds,
        segment: Segment,
        visit: &mut impl FnMut(usize),
    ) {
        // Among this few cells, visiting one too many costs less than ruling it out.
        const FEW: usize = 8;
        let (mut low, high) = ([bounds.low.x, bounds.low.y], [bounds.high.x, bounds.high.y]);
        while let Some(&(axis, cut)) = self.cuts.get(branch) {
            let (goes_below, goes_above) = (low[axis & 1] <= cut, high[axis & 1] >= cut);
            branch = 2 * branch + usize::from(goes_above);
            if goes_below & goes_above {
                let mut below = Bounds { low: low.into(), high: high.into() };
                (below.high[axis], low[axis & 1]) = (cut, cut);
                let is_small = branch * FEW >= self.cuts.len();
                if is_small || below.meets_segment(segment) {
                    self.descend(branch - 1, below, segment, visit);
                }
                bounds = Bounds { low: low.into(), high: high.into() };
                if !(is_small || bounds.meets_segment(segment)) {
                    return;
                }
            }
        }
        visit(branch - self.cuts.len());
    }
}

#[derive(Clone, Copy)]
struct Cutter {
    count: usize,
    shift: usize,
}

#[derive(Default)]
struct Found {
    /// Each with its branch.
    cuts: Vec<(usize, (usize, f64))>,
    /// Of the cells, in order.
    sizes: Vec<usize>,
}

impl Cutter {
    fn cut(self, branch: usize, tagged: &mut [(Point, Node)], found: &mut Found) {
        const WORTH_A_THREAD: usize = 1 << 15;
        if branch >= self.count {
            return found.sizes.push(tagged.len());
        }
        // Judging by a sample keeps one far point from deciding every cut above it.
        let stride = tagged.len() / 32 + 1;
        let sample =
            Bounds::around(tagged.iter().skip(stride / 2).step_by(stride).map(|entry| entry.0));
        let axis = usize::from(sample.high.y - sample.low.y > sample.high.x - sample.low.x);
        // A cut moves by a part of one cell, so the cells stay about equal.
        let cells = self.count >> branch.ilog2();
        let offset = [0.0, 0.3, -0.3, 0.15, -0.15][self.shift % 5] / (cells as f64).sqrt() / 2.0;
        let half = (tagged.len() as f64 * (0.5 + offset)) as usize;
        let key = |entry: &(Point, Node)| (entry.0[axis], entry.0[1 - axis]);
        if half < tagged.len() {
            let order =
                |a: &_, b: &_| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal);
            found.cuts.push((branch, (axis, tagged.select_nth_unstable_by(half, order).1.0[axis])));
        }
        let (low, high) = tagged.split_at_mut(half);
        if half < WORTH_A_THREAD {
            self.cut(2 * branch, low, found);
            return self.cut(2 * branch + 1, high, found);
        }
        let mut later = Found::default();
        parallel::join(
            || self.cut(2 * branch, low, found),
            || self.cut(2 * branch + 1, high, &mut later),
        );
        found.cuts.extend(later.cuts);
        found.sizes.extend(later.sizes);
    }
}
