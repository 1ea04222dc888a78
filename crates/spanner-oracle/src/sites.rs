//! Points with rules on a small integer grid, where ties are common, and what the rules mean there,
//! by brute force in integers.

use petgraph::unionfind::UnionFind;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use spanner_terrain::{Rules, Shape};

use crate::{Pair, distances_from};

type Path = Vec<[f64; 2]>;
type Whole = [i128; 2];

/// Points and rules. Every coordinate is a whole number, and a polygon is its rings.
#[derive(Clone, Debug, Default)]
pub struct Site {
    /// They may repeat.
    pub points: Vec<[f64; 2]>,
    /// The range.
    pub max_length: Option<f64>,
    /// The barriers that are lines.
    pub walls: Vec<Path>,
    /// The barriers that are polygons.
    pub blocks: Vec<Vec<Path>>,
    /// The polygons of the boundary, if there are any.
    pub within: Vec<Vec<Path>>,
    /// The kept links, the lower index first.
    pub kept: Vec<Pair>,
}

/// A seeded site of `n` points on a grid of this side, with some of each kind of rule.
pub fn site(n: usize, side: i32, seed: u64) -> Site {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let spot = |rng: &mut Pcg64Mcg| [(); 2].map(|()| f64::from(rng.random_range(0..=side)));
    let polygon = |rng: &mut Pcg64Mcg, largest: i32| {
        const OUTLINES: [&[&[[i32; 2]]]; 6] = [
            &[&[[0, 0], [2, 0], [2, 2], [0, 2]]],
            &[&[[0, 0], [1, 2], [3, 1]]],
            &[&[[0, 0], [3, 0], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3]]],
            &[&[[0, 0], [2, 0], [4, 0], [4, 4], [0, 4]], &[[1, 1], [3, 1], [3, 3], [1, 3]]],
            &[&[[0, 0], [4, 0], [4, 4], [0, 4]], &[[2, 0], [3, 2], [1, 2]]],
            &[&[[0, 1], [1, 0], [2, 1], [1, 2]]],
        ];
        let (outline, size) =
            (OUTLINES[rng.random_range(0..6)], rng.random_range(1..=largest.max(1)));
        let (corner, flip) = (spot(rng).map(|v| v - f64::from(2 * size)), rng.random_range(0..2));
        let place = |p: &[i32; 2]| [0, 1].map(|i| corner[i] + f64::from(p[i ^ flip] * size));
        outline.iter().map(|ring| ring.iter().chain(&ring[..1]).map(place).collect()).collect()
    };
    let some = |rng: &mut Pcg64Mcg, most: usize| {
        0..if rng.random() { rng.random_range(1..=most) } else { 0 }
    };
    let mut site = Site { points: (0..n).map(|_| spot(rng)).collect(), ..Site::default() };
    site.max_length = some(rng, 1).map(|_| f64::from(rng.random_range(1..=side / 2 + 1))).next();
    site.walls =
        some(rng, 3).map(|_| (0..rng.random_range(2..4)).map(|_| spot(rng)).collect()).collect();
    site.blocks = some(rng, 4).map(|_| polygon(rng, side / 8)).collect();
    site.within =
        some(rng, 6).filter(|_| seed.is_multiple_of(2)).map(|_| polygon(rng, side / 2)).collect();
    let links =
        some(rng, 5).filter(|_| n > 0).map(|_| (rng.random_range(0..n), rng.random_range(0..n)));
    site.kept = crate::normalized(links.filter(|(a, b)| a != b));
    site.kept.dedup();
    site
}

impl Site {
    /// The rules as the product takes them, with every length multiplied by a power of two.
    pub fn rules(&self, unit: f64) -> Rules {
        let path = |path: &Path| path.iter().map(|p| p.map(|v| v * unit)).collect();
        let polygon = |rings: &Vec<Path>| Shape::Polygon(rings.iter().map(path).collect());
        let barriers = self
            .walls
            .iter()
            .map(|wall| Shape::Line(path(wall)))
            .chain(self.blocks.iter().map(polygon));
        let rules = Rules::new().barriers(barriers).keep(self.kept.clone());
        let rules =
            self.max_length.into_iter().fold(rules, |rules, most| rules.max_length(most * unit));
        self.within.iter().fold(rules, |rules, part| rules.within([polygon(part)]))
    }

