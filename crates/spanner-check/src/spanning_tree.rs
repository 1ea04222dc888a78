//! The Euclidean minimum spanning tree, by Borůvka's method on the k-d tree.

use petgraph::unionfind::UnionFind;
use tri_metric::distance;

use crate::graph::Place;
use crate::kd_tree::{KdTree, Node};

/// The shortest edge known to leave a component.
#[derive(Clone, Copy)]
struct Exit {
    length: f64,
    ends: Option<(Place, Place)>,
}

pub(crate) fn length(tree: &KdTree) -> f64 {
    let places = 0..tree.len() as Place;
    let mut forest = UnionFind::<Place>::new(tree.len());
    let (mut total, mut missing) = (0.0, tree.len().saturating_sub(1));
    // No other component is nearer than this to a place. It only grows, and spares most searches.
    let mut clearance = vec![0.0; tree.len()];
    while missing > 0 {
        let components = places.clone().map(|place| forest.find_mut(place)).collect();
        let mut round = Round { tree, components, sole_owners: vec![None; tree.node_bound()] };
        round.find_owner(Node::ROOT);
        let mut exits = vec![Exit { length: f64::INFINITY, ends: None }; tree.len()];
        for (place, clearance) in places.clone().zip(&mut clearance) {
            let exit = &mut exits[round.components[place as usize] as usize];
            if *clearance < exit.length {
                round.improve(Node::ROOT, place, exit);
                *clearance = exit.length;
            }
        }
        // Exits can close a cycle only if all its edges are equally long, so any one may go.
        for exit in exits {
            if exit.ends.is_some_and(|(a, b)| forest.union(a, b)) {
                (total, missing) = (total + exit.length, missing - 1);
            }
        }
    }
    total
}

struct Round<'a> {
    tree: &'a KdTree,
    components: Vec<Place>,
    /// By node: the component that holds all of its places, if one does.
    sole_owners: Vec<Option<Place>>,
}

impl Round<'_> {
    fn find_owner(&mut self, node: Node) -> Option<Place> {
        let common = |a: Option<Place>, b| a.filter(|_| a == b);
        self.sole_owners[node.index()] = match self.tree.children(node) {
            Some([a, b]) => common(self.find_owner(a), self.find_owner(b)),
            None => self
                .tree
                .places(node)
                .map(|p| Some(self.components[p as usize]))
                .reduce(common)
                .flatten(),
        };
        self.sole_owners[node.index()]
    }

    fn improve(&self, node: Node, from: Place, exit: &mut Exit) {
        let (point, component) = (self.tree.point(from), self.components[from as usize]);
        if self.sole_owners[node.index()] == Some(component)
            || self.tree.outline(node).is_beyond(point, exit.length)
        {
            return;
        }
        if let Some(children) = self.tree.children_near(node, point) {
            return children.into_iter().for_each(|child| self.improve(child, from, exit));
        }
        for to in self.tree.places(node).filter(|&to| self.components[to as usize] != component) {
            let length = distance(point, self.tree.point(to));
            if length < exit.length {
                *exit = Exit { length, ends: Some((from, to)) };
            }
        }
    }
}
