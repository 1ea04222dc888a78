//! Local questions about what hangs together.

use crate::ids::{Node, Pair};
use crate::layout::Layout;
use crate::pathfinder::{LONGEST_SEARCH, Pathfinder};

/// Scratch space for breadth-first searches.
#[derive(Default)]
pub(crate) struct Sides {
    /// For each node: when it was last marked, and with what.
    marks: Vec<(u32, u32)>,
    clock: u32,
}

impl Sides {
    const OFF_PATH: u32 = u32::MAX;

    /// The nodes fewest links from one, `most` at most, on this side of a node to `avoid`.
    pub(crate) fn flood(
        &mut self,
        layout: &Layout,
        from: Node,
        avoid: Option<Node>,
        most: usize,
    ) -> Vec<Node> {
        self.clear(layout);
        avoid.into_iter().chain([from]).for_each(|node| _ = self.mark(node, 0));
        let (mut found, mut next) = (vec![from], 0);
        while next < found.len() && found.len() < most {
            found.extend(
                layout
                    .links(found[next])
                    .iter()
                    .map(|link| link.to)
                    .filter(|&to| self.mark(to, 0).is_none()),
            );
            next += 1;
        }
        found
    }

    /// `Ok` if the pair is linked, or joined by two paths that share no other node. Otherwise the
    /// node that every path was seen to pass, or `None` if no path was found. The searches are
    /// short, so an error may be false.
    pub(crate) fn separator(
        &mut self,
        layout: &Layout,
        finder: &mut Pathfinder,
        pair: Pair,
    ) -> Result<(), Option<Node>> {
        if finder.detour(layout, pair, f64::MAX, LONGEST_SEARCH).is_infinite() {
            return Err(None);
        }
        let path: Vec<_> = finder.nodes_back_from(pair[1]).collect();
        self.clear(layout);
        (0..).zip(&path).for_each(|(i, &node)| _ = self.mark(node, i));
        // Some way leads round every node of the path before `passed`.
        let (mut queue, mut next, mut passed) = (vec![path[0]], 0, 1);
        while passed + 1 < path.len() && next < queue.len().min(LONGEST_SEARCH) {
            for link in layout.links(queue[next]) {
                match self.mark(link.to, Self::OFF_PATH) {
                    None => queue.push(link.to),
                    Some(Self::OFF_PATH) => {}
                    Some(i) if i as usize > passed => {
                        queue.extend(&path[passed..i as usize]);
                        passed = i as usize;
                    }
                    Some(_) => {}
                }
            }
            next += 1;
        }
        finder.work += 4 * next as u64;
        if passed + 1 >= path.len() { Ok(()) } else { Err(Some(path[passed])) }
    }

    fn clear(&mut self, layout: &Layout) {
        if self.clock == u32::MAX || self.marks.is_empty() {
            (self.marks, self.clock) = (vec![(0, 0); layout.len()], 0);
        }
        self.clock += 1;
    }

    /// Marks a node, unless it has a mark, which is then returned.
    fn mark(&mut self, node: Node, value: u32) -> Option<u32> {
        let mark = &mut self.marks[node as usize];
        if mark.0 == self.clock {
            return Some(mark.1);
        }
        *mark = (self.clock, value);
        None
    }
}
