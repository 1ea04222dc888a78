//! Every predicate against big-integer arithmetic.

use std::cmp::Ordering;

use spanner_oracle::{Axis, Exact, hard_sets};
use tri_metric::{Color, Cone, Orientation, Point, compare_tri_distances, orientation};

/// Runs a check on many quadruples of hard points.
fn for_quadruples(mut check: impl FnMut([Point; 4], [&Exact; 4])) {
    for (_, points) in hard_sets(12, 24) {
        let (exact, n) = (Exact::all(&points), points.len());
        for i in 0..n * n {
            let picks = [i / n, i % n, (i * 7 + i / n + 1) % n, (i / 3) % n];
            check(picks.map(|k| Point::from(points[k])), picks.map(|k| &exact[k]));
        }
    }
}

#[test]
fn axis_orders_and_cones() {
    for_quadruples(|[p, q, ..], [a, b, ..]| {
        let expected = Axis::ALL.map(|axis| b.key(axis).cmp(&a.key(axis)));
        assert_eq!(Color::ALL.map(|color| color.compare(q, p)), expected, "{p} {q}");
        let only = |order| {
            let found: Vec<_> = (0..3).filter(|&k| expected[k] == order).collect();
            (found.len() == 1).then(|| Color::ALL[found[0]])
        };
        let positive = only(Ordering::Greater).map(Cone::Positive);
        assert_eq!(Cone::of(p, q), positive.or(only(Ordering::Less).map(Cone::Negative)));
        assert_eq!(Cone::of(q, p), Cone::of(p, q).map(Cone::opposite));
    });
}

#[test]
fn lengths() {
    let length = |a: &Exact, b: &Exact| {
        Axis::ALL.map(|k| (a.on(k) - b.on(k)).max(b.on(k) - a.on(k))).into_iter().max()
    };
    for_quadruples(|[p, q, r, s], [a, b, c, d]| {
        let expected = length(a, b).cmp(&length(c, d));
        assert_eq!(compare_tri_distances([p, q], [r, s]), expected, "{p} {q} {r} {s}");
    });
}

#[test]
fn orientations() {
    for_quadruples(|[p, q, r, _], [a, b, c, _]| {
        let expected = match a.turn(b, c) {
            Ordering::Less => Orientation::Clockwise,
            Ordering::Equal => Orientation::Collinear,
            Ordering::Greater => Orientation::Counterclockwise,
        };
        assert_eq!(orientation(p, q, r), expected, "{p} {q} {r}");
    });
}

#[test]
fn near_ties_at_every_scale() {
    for exponent in (-1060..490).step_by(7) {
        let x = 1.3 * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
        let y = x * 3f64.sqrt();
        for apex in [[0.0, 0.0], [5e-324, 0.0], [x * 1e-17, -x * 1e-30], [-x, -y]] {
            for y in [y.next_down(), y, y.next_up()] {
                let exact = Exact::all(&[apex, [x, y]]);
                let expected = exact[0].on(Axis::Green).cmp(&exact[1].on(Axis::Green));
                assert_eq!(Color::Green.compare(apex.into(), [x, y].into()), expected);
            }
        }
    }
}
