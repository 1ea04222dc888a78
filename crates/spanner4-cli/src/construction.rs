//! The options that choose a network, and the network that they give.

use clap::{Args, ValueEnum};
use rayon::prelude::*;
use spanner_io::{Link, Sites};
use spanner4::anchors::Anchors;
use spanner4::{Builder, Duplicates, Edge, Error, Refined, Refiner, Spanner, Step, Triangulation};

use crate::failure::Failure;
use crate::input::Input;
use crate::progress;
use crate::terminal::{counted, figure, remark};

#[derive(Args)]
pub(crate) struct DuplicatesOption {
    /// What to do with points that are exactly equal
    #[arg(long, value_name = "POLICY", default_value = "merge")]
    duplicates: Policy,
}

#[derive(Clone, Copy, ValueEnum)]
enum Policy {
    /// The first takes the edges, and the others have none
    Merge,
    /// The copies are chained by edges of length zero, and share out the real edges
    Link,
    /// Stop with an error
    Reject,
}

impl DuplicatesOption {
    /// The paper's spanner, with its stages. Says what became of duplicates.
    pub(crate) fn spanner(&self, input: &Input, sites: &Sites) -> Result<Spanner, Failure> {
        let (policy, outcome) = match self.duplicates {
            Policy::Merge => {
                (Duplicates::Merge, "merged: the first point at each place has the edges")
            }
            Policy::Link => (Duplicates::Link, "linked by edges of length zero"),
            Policy::Reject => (Duplicates::Reject, "rejected"),
        };
        let builder = Builder::new().duplicates(policy).keep_stages(true);
        let spanner = progress::with_spinner("building", || builder.build(sites.points()))
            .map_err(|error| match error {
                Error::Duplicate { first, second } => Failure::new(format!(
                    "{}, {}: {error} (the first is at {})",
                    input.name(),
                    sites.place(second),
                    sites.place(first)
                ))
                .help("remove one, or pass --duplicates merge or --duplicates link"),
                _ => Failure::new(format!("{}: {error}", input.name())),
            })?;
        if !spanner.duplicates().is_empty() {
            remark(format_args!(
                "{} {outcome}",
                counted(spanner.duplicates().len(), "duplicate point")
            ));
        }
        Ok(spanner)
    }
}

#[derive(Args)]
pub(crate) struct Options {
    /// Which stage of the construction
    #[arg(long, default_value = "spanner")]
    graph: Stage,
    #[command(flatten)]
    duplicates: DuplicatesOption,
    /// Search for a plane network with lower stretch, and measure it exactly
    #[arg(long)]
    refine: bool,
    /// The most links a point may have, 3 or more; implies --refine [default: 4]
    #[arg(long, value_name = "K", value_parser = degree)]
    max_degree: Option<usize>,
    /// Scale the work of refining by this factor; implies --refine [default: 1]
    #[arg(long, value_name = "FACTOR", value_parser = not_negative)]
    effort: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Stage {
    /// The finished spanner
    Spanner,
    /// The anchors that steps 1 and 2 keep
    Anchors,
    /// The TD-Delaunay triangulation, directed and coloured
    Td,
}

fn degree(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&degree| degree >= 3).ok_or("give a whole number, at least 3")
}

pub(crate) fn not_negative(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value| (0.0..f64::INFINITY).contains(value))
        .ok_or("give a finite number that is not negative")
}

/// Everything that was built, and the network that was asked for.
pub(crate) struct Construction {
    pub(crate) spanner: Spanner,
    pub(crate) refined: Option<Refined>,
    pub(crate) stage: Stage,
    /// Sorted by their ends.
    pub(crate) links: Vec<Link>,
}

impl Options {
    pub(crate) fn construct(&self, input: &Input, sites: &Sites) -> Result<Construction, Failure> {
        let refines = self.refine || self.max_degree.is_some() || self.effort.is_some();
        if refines && self.graph != Stage::Spanner {
            return Err(Failure::new("only the spanner can be refined")
                .help("leave out --graph, or the options of refining"));
        }
        let spanner = self.duplicates.spanner(input, sites)?;
        let refined = refines.then(|| self.refine(&spanner)).transpose()?;
        let links = match (&refined, self.graph) {
            (Some(refined), _) => sorted(sites, refined.network().edges().map(link_of)),
            (None, stage) => links_of(sites, &spanner, stage),
        };
        Ok(Construction { spanner, refined, stage: self.graph, links })
    }

    /// For edges that come from elsewhere, only the policy `reject` has anything to do.
    pub(crate) fn refuse_duplicates(&self, input: &Input, sites: &Sites) -> Result<(), Failure> {
        match self.duplicates.duplicates {
            Policy::Reject => self.duplicates.spanner(input, sites).map(drop),
            Policy::Merge | Policy::Link => Ok(()),
        }
    }

    fn refine(&self, spanner: &Spanner) -> Result<Refined, Failure> {
        let refiner = self.max_degree.into_iter().fold(Refiner::new(), Refiner::max_degree);
        let refiner = self.effort.into_iter().fold(refiner, Refiner::effort);
        let refined =
            progress::with_bar("refining", |report| spanner.refine_with_progress(&refiner, report))
                .map_err(Failure::new)?;
        let (degree, stretch, paper) =
            (refined.max_degree(), figure(refined.stretch()), figure(refined.paper_stretch()));
        remark(match refined.fell_back() {
            true => format!(
                "refining gained nothing, and fell back to the paper's spanner: stretch {stretch}"
            ),
            false => format!(
                "refined at degree {degree}: stretch {stretch}, against the paper's {paper}"
            ),
        });
        if degree == 3 {
            remark("note: at degree 3 no general bound is known; this stretch is only measured");
        }
        Ok(refined)
    }
}

/// The stages that every spanner here is built with.
pub(crate) fn stages(spanner: &Spanner) -> (&Triangulation, &Anchors) {
    spanner.triangulation().zip(spanner.anchors()).expect("the builder keeps the stages")
}

/// The edges of one stage, with the links between duplicates if there are any.
pub(crate) fn links_of(sites: &Sites, spanner: &Spanner, stage: Stage) -> Vec<Link> {
    let edges = spanner.edges();
    match stage {
        Stage::Spanner => sorted(sites, edges.map(link_of)),
        Stage::Anchors => sorted(
            sites,
            edges
                .filter(|e| matches!(e.step, Step::BlueAnchor | Step::WhiteAnchor | Step::Link))
                .map(link_of),
        ),
        Stage::Td => {
            let colored = stages(spanner)
                .0
                .edges()
                .map(|e| Link::new(e.tail, e.head, e.length, e.color.name()));
            sorted(sites, colored.chain(edges.filter(|edge| edge.step == Step::Link).map(link_of)))
        }
    }
}

fn link_of(edge: Edge) -> Link {
    Link::new(edge.source, edge.target, edge.length, edge.step.name())
}

/// The links in order, with their lengths on the globe if that is where the sites are.
fn sorted(sites: &Sites, links: impl Iterator<Item = Link>) -> Vec<Link> {
    let mut links: Vec<_> = links.collect();
    if sites.projection().is_some() {
        links.par_iter_mut().for_each(|link| link.length = sites.length(link.source, link.target));
    }
    links.par_sort_unstable_by_key(|link| (link.source as u64) << 32 | link.target as u64);
    links
}
