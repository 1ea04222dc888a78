//! Length against stretch.

use anchors::Step;
use shortcuts::Network;
use td_delaunay::Triangulation;

use crate::error::failed;
use crate::{RefineError, Refined, Refiner};

/// The stretches to try, where they are above the least that is found.
const STRETCHES: [f64; 10] = [1.1, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 3.0, 4.0, 5.0];

/// The shortest networks that were found for a range of stretches.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tradeoff {
    /// By rising [goal](Refined::stretch_goal), from the least stretch that was found. None is
    /// longer than the one before.
    pub networks: Vec<Refined>,
    /// The shortest forest that holds the kept links and joins all that allowed links can. It
    /// heeds neither the degree nor crossings, and no network is shorter.
    pub spanning_tree: Network,
}

impl Refiner {
    /// Searches for the shortest network at some stretches from the least up to 5, or to twice the
    /// least. It takes as long as about eight searches for one [`stretch`](Self::stretch), which is
    /// ignored here, and often reports the share of the work that is done.
    ///
    /// ```
    /// let triangulation = td_delaunay::Triangulation::new(&point_sets::Kind::Uniform.generate(50, 1))?;
    /// let tradeoff = spanner_refine::Refiner::new().effort(0.1).tradeoff(&triangulation, |_| {})?;
    /// assert_eq!(tradeoff.networks.last().unwrap().stretch_goal(), Some(5.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`refine`](Self::refine).
    pub fn tradeoff(
        &self,
        triangulation: &Triangulation,
        progress: impl Fn(f64),
    ) -> Result<Tradeoff, RefineError> {
        self.with_planner(triangulation, |mut planner| {
            let found = planner.least_stretch(&|share| progress(0.1 * share));
            let least = planner.stretch_of(&found);
            let beyond = [1.25, 1.5, 2.0]
                .map(|factor| factor * least)
                .into_iter()
                .filter(|&goal| goal > 5.5);
            let round = STRETCHES.into_iter().filter(|&goal| goal > 1.02 * least);
            let goals: Vec<_> = [least]
                .into_iter()
                .chain(round)
                .chain(beyond)
                .filter(|goal| goal.is_finite())
                .collect();

            let length =
                |refined: &Refined| refined.network().edges().map(|edge| edge.length).sum::<f64>();
            let mut networks = Vec::<Refined>::new();
            for (done, &goal) in goals.iter().enumerate() {
                let found = planner.shortest(goal, &|share| {
                    progress(0.1 + 0.9 * (done as f64 + share) / goals.len() as f64);
                });
                let found = planner.conclude(found, Some(goal))?;
                let mut best = networks
                    .last()
                    .filter(|last| length(last) < length(&found))
                    .cloned()
                    .unwrap_or(found);
                best.goals.stretch = Some(goal);
                networks.push(best);
            }
            let problem = planner.certifier.problem;
            let joins = planner
                .certifier
                .joining_links([], &|_| true)
                .into_iter()
                .map(|pair| (problem.indices_of(pair), Step::Refined));
            let edges = joins.chain(problem.terrain.kept().iter().map(|&pair| (pair, Step::Kept)));
            let spanning_tree =
                Network::new(triangulation.points(), edges.map(|((a, b), step)| (a, b, step)))
                    .map_err(failed)?;
            Ok(Tradeoff { networks, spanning_tree })
        })
    }
}
