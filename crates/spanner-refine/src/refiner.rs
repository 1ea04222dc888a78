//! The options of refining.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use spanner_check::Rules;
use td_delaunay::Triangulation;

use crate::error::MOST_POINTS;
use crate::goals::{Goals, Stop};
use crate::{RefineError, Refined};

/// The options of refining.
///
/// ```
/// use spanner_refine::{Refiner, Rules, Shape};
///
/// let points = point_sets::Kind::Uniform.generate(100, 1);
/// let wall = Shape::Line(vec![[0.5, 0.0], [0.5, 0.7]]);
/// let rules = Rules::new().barriers([wall]).max_length(0.3);
/// let refiner = Refiner::new().rules(rules).stretch(2.5).redundant(true).effort(0.1);
/// let plan = refiner.refine(&td_delaunay::Triangulation::new(&points)?)?;
///
/// assert!(plan.meets_goals() && plan.stretch() <= 2.5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Refiner {
    pub(crate) goals: Goals,
    pub(crate) effort: f64,
    pub(crate) rules: Rules,
    pub(crate) stop: Stop,
}

impl Default for Refiner {
    fn default() -> Self {
        Self {
            goals: Goals { max_degree: 4, stretch: None, redundant: false },
            effort: 1.0,
            rules: Rules::new(),
            stop: Stop::default(),
        }
    }
}

impl Refiner {
    /// The least stretch at degree 4, with no rules, at effort 1.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the most edges that a point may have: 3 or more. At 3 no bound on stretch is known.
    pub fn max_degree(self, max_degree: usize) -> Self {
        Self { goals: Goals { max_degree, ..self.goals }, ..self }
    }

    /// Scales the work that the search may do. At 0 it only builds its starting network.
    pub fn effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }

    /// Sets the range, the barriers, the boundary and the links that exist.
    pub fn rules(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }

    /// Asks for the shortest network with at most this stretch, in place of the least stretch.
    pub fn stretch(self, stretch: f64) -> Self {
        Self { goals: Goals { stretch: Some(stretch), ..self.goals }, ..self }
    }

    /// Asks for a network that survives the loss of any one link or point.
    pub fn redundant(self, redundant: bool) -> Self {
        Self { goals: Goals { redundant, ..self.goals }, ..self }
    }

    /// Once another thread sets this flag, the search stops trying to improve its network. That is
    /// certified as any other, but depends on the moment.
    pub fn stop_on(self, flag: Arc<AtomicBool>) -> Self {
        Self { stop: Stop(Some(flag)), ..self }
    }

    /// Searches for a network on the triangulation's points. Duplicates get no new edges.
    ///
    /// The search does O(n log n + effort·n) work, counted in steps and not in time, so the result
    /// is the same on every run. Measuring the stretch, a few times, comes on top of that.
    ///
    /// # Errors
    /// If an option is out of range, or the rules cannot be applied. A goal that is not met is no
    /// error: see [`Refined::meets_goals`].
    pub fn refine(&self, triangulation: &Triangulation) -> Result<Refined, RefineError> {
        self.refine_with_progress(triangulation, |_| {})
    }

    /// [`refine`](Self::refine), which often reports the share of the work that is done.
    ///
    /// # Errors
    /// If an option is out of range, or the rules cannot be applied.
    pub fn refine_with_progress(
        &self,
        triangulation: &Triangulation,
        progress: impl Fn(f64),
    ) -> Result<Refined, RefineError> {
        self.with_planner(triangulation, |mut planner| {
            let found = match self.goals.stretch {
                None => planner.least_stretch(&progress),
                Some(goal) => planner.shortest(goal, &progress),
            };
            planner.conclude(found, self.goals.stretch)
        })
    }

    pub(crate) fn validate(&self, points: usize) -> Result<(), RefineError> {
        let (Goals { max_degree, stretch, .. }, effort) = (self.goals, self.effort);
        match stretch.filter(|stretch| !(1.0..f64::INFINITY).contains(stretch)) {
            _ if max_degree < 3 => Err(RefineError::Degree(max_degree)),
            _ if !(0.0..f64::INFINITY).contains(&effort) => Err(RefineError::Effort(effort)),
            _ if points > MOST_POINTS => Err(RefineError::TooManyPoints(points)),
            Some(stretch) => Err(RefineError::Stretch(stretch)),
            None => Ok(()),
        }
    }
}
