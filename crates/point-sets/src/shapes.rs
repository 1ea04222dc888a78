//! The generators. They use `libm`, whose results do not vary with the platform.

use std::f64::consts::TAU;

use rand::RngExt;
use rand_pcg::Pcg64Mcg;

type Points = Vec<[f64; 2]>;

pub(crate) fn uniform(n: usize, rng: &mut Pcg64Mcg) -> Points {
    (0..n).map(|_| [rng.random(), rng.random()]).collect()
}

pub(crate) fn disk(n: usize, rng: &mut Pcg64Mcg) -> Points {
    (0..n).map(|_| at_random_angle(rng.random::<f64>().sqrt(), rng)).collect()
}

pub(crate) fn circle(n: usize, rng: &mut Pcg64Mcg) -> Points {
    (0..n).map(|_| at_random_angle(1.0, rng)).collect()
}

pub(crate) fn clusters(n: usize, rng: &mut Pcg64Mcg) -> Points {
    let centres = uniform(10, rng);
    let near = |&[x, y]: &[f64; 2]| {
        let radius = 0.01 * (-2.0 * libm::log(1.0 - rng.random::<f64>())).sqrt();
        let [dx, dy] = at_random_angle(radius, rng);
        [x + dx, y + dy]
    };
    centres.iter().cycle().take(n).map(near).collect()
}

pub(crate) fn grid(n: usize) -> Points {
    let width = n.saturating_sub(1).isqrt() + 1;
    (0..n).map(|i| [(i % width) as f64, (i / width) as f64]).collect()
}

pub(crate) fn hexagonal(n: usize) -> Points {
    let row_height = 3f64.sqrt() / 2.0;
    grid(n).into_iter().map(|[x, row]| [x + row % 2.0 / 2.0, row * row_height]).collect()
}

pub(crate) fn fan(n: usize, rng: &mut Pcg64Mcg) -> Points {
    // The row is never steeper than 60°, so none of its points is in another's red cone.
    let mut points: Points = (1..n).map(|i| [i as f64, 1.5 * rng.random::<f64>()]).collect();
    points.extend((n > 0).then(|| [n as f64 / 2.0, n as f64 + 2.0]));
    points
}

pub(crate) fn two_columns(n: usize) -> Points {
    let height = n.div_ceil(2);
    // With this width, the best stretch at degree 2 grows like √n.
    let width = (height / 3).isqrt() + 1;
    (0..n).map(|i| [(i / height * width) as f64, (i % height) as f64]).collect()
}

fn at_random_angle(radius: f64, rng: &mut Pcg64Mcg) -> [f64; 2] {
    let (sin, cos) = libm::sincos(TAU * rng.random::<f64>());
    [radius * cos, radius * sin]
}
