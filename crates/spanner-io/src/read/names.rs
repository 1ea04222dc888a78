//! What the names of columns and keys mean.

use super::Reader;
use crate::ReadError;
use crate::error::quoted;

/// Spellings of the two axes, a pair of lists for each kind of coordinate. The last is degrees.
const AXES: [[&[&str]; 2]; 3] = [
    [&["x"], &["y"]],
    [&["easting", "eastings", "east"], &["northing", "northings", "north"]],
    [&["lon", "long", "lng", "longitude"], &["lat", "latitude"]],
];

/// Words that may stand before or after an axis: `POINT_X`, `x_coord`, `decimalLongitude`.
const FILLERS: [&str; 16] = [
    "",
    "coord",
    "coords",
    "coordinate",
    "pos",
    "position",
    "point",
    "decimal",
    "gps",
    "utm",
    "m",
    "km",
    "ft",
    "deg",
    "dd",
    "wgs84",
];

/// Names of a label, best first.
const LABELS: [&str; 11] =
    ["label", "name", "id", "title", "city", "town", "place", "site", "station", "sensor", "node"];

/// Lower case, with no unit in brackets and no punctuation.
fn simplified(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The kind of coordinate, as a position in `AXES`, and the axis that a name stands for.
fn axis_of(name: &str) -> Option<(usize, usize)> {
    let name = simplified(name);
    let spells = |word: &&str| {
        let rest = [name.strip_prefix(word), name.strip_suffix(word)];
        rest.into_iter().flatten().any(|rest| FILLERS.contains(&rest))
    };
    (0..AXES.len())
        .flat_map(|kind| [(kind, 0), (kind, 1)])
        .find(|&(k, a)| AXES[k][a].iter().any(spells))
}

/// Whether the names hold both axes, or a name that the user asked for.
pub(super) fn is_header(names: &[impl AsRef<str>], options: &Reader) -> bool {
    let has_axis =
        |axis| names.iter().any(|name| axis_of(name.as_ref()).is_some_and(|a| a.1 == axis));
    let is_asked =
        |asked: &String| asked.parse::<usize>().is_err() && position(names, asked).is_some();
    (has_axis(0) && has_axis(1)) || [&options.x, &options.y].into_iter().flatten().any(is_asked)
}

/// The positions of `x` and `y`: as asked, or as named. `None` if nothing is asked or known.
/// `width` is the number of columns, named or not.
pub(super) fn axes(
    names: &[impl AsRef<str>],
    width: usize,
    options: &Reader,
) -> Result<Option<[usize; 2]>, ReadError> {
    let find = |axis: usize, asked: &Option<String>, flag| {
        if let Some(asked) = asked {
            return chosen(names, width, asked, flag).map(Some);
        }
        let named =
            (0..names.len()).filter(|&i| axis_of(names[i].as_ref()).is_some_and(|a| a.1 == axis));
        match named.collect::<Vec<_>>()[..] {
            [] => Ok(None),
            [only] => Ok(Some(only)),
            [a, b, ..] => {
                let [a, b] = [a, b].map(|i| quoted(names[i].as_ref()));
                Err(choose(format!("both {a} and {b} could be {}", ["x", "y"][axis])))
            }
        }
    };
    match (find(0, &options.x, "--x")?, find(1, &options.y, "--y")?) {
        (None, None) => Ok(None),
        (Some(x), Some(y)) if x == y => Err(choose("x and y are the same column".into())),
        (Some(x), Some(y)) => Ok(Some([x, y])),
        (Some(_), None) => Err(choose("there is an x, but nothing is named y".into())),
        (None, Some(_)) => Err(choose("there is a y, but nothing is named x".into())),
    }
}

/// Whether these two are named longitude and latitude, in that order.
pub(super) fn are_degrees(names: &[impl AsRef<str>], axes: [usize; 2]) -> bool {
    (0..2).all(|a| {
        names.get(axes[a]).and_then(|name| axis_of(name.as_ref())) == Some((AXES.len() - 1, a))
    })
}

/// The position of the labels: as asked, or as named.
pub(super) fn label(
    names: &[impl AsRef<str>],
    width: usize,
    options: &Reader,
) -> Result<Option<usize>, ReadError> {
    options
        .label
        .as_ref()
        .map_or(Ok(known_label(names)), |asked| chosen(names, width, asked, "--label").map(Some))
}

pub(super) fn known_label(names: &[impl AsRef<str>]) -> Option<usize> {
    let rank = |name: &str| {
        let name = simplified(name);
        let exact = LABELS.iter().position(|&label| label == name);
        // `station_name` and `sensor id` come after every plain name.
        let compound =
            |suffix| name.strip_suffix(suffix).is_some_and(|stem| LABELS.contains(&stem));
        exact.or(["name", "id"].into_iter().position(compound).map(|at| LABELS.len() + at))
    };
    (0..names.len()).filter_map(|i| Some((rank(names[i].as_ref())?, i))).min().map(|best| best.1)
}

/// The position of a name, which may differ in case.
pub(super) fn position(names: &[impl AsRef<str>], asked: &str) -> Option<usize> {
    let exact = names.iter().position(|name| name.as_ref() == asked);
    exact.or_else(|| {
        names.iter().position(|name| name.as_ref().to_lowercase() == asked.to_lowercase())
    })
}

fn chosen(
    names: &[impl AsRef<str>],
    width: usize,
    asked: &str,
    flag: &str,
) -> Result<usize, ReadError> {
    let by_number = || asked.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < width);
    position(names, asked).or_else(by_number).ok_or_else(|| {
        let mut choices: Vec<_> = names.iter().take(20).map(|name| quoted(name.as_ref())).collect();
        choices.extend((width > 0).then(|| format!("a number from 1 to {width}")));
        ReadError::new(format!("there is no column or key {}", quoted(asked)))
            .with_help(format!("{flag} takes one of: {}", choices.join(", ")))
    })
}

/// An ambiguity that `--x` and `--y` settle.
pub(super) fn choose(cause: String) -> ReadError {
    ReadError::new(cause)
        .with_help("choose the coordinates with --x and --y, by name or by number from 1")
}
