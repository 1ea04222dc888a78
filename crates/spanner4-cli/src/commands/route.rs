//! `spanner4 route`.

use std::io::{self, Write};

use serde_json::json;
use spanner_io::Sites;
use spanner4::check;

use super::Verdict;
use crate::construction::Options;
use crate::failure::Failure;
use crate::input::Input;
use crate::measures::graph_of;
use crate::output::{self, Outputs};
use crate::pictures::Scene;
use crate::terminal::{self, counted, figure, length, point_name, remark};

/// Find the shortest route between two points of the network
///
/// A whole number is an index, counted from 0, and any other word is a label. Write label:7 for
/// the point whose label is 7. With -o it draws the route.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  spanner4 route sensors.csv 0 17
  spanner4 route sensors.csv gate barn --refine -o route.svg
  spanner4 route cities.tsp label:1 label:52 --json")]
pub(crate) struct Route {
    #[command(flatten)]
    input: Input,
    /// The start: an index, a label, or label:NUMBER
    from: String,
    /// The end
    to: String,
    /// Print the route as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    outputs: Outputs,
    #[command(flatten)]
    options: Options,
}

impl Route {
    pub(crate) fn run(self) -> Result<Verdict, Failure> {
        let targets = self.outputs.pictures(&[&self.input.path])?;
        let sites = self.input.read()?;
        let (from, to) = (find(&sites, &self.from, &self.to)?, find(&sites, &self.to, &self.from)?);
        let built = self.options.construct(&self.input, &sites)?;
        let ends = format!("from {} to {}", point_name(&sites, from), point_name(&sites, to));
        let graph = graph_of(&sites, &built.links)?;
        let route = match sites.projection() {
            Some(_) => graph.router().route_by(from, to, |a, b| sites.length(a, b)),
            None => graph.router().route(from, to),
        };
        let Some(route) = route else {
            remark(format_args!("failed: no route leads {ends}"));
            return Ok(Verdict::Failed);
        };

        let mut scene =
            Scene::new(&self.input, &sites, &built.links, Some(&built), self.outputs.color_by_step);
        scene.highlight = Some((
            (from, to),
            &route.path,
            format!(
                "{ends}: length {}, detour {}",
                length(&sites, route.length),
                figure(route.detour)
            ),
        ));
        let print = |out: &mut dyn Write| self.print(&sites, &route, out);
        output::write_all(
            &targets,
            |format, out| scene.write(format, out),
            || terminal::print(print),
        )?;
        Ok(Verdict::Passed)
    }

    fn print(&self, sites: &Sites, route: &check::Route, out: &mut dyn Write) -> io::Result<()> {
        let path = &route.path;
        if self.json {
            let labels = sites
                .labels()
                .map(|labels| path.iter().map(|&point| &labels[point]).collect::<Vec<_>>());
            let report = json!({
                "from": path.first(),
                "to": path.last(),
                "path": path,
                "labels": labels,
                "length": route.length,
                "detour": route.detour,
            });
            return writeln!(out, "{report}");
        }
        let names: Vec<_> = path.iter().map(|&point| point_name(sites, point)).collect();
        writeln!(
            out,
            "path    {}\nlength  {}\ndetour  {}",
            names.join(" -> "),
            length(sites, route.length),
            figure(route.detour)
        )
    }
}

/// The point that a word names. `other` is the word for the route's other end.
fn find(sites: &Sites, word: &str, other: &str) -> Result<usize, Failure> {
    let (points, labels) = (sites.points().len(), sites.labels().unwrap_or_default());
    let labelled = |label: &str| -> Vec<_> {
        (0..labels.len()).filter(|&i| labels[i] == label).take(10).collect()
    };
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let index = |word: &str| word.parse().ok().filter(|&index| is_number(word) && index < points);

    if let Some(point) = index(word) {
        if labelled(word).iter().any(|&found| found != point) {
            remark(format_args!(
                "note: {word} is taken as an index; for the label, write label:{word}"
            ));
        }
        return Ok(point);
    }
    let label = word.strip_prefix("label:").unwrap_or(word);
    // A number too large for an index may be a label, but not beside one that is taken as an index.
    let may_be_label = !is_number(word) || index(other).is_none();
    match labelled(label)[..] {
        [point] if may_be_label => Ok(point),
        ref several @ [_, _, ..] if may_be_label => {
            Err(Failure::new(format!("the label {label:?} is on several points: {several:?}"))
                .help("give the index of one"))
        }
        _ if is_number(word) => Err(Failure::new(format!(
            "the index {word} is out of range: the input has {}",
            counted(points, "point")
        ))
        .help(format!("indices count from 0; for a label, write label:{word}"))),
        _ if labels.is_empty() => {
            Err(Failure::new(format!("{word:?} is not an index, and the input has no labels"))
                .help("name a column of labels with --label"))
        }
        _ => Err(Failure::new(format!("no point has the label {label:?}"))),
    }
}
