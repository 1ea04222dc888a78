//! `spanner4 check`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::json;
use spanner_io::{Link, Sites};
use spanner4::check::{Crossing, GeometricGraph};

use super::Verdict;
use crate::construction::{Options, not_negative};
use crate::failure::Failure;
use crate::input::{EdgeOptions, Input, is_standard};
use crate::measures::{Measures, graph_of};
use crate::output::{self, Outputs};
use crate::pictures::Scene;
use crate::progress;
use crate::terminal::{self, figure, length, point_name, remark};

/// Measure a network exactly: stretch, planarity, degree and lightness
///
/// It measures the spanner of INPUT, or any edges that you give. The exit status is 1 if the
/// network is not plane, is not connected, or exceeds --max-stretch. With -o it draws the network
/// and the path of its worst pair.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  spanner4 check sensors.csv -o worst.svg
  spanner4 check sensors.csv --max-degree 5 --max-stretch 1.8
  spanner4 check sensors.csv --edges cables.csv --json")]
pub(crate) struct Check {
    /// Measure these edges: a table of ids or indices, GraphML, node-link JSON or GeoJSON lines
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["graph", "refine", "max_degree", "effort"])]
    edges: Option<PathBuf>,
    /// Fail if the stretch is above T
    #[arg(long, value_name = "T", value_parser = not_negative)]
    max_stretch: Option<f64>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    outputs: Outputs,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    edge_options: EdgeOptions,
}

impl Check {
    pub(crate) fn run(self) -> Result<Verdict, Failure> {
        let inputs: Vec<&Path> =
            [&*self.input.path].into_iter().chain(self.edges.as_deref()).collect();
        if inputs.iter().filter(|path| is_standard(path)).count() > 1 {
            return Err(Failure::new(
                "the points and the edges cannot both come from standard input",
            ));
        }
        let targets = self.outputs.pictures(&inputs)?;
        let sites = self.input.read_for(self.edges.is_some())?;
        if sites.has_edges() && self.edges.is_none() {
            remark(
                "note: the input has edges of its own; to measure those, give it as --edges too",
            );
        }
        let given = self.edges.as_deref().map(|path| self.given_links(path, &sites)).transpose()?;
        let built =
            given.is_none().then(|| self.options.construct(&self.input, &sites)).transpose()?;
        let links = given
            .as_ref()
            .or(built.as_ref().map(|built| &built.links))
            .map_or(&[][..], |links| links);

        let graph = graph_of(&sites, links)?;
        let crossing = progress::with_spinner("checking planarity", || graph.planarity().err());
        let report = Report { sites: &sites, measures: Measures::of(&graph), graph, crossing };
        let measures = &report.measures;

        let mut scene =
            Scene::new(&self.input, &sites, links, built.as_ref(), self.outputs.color_by_step);
        scene.measures = Some(measures);
        scene.highlight = measures
            .witness()
            .map(|pair| (pair, measures.worst_path().unwrap_or_default(), report.stretch()));
        let print = |out: &mut dyn Write| {
            if self.json { report.write_json(out) } else { report.write_text(out) }
        };
        output::write_all(
            &targets,
            |format, out| scene.write(format, out),
            || terminal::print(print),
        )?;

        let excess =
            measures.factor().zip(self.max_stretch).filter(|(stretch, most)| stretch > most);
        let faults = [
            crossing.map(|crossing| format!("not plane: {crossing}")),
            measures.stretch.as_ref().err().map(|apart| format!("not connected: {apart}")),
            excess.map(|(stretch, most)| format!("the stretch of {stretch} is above {most}")),
        ];
        faults.iter().flatten().for_each(|fault| remark(format_args!("failed: {fault}")));
        Ok(Verdict::of(faults.iter().all(Option::is_none)))
    }

    fn given_links(&self, path: &Path, sites: &Sites) -> Result<Vec<Link>, Failure> {
        self.options.refuse_duplicates(&self.input, sites)?;
        let edges = self.input.read_edges(path, &self.edge_options, sites)?;
        Ok(edges.into_iter().map(|(a, b)| Link::new(a, b, sites.length(a, b), "edge")).collect())
    }
}

