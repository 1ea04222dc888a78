//! Finding room for labels. `page/labels.js` does the same as the page is zoomed.

use spanner_io::Link;

/// The side of a cell, and the height of a label, in pixels.
const CELL: f64 = 3.0;
const HEIGHT: f64 = 13.0;
/// With more points than this, a label that covered a link would hide the network.
const FEW_POINTS: usize = 100;
const MOST_LABELS: usize = 200;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Cell {
    Free,
    Link,
    Taken,
}

/// A coarse raster of the picture, with its margin.
struct Raster {
    cells: Vec<Cell>,
    size: [usize; 2],
    margin: f64,
}

impl Raster {
    /// The cells of a box, unless it leaves the picture.
    fn cells(
        &self,
        corner: [f64; 2],
        size: [f64; 2],
    ) -> Option<impl Iterator<Item = usize> + Clone + use<>> {
        let [columns, rows] = [0, 1].map(|axis| {
            let [low, high] =
                [corner[axis], corner[axis] + size[axis]].map(|v| (v + self.margin) / CELL);
            (low >= 0.0 && high < self.size[axis] as f64).then_some(low as usize..=high as usize)
        });
        let (columns, width) = (columns?, self.size[0]);
        Some(rows?.flat_map(move |row| columns.clone().map(move |column| row * width + column)))
    }

    fn fill(&mut self, corner: [f64; 2], size: [f64; 2], with: Cell) {
        self.cells(corner, size).into_iter().flatten().for_each(|cell| self.cells[cell] = with);
    }
}

/// The points whose labels fit, each with the left end of its baseline. No label meets another
/// or a point.
pub(crate) fn place(
    labels: &[String],
    spots: &[[f64; 2]],
    links: &[Link],
    size: [f64; 2],
    margin: f64,
) -> Vec<(usize, [f64; 2])> {
    let size = size.map(|side| ((side + 2.0 * margin) / CELL) as usize);
    let mut raster = Raster { cells: vec![Cell::Free; size[0] * size[1]], size, margin };
    for [p, q] in links.iter().map(|link| [spots[link.source], spots[link.target]]) {
        let steps = ((q[0] - p[0]).hypot(q[1] - p[1]) / CELL).ceil();
        let along =
            |step: u32| [0, 1].map(|axis| p[axis] + (q[axis] - p[axis]) * f64::from(step) / steps);
        (1..steps as u32).for_each(|step| raster.fill(along(step), [0.0; 2], Cell::Link));
    }
    spots.iter().for_each(|spot| raster.fill(spot.map(|v| v - 2.5), [5.0; 2], Cell::Taken));

    let tolerated =
        if spots.len() <= FEW_POINTS { &[Cell::Free, Cell::Link][..] } else { &[Cell::Free] };
    let fit = |(point, label): (usize, &String)| {
        let ([x, y], width) = (spots[point], width_of(label));
        let (right, left, above, below) = (x + 7.0, x - 7.0 - width, y - 4.0 - HEIGHT, y + 4.0);
        let (centre, level) = (x - width / 2.0, y - HEIGHT / 2.0);
        let corners = [
            [right, above],
            [right, below],
            [left, above],
            [left, below],
            [right, level],
            [left, level],
            [centre, above - 3.0],
            [centre, below + 3.0],
        ];
        let has_room = |corner, most| {
            raster
                .cells(corner, [width, HEIGHT])
                .is_some_and(|mut cells| cells.all(|cell| raster.cells[cell] <= most))
        };
        let corner = tolerated
            .iter()
            .find_map(|&most| corners.into_iter().find(|&corner| has_room(corner, most)))?;
        raster.fill(corner, [width, HEIGHT], Cell::Taken);
        Some((point, [corner[0], corner[1] + HEIGHT - 3.0]))
    };
    labels
        .iter()
        .enumerate()
        .filter(|(_, label)| !label.is_empty())
        .filter_map(fit)
        .take(MOST_LABELS)
        .collect()
}

/// Generous for the usual fonts at 13 pixels.
fn width_of(label: &str) -> f64 {
    let width = |c: char| match c {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | '\'' => 4.5,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '\u{2e80}'.. => 13.5,
        _ if c.is_uppercase() => 10.5,
        _ => 8.5,
    };
    label.chars().map(width).sum()
}
