//! `spanner4 build`.

use std::collections::BTreeMap;

use spanner_io::{Link, Listing};

use crate::construction::{Options, Stage};
use crate::failure::Failure;
use crate::input::Input;
use crate::output::{self, Outputs};
use crate::pictures::Scene;
use crate::terminal::{counted, remark};

/// Build the spanner of a file of points
///
/// Without -o it prints CSV with the header source,target,length,step. Indices count the input
/// points from 0. A summary goes to standard error.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  spanner4 build sensors.csv
  spanner4 build towns.geojson --refine -o roads.geojson -o roads.html
  spanner4 build survey.csv --x east --y north --label mast -o masts.graphml
  spanner4 build cities.tsp --graph td -o triangulation.svg")]
pub(crate) struct Build {
    #[command(flatten)]
    outputs: Outputs,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    input: Input,
}

impl Build {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let targets = self.outputs.targets(&[&self.input.path])?;
        let sites = self.input.read()?;
        let built = self.options.construct(&self.input, &sites)?;

        let is_td = built.stage == Stage::Td;
        let class_name = if is_td { "color" } else { "step" };
        let listing = Listing::new(&sites, &built.links, class_name).directed(is_td);
        let scene =
            Scene::new(&self.input, &sites, &built.links, Some(&built), self.outputs.color_by_step);
        output::write_all(
            &targets,
            |format, out| match format.as_listing() {
                Some(format) => listing.write(format, out),
                None => scene.write(format, out),
            },
            || Ok(()),
        )?;
        let notes = targets.iter().filter_map(|(_, format)| listing.note(format.as_listing()?));
        notes.take(1).for_each(|note| remark(format_args!("note: {note}")));
        remark(summary(sites.points().len(), &built.links, class_name));
        Ok(())
    }
}

fn summary(points: usize, links: &[Link], class_name: &str) -> String {
    let mut counts = BTreeMap::<_, usize>::new();
    links.iter().for_each(|link| *counts.entry(link.class).or_default() += 1);
    let classes: Vec<_> =
        counts.into_iter().map(|(class, count)| format!("{class}: {count}")).collect();
    let detail = if classes.is_empty() {
        String::new()
    } else {
        format!(" (by {class_name}, {})", classes.join(", "))
    };
    format!("{}, {}{detail}", counted(points, "point"), counted(links.len(), "edge"))
}