struct Report<'a> {
    sites: &'a Sites,
    graph: GeometricGraph,
    measures: Measures,
    crossing: Option<Crossing>,
}

impl Report<'_> {
    fn total_length(&self) -> f64 {
        match self.sites.projection() {
            Some(_) => {
                self.graph.edges().fold(0.0, |total, (a, b)| total + self.sites.length(a, b))
            }
            None => self.graph.total_length(),
        }
    }

    fn longest_edge(&self) -> Option<((usize, usize), f64)> {
        let on_globe = self.graph.edges().map(|(a, b)| ((a, b), self.sites.length(a, b)));
        match self.sites.projection() {
            Some(_) => on_globe.min_by(|a, b| b.1.total_cmp(&a.1)),
            None => self.graph.longest_edge(),
        }
    }

    fn between(&self, (a, b): (usize, usize)) -> String {
        format!("between {} and {}", point_name(self.sites, a), point_name(self.sites, b))
    }

    /// The stretch and its pair, for a picture's legend.
    fn stretch(&self) -> String {
        let pair = self.measures.witness().map(|pair| self.between(pair)).unwrap_or_default();
        self.measures.factor().map_or_else(
            || format!("no path {pair}"),
            |stretch| format!("stretch {}, {pair}", figure(stretch)),
        )
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { sites, graph, measures, crossing } = self;
        let histogram =
            graph.degree_histogram().into_iter().enumerate().filter(|&(_, count)| count > 0);
        let histogram: Vec<_> =
            histogram.map(|(degree, count)| format!("{count} of degree {degree}")).collect();
        let witness =
            measures.witness().map(|pair| format!(", {}", self.between(pair))).unwrap_or_default();
        let path = |path: &[usize]| path.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
        let rows = [
            ("points", Some(sites.points().len().to_string())),
            ("edges", Some(graph.edges().len().to_string())),
            ("max degree", Some(measures.max_degree.to_string())),
            ("degrees", (!histogram.is_empty()).then(|| histogram.join(", "))),
            ("plane", Some(crossing.map_or("yes".into(), |crossing| format!("no: {crossing}")))),
            (
                "connected",
                Some(
                    measures
                        .stretch
                        .as_ref()
                        .map_or_else(|apart| format!("no: {apart}"), |_| "yes".into()),
                ),
            ),
            ("stretch", measures.factor().map(|stretch| figure(stretch) + &witness)),
            ("worst path", measures.worst_path().map(path)),
            ("total length", Some(length(sites, self.total_length()))),
            (
                "longest edge",
                self.longest_edge()
                    .map(|(edge, long)| format!("{}, {}", length(sites, long), self.between(edge))),
            ),
            ("lightness", Some(figure(measures.lightness))),
            ("distortion", sites.projection().map(|p| format!("{:.4}%", 100.0 * p.distortion()))),
        ];
        rows.into_iter()
            .filter_map(|(name, value)| Some((name, value?)))
            .try_for_each(|(name, value)| writeln!(out, "{name:13} {value}"))
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { sites, graph, measures, crossing } = self;
        let labels =
            measures.witness().zip(sites.labels()).map(|((a, b), labels)| [&labels[a], &labels[b]]);
        let edge = |((a, b), length)| json!({"source": a, "target": b, "length": length});
        let report = json!({
            "points": sites.points().len(),
            "edges": graph.edges().len(),
            "max_degree": measures.max_degree,
            "degree_histogram": graph.degree_histogram(),
            "plane": crossing.is_none(),
            "crossing": crossing.map(|crossing| match crossing {
                Crossing::Edges(a, b) => json!({"edges": [a, b]}),
                Crossing::PointOnEdge { point, edge } => json!({"edges": [edge], "point": point}),
                other => json!({"fault": other.to_string()}),
            }),
            "connected": measures.stretch.is_ok(),
            "stretch": measures.factor(),
            "witness": measures.witness(),
            "witness_labels": labels,
            "witness_path": measures.worst_path(),
            "total_length": self.total_length(),
            "longest_edge": self.longest_edge().map(edge),
            "lightness": measures.lightness,
            "distortion": sites.projection().map(|projection| projection.distortion()),
        });
        writeln!(out, "{report}")
    }
}
