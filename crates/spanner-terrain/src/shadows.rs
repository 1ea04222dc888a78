//! Proving that a point can be linked to nothing in a box.
//!
//! From the point, the box fills a wedge. If one chain of edges runs from one side of that wedge to
//! the other, in front of the box, then every link into the box must pass through it.

use tri_metric::Point;

use crate::obstacles::{Obstacles, Role};
use crate::segments::{Bounds, Segment, cross, side};

/// The segments from a point to the two corners of a box that are outermost from there.
struct Wedge {
    left: Segment,
    right: Segment,
    target: Bounds,
}

impl Wedge {
    fn holds(&self, point: Point) -> bool {
        side(self.left, point) < 0 && side(self.right, point) > 0
    }

    /// The side by which an edge leaves the wedge cleanly on its way to its end: 1 for the left.
    fn exit_of(&self, edge @ [_, end]: Segment) -> Option<i8> {
        let leaves = |border, outward| side(border, end) == outward && cross(border, edge);
        [(self.left, 1), (self.right, -1)]
            .into_iter()
            .find(|&(b, o)| leaves(b, o))
            .map(|found| found.1)
    }
}

impl Obstacles {
    /// `true` only if every link from the point into the box is blocked.
    pub(crate) fn hide(&self, from: Point, target: Bounds) -> bool {
        const TRIES: usize = 3;
        if target.meets(Bounds::of([from; 2])) {
            return false;
        }
        let outermost = |way: i8| {
            let further = |a, b| if side([from, a], b) == way { b } else { a };
            [from, target.corners().into_iter().fold(target.low, further)]
        };
        let wedge = Wedge { left: outermost(1), right: outermost(-1), target };
        // A little off the middle, since on a grid that is in line with a corner.
        let size = target.high - target.low;
        let middle = Point::new(target.low.x + 0.4871 * size.x, target.low.y + 0.5237 * size.y);
        let sight = [from, middle.sup(&target.low).inf(&target.high)];
        // The nearest obstacles cast the widest shadows.
        [1.0 / 64.0, 1.0 / 8.0, 1.0].into_iter().any(|share| {
            let near = self.index.along([from, from + (middle - from) * share]);
            let mut hits = near
                .filter(|&(id, edge)| self.role(id).is_opaque() && cross(sight, edge))
                .take(TRIES);
            hits.any(|(id, _)| {
                let exit = |forward| self.follow(id, forward, &wedge);
                exit(true).is_some_and(|first| exit(false) == Some(-first))
            })
        })
    }

    /// Follows a chain from one of its edges until it leaves the wedge, and gives the side.
    fn follow(&self, mut id: usize, forward: bool, wedge: &Wedge) -> Option<i8> {
        let edges = &self.chain(id).edges;
        let is_ring = self.edges[edges.start][0] == self.edges[edges.end - 1][1];
        // A link may leave a polygon where it came in, if another ring touches there.
        if self.role(id) != Role::Wall && self.touching_rings[self.chain(id).shape] {
            return None;
        }
        for _ in edges.clone() {
            let block = id / Self::BLOCK * Self::BLOCK..(id / Self::BLOCK + 1) * Self::BLOCK;
            let bounds = self.blocks[id / Self::BLOCK];
            let enters_block = id == if forward { block.start } else { block.end - 1 };
            if enters_block
                && edges.start <= block.start
                && block.end <= edges.end
                && !bounds.meets(wedge.target)
                && bounds.corners().into_iter().all(|corner| wedge.holds(corner))
            {
                id = if forward { block.end - 1 } else { block.start };
            }
            let [a, b] = self.edges[id];
            let edge @ [_, end] = if forward { [a, b] } else { [b, a] };
            if wedge.target.meets_segment(edge) {
                return None;
            } else if !wedge.holds(end) {
                return wedge.exit_of(edge);
            }
            id = match forward {
                true if id + 1 < edges.end => id + 1,
                false if id > edges.start => id - 1,
                _ if !is_ring => return None,
                true => edges.start,
                false => edges.end - 1,
            };
        }
        None
    }
}
