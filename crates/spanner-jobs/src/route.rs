//! The shortest route between two points.

use std::io::{self, Write};

use serde_json::{Value, json};
use spanner4::check::Route;

use crate::measures::graph_of;
use crate::words::{figure, length, point_name};
use crate::{Failure, Host, Plan, Scene};

/// A route through a plan's network.
#[derive(Debug)]
pub struct RouteReport<'a> {
    plan: &'a Plan,
    ends: (usize, usize),
    route: Route,
}

impl Plan {
    /// The shortest route between two of the points, or why there is none.
    ///
    /// # Errors
    /// If the points are refused.
    pub fn route(
        &self,
        from: usize,
        to: usize,
        host: &impl Host,
    ) -> Result<Result<RouteReport<'_>, String>, Failure> {
        let graph = graph_of(&self.sites, &self.links, host)?;
        let route = match self.sites.projection() {
            Some(_) => graph.router().route_by(from, to, |a, b| self.sites.length(a, b)),
            None => graph.router().route(from, to),
        };
        let found = route.map(|route| RouteReport { plan: self, ends: (from, to), route });
        Ok(found.ok_or_else(|| format!("no route leads {}", self.way((from, to)))))
    }

    fn way(&self, (from, to): (usize, usize)) -> String {
        format!("from {} to {}", point_name(&self.sites, from), point_name(&self.sites, to))
    }
}

impl RouteReport<'_> {
    /// The network, with the route.
    pub fn scene(&self) -> Scene<'_> {
        let Self { plan, ends, route } = self;
        let legend = format!(
            "{}: length {}, detour {}",
            plan.way(*ends),
            length(&plan.sites, route.length),
            figure(route.detour)
        );
        Scene { highlight: Some((*ends, &route.path, legend)), ..plan.scene() }
    }

    /// The ends, the path, its labels, its length and its detour.
    pub fn to_json(&self) -> Value {
        let Route { path, length, detour, .. } = &self.route;
        let labels = self
            .plan
            .sites
            .labels()
            .map(|labels| path.iter().map(|&point| &labels[point]).collect::<Vec<_>>());
        json!({"from": self.ends.0, "to": self.ends.1, "path": path, "labels": labels, "length": length, "detour": detour})
    }

    /// Writes the path, the length and the detour.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (sites, route) = (&self.plan.sites, &self.route);
        let names: Vec<_> = route.path.iter().map(|&point| point_name(sites, point)).collect();
        writeln!(
            out,
            "path    {}\nlength  {}\ndetour  {}",
            names.join(" -> "),
            length(sites, route.length),
            figure(route.detour)
        )
    }
}
