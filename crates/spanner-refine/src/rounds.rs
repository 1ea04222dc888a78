//! Repairing and certifying, in turn.

use spanner_check::GeometricGraph;
use td_delaunay::Triangulation;

use crate::candidates::Candidates;
use crate::delaunay::Node;
use crate::repair::Repair;

/// The links that the repairs may follow, at effort 1.
const BASE_WORK: f64 = 3e7;
const WORK_PER_POINT: f64 = 400.0;
const MOST_ROUNDS: u32 = 6;

/// A connected network on the mesh's vertices, and its exact stretch.
pub(crate) struct Certified {
    pub(crate) edges: Vec<[Node; 2]>,
    pub(crate) stretch: f64,
}

/// The best network of all the rounds; `None` if none was connected.
///
/// The first round lowers the detours of nearby pairs as far as it can. Each certificate names
/// other pairs that are above that level, and the next round brings those down to it.
pub(crate) fn search(
    triangulation: &Triangulation,
    max_degree: usize,
    effort: f64,
    progress: &dyn Fn(f64),
) -> Option<Certified> {
    let candidates = Candidates::new(triangulation);
    progress(0.15);
    let mut repair = Repair::new(&candidates, max_degree);
    let budget = (effort * (BASE_WORK + WORK_PER_POINT * candidates.points.len() as f64)) as u64;
    let mesh = triangulation.mesh();
    let positions: Vec<_> = mesh.vertices().map(|vertex| mesh.point(vertex)).collect();

    let (mut best, mut level) = (None::<Certified>, 1.0);
    for round in 0..MOST_ROUNDS {
        let start = 1.0 - 0.6 * 0.6f64.powi(round as i32);
        let report =
            |work| progress(start + 0.2 * (1.0 - start) * (work as f64 / budget as f64).min(1.0));
        report(0);
        level = repair.descend(level, if round == 0 { budget / 4 * 3 } else { budget }, report);

        let edges: Vec<_> = repair.edges().collect();
        let pairs = edges.iter().map(|&[a, b]| (a as usize, b as usize));
        let graph = GeometricGraph::new(&positions, pairs).ok()?;
        let Ok(detours) = graph.detours_above(0.99 * level) else {
            level = 1.0;
            continue;
        };
        let stretch = match detours.first() {
            Some(worst) => worst.ratio,
            None => graph.stretch().ok()?.factor,
        };
        if best.as_ref().is_none_or(|best| stretch < best.stretch) {
            best = Some(Certified { edges, stretch });
        }
        if stretch <= 1.001 * level || repair.work() >= budget {
            break;
        }
        let mut watched = detours
            .iter()
            .map(|detour| repair.watch([detour.pair.0 as Node, detour.pair.1 as Node]));
        // If the worst pair is too far apart to be searched for, nothing can lower the stretch.
        if watched.next() != Some(true) {
            break;
        }
        watched.for_each(drop);
    }
    best
}