    /// Whether a link is kept, or obeys the rules.
    ///
    /// The link is cut wherever it meets the line of an edge or passes a corner. Nothing changes
    /// between two cuts, so the cuts and the middles between them tell all.
    pub fn allows(&self, a: usize, b: usize) -> bool {
        if self.kept.contains(&(a.min(b), a.max(b))) {
            return true;
        }
        let (p, q) = (whole(self.points[a]), whole(self.points[b]));
        let step = minus(q, p);
        if self.max_length.is_some_and(|most| dot(step, step) as f64 > most * most) {
            return false;
        }
        let paths = self.walls.iter().chain(self.blocks.iter().chain(&self.within).flatten());
        let mut cuts = vec![(0, 1), (1, 1)];
        for (s, t) in paths.flat_map(|path| edges(path, 1)) {
            let (along, denominator) = (minus(t, s), cross(step, minus(t, s)));
            cuts.push((cross(minus(s, p), along) * denominator.signum(), denominator.abs()));
            cuts.extend([s, t].map(|corner| (dot(minus(corner, p), step), dot(step, step))));
        }
        cuts.retain(|&(top, bottom)| bottom > 0 && (0..=bottom).contains(&top));
        cuts.sort_by(|x, y| (x.0 * y.1).cmp(&(y.0 * x.1)));
        let middles =
            cuts.windows(2).map(|w| (w[0].0 * w[1].1 + w[1].0 * w[0].1, 2 * w[0].1 * w[1].1));
        cuts.iter().copied().chain(middles).all(|(top, bottom)| {
            let x = [0, 1].map(|i| p[i] * bottom + step[i] * top);
            let is_on = |path: &Path| {
                edges(path, bottom).any(|(s, t)| {
                    cross(minus(s, x), minus(t, x)) == 0 && dot(minus(s, x), minus(t, x)) <= 0
                })
            };
            let is_odd = |rings: &Vec<Path>| {
                let is_east = |&(s, t): &(Whole, Whole)| {
                    (s[1] > x[1]) != (t[1] > x[1])
                        && (cross(minus(t, s), minus(x, s)) > 0) == (t[1] > s[1])
                };
                rings.iter().flat_map(|ring| edges(ring, bottom)).filter(is_east).count() % 2 == 1
            };
            (top == 0 || top == bottom || p == q || !self.walls.iter().any(is_on))
                && !self.blocks.iter().any(|rings| is_odd(rings) && !rings.iter().any(is_on))
                && (self.within.is_empty()
                    || self.within.iter().any(|rings| is_odd(rings) || rings.iter().any(is_on)))
        })
    }

    /// Every allowed link.
    pub fn allowed_links(&self) -> Vec<Pair> {
        let pairs = (0..self.points.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        pairs.filter(|&(a, b)| self.allows(a, b)).collect()
    }

    /// The number of parts that these edges leave. Equal points are one place.
    pub fn parts(&self, edges: &[Pair]) -> usize {
        let (n, mut forest) = (self.points.len(), UnionFind::new(self.points.len()));
        let copies = (0..n)
            .flat_map(|b| (0..b).map(move |a| (a, b)))
            .filter(|&(a, b)| self.points[a] == self.points[b]);
        n - edges.iter().copied().chain(copies).filter(|&(a, b)| forest.union(a, b)).count()
    }

    /// The largest ratio of a pair's path by these edges to its path by the `allowed` links.
    pub fn stretch(&self, edges: &[Pair], allowed: &[Pair]) -> f64 {
        let from = |source| {
            let [paths, ways] =
                [edges, allowed].map(|links| distances_from(&self.points, links, source));
            paths
                .into_iter()
                .zip(ways)
                .filter(|&(_, way)| way > 0.0 && way.is_finite())
                .map(|(path, way)| path / way)
        };
        (0..self.points.len()).flat_map(from).fold(1.0, f64::max)
    }
}

fn whole(point: [f64; 2]) -> Whole {
    point.map(|value| value as i128)
}

fn edges(path: &Path, scale: i128) -> impl Iterator<Item = (Whole, Whole)> {
    path.windows(2)
        .map(move |ends| [ends[0], ends[1]].map(|end| whole(end).map(|v| v * scale)).into())
}

fn minus(a: Whole, b: Whole) -> Whole {
    [a[0] - b[0], a[1] - b[1]]
}

fn dot(a: Whole, b: Whole) -> i128 {
    a[0] * b[0] + a[1] * b[1]
}

fn cross(a: Whole, b: Whole) -> i128 {
    a[0] * b[1] - a[1] * b[0]
}
