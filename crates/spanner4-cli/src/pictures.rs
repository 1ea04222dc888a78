//! Putting together what a picture or a page shows.

use std::io::{self, Write};

use spanner_draw::{Page, Picture, View};
use spanner_io::{Link, Sites};
use spanner4::anchors::charge;
use spanner4::{Spanner, Step};

use crate::construction::{Construction, Stage, links_of};
use crate::input::Input;
use crate::measures::{Measures, graph_of};
use crate::output::Format;
use crate::terminal::{counted, figure};

/// A network to draw, and what is known about it.
pub(crate) struct Scene<'a> {
    input: &'a Input,
    sites: &'a Sites,
    links: &'a [Link],
    /// `None` for a network that was read from a file.
    construction: Option<&'a Construction>,
    colored: bool,
    /// The measures of `links`, if they have been taken already.
    pub(crate) measures: Option<&'a Measures>,
    /// Two points, the path between them if there is one, and what to call it.
    pub(crate) highlight: Option<((usize, usize), &'a [usize], String)>,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(
        input: &'a Input,
        sites: &'a Sites,
        links: &'a [Link],
        construction: Option<&'a Construction>,
        colored: bool,
    ) -> Self {
        Self { input, sites, links, construction, colored, measures: None, highlight: None }
    }

    pub(crate) fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        if format == Format::Html { self.write_page(out) } else { self.write_picture(out) }
    }

    /// The file's name alone: a picture may be shared, and its folders are nobody's business.
    fn title(&self) -> String {
        let name = self.input.name();
        std::path::Path::new(&name).file_name().unwrap_or_default().to_string_lossy().into()
    }

    fn network_name(&self) -> String {
        match self.construction.map(|built| (built.refined.as_ref(), built.stage)) {
            None => "Given edges".into(),
            Some((Some(refined), _)) if refined.fell_back() => "Refined (fell back)".into(),
            Some((Some(refined), _)) => format!("Refined, degree {}", refined.max_degree()),
            Some((None, Stage::Spanner)) => "Spanner".into(),
            Some((None, Stage::Anchors)) => "Anchors".into(),
            Some((None, Stage::Td)) => "TD-Delaunay triangulation".into(),
        }
    }

    fn write_picture(&self, out: &mut dyn Write) -> io::Result<()> {
        let size = [(self.sites.points().len(), "point"), (self.links.len(), "edge")]
            .map(|(n, noun)| counted(n, noun));
        let caption = format!("{}. {}: {}", self.title(), self.network_name(), size.join(", "));
        let colored =
            self.colored || self.construction.is_some_and(|built| built.stage == Stage::Td);
        let picture = Picture::new(self.sites, self.links).colored(colored).caption(&caption);
        match &self.highlight {
            Some((_, path, legend)) => picture.highlight(path, legend).write(out),
            None => picture.write(out),
        }
    }

    fn write_page(&self, out: &mut dyn Write) -> io::Result<()> {
        let (title, name) = (self.title(), self.network_name());
        let route = self.highlight.as_ref().map(|highlight| highlight.0);
        let asked = self.view(&name, self.links, self.measures)?;
        let Some(Construction { spanner, refined, stage, .. }) = self.construction else {
            return Page::new(&title, self.sites, asked).route(route).write(out);
        };
        let triangulation = links_of(self.sites, spanner, Stage::Td);
        let (paper, sectors);
        let page = if refined.is_none() && *stage == Stage::Spanner {
            sectors = sectors_of(spanner, self.links)?;
            Page::new(&title, self.sites, asked.sectors(&sectors))
        } else {
            paper = links_of(self.sites, spanner, Stage::Spanner);
            sectors = sectors_of(spanner, &paper)?;
            Page::new(&title, self.sites, asked)
                .view(self.view("The paper's spanner", &paper, None)?.sectors(&sectors))
        };
        page.triangulation(&triangulation).route(route).write(out)
    }

    fn view<'v>(
        &self,
        name: &'v str,
        links: &'v [Link],
        known: Option<&Measures>,
    ) -> io::Result<View<'v>> {
        let measures = match known {
            Some(measures) => measures.clone(),
            None => Measures::of(
                &graph_of(self.sites, links)
                    .map_err(|failure| io::Error::other(failure.to_string()))?,
            ),
        };
        Ok(View::new(name, links)
            .figure("Points", self.sites.points().len())
            .figure("Edges", links.len())
            .figure("Maximum degree", measures.max_degree)
            .figure("Stretch", measures.factor().map_or("not connected".into(), figure))
            .figure("Lightness", figure(measures.lightness))
            .worst_pair(measures.witness()))
    }
}

/// The sector of each link at each end. A link between duplicates has none.
fn sectors_of(spanner: &Spanner, links: &[Link]) -> io::Result<Vec<[u8; 2]>> {
    let step_of = |link: &Link| Step::PAPER.into_iter().find(|step| step.name() == link.class);
    let labelled = links.iter().filter_map(|link| Some((link.source, link.target, step_of(link)?)));
    let mut charged = charge(spanner.points(), labelled).map_err(io::Error::other)?.into_iter();
    let sectors = |link| {
        step_of(link)
            .and_then(|_| charged.next())
            .map_or([u8::MAX; 2], |ends| ends.map(|sector| sector as u8))
    };
    Ok(links.iter().map(sectors).collect())
}
