//! Distances, triangles, and the accepted input.

use spanner_oracle::{Family, hard_sets};
use tri_metric::*;

#[test]
fn the_distances_are_those_of_the_triangle() {
    let points: Vec<Point> = Family::Crowded.generate(40, 1).into_iter().map(Point::from).collect();
    let close = |a: f64, b: f64| (a - b).abs() < 1e-12;
    for (&p, &q) in points.iter().flat_map(|p| points.iter().map(move |q| (p, q))) {
        let Some(Cone::Positive(own)) = Cone::of(p, q) else { continue };
        let triangle = Homothet::around(q, p);
        assert_eq!(triangle.corner(own), p);
        let deltas = [own.clockwise(), own.counterclockwise()].map(|color| {
            assert!(close(distance(p, triangle.corner(color)), tri_distance(p, q)));
            assert!(close(delta(color, q, p).unwrap(), distance(q, triangle.corner(color))));
            delta(color, p, q).unwrap()
        });
        assert!(close(delta_min(p, q), deltas[0].min(deltas[1])));
        match delta(Color::Blue, p, q) {
            Some(blue) => assert!(close(delta_white(p, q).unwrap(), triangle.side() - blue)),
            None => assert_eq!(delta_white(p, q), None),
        }
        for &r in &points {
            let nearer = Cone::of(p, r) == Cone::of(p, q) && own.compare(r, q).is_le();
            assert_eq!(triangle.contains(r), r == p || nearer);
        }
    }
}

#[test]
fn lengths_survive_extreme_scales() {
    for scale in [1e-200, 1e-300, 1e150] {
        let length = distance(Point::origin(), Point::new(3.0 * scale, 4.0 * scale));
        assert!((length / scale - 5.0).abs() < 1e-14);
    }
}

#[test]
fn magnifying_loses_nothing() {
    for (name, points) in hard_sets(4, 30) {
        let points = checked_points(&points).unwrap();
        let scale = Scale::for_points(&points);
        for &point in points.iter() {
            let large = scale.magnify(point);
            assert_eq!(large.map(|value| scale.restore(value)), point, "{name}");
            assert!(!large.x.is_subnormal() && !large.y.is_subnormal(), "{name}");
        }
    }
}

#[test]
fn every_form_of_point_is_accepted() {
    let expected = checked_points(&[[1.5f64, -2.0]]).unwrap();
    assert_eq!(checked_points(&[[1.5f32, -2.0]]).unwrap(), expected);
    assert_eq!(checked_points(&[(1.5f64, -2.0)]).unwrap(), expected);
    assert_eq!(checked_points(&[&(1.5f32, -2.0f32)]).unwrap(), expected);
    assert_eq!(checked_points(&[nalgebra::Point2::new(1.5f32, -2.0)]).unwrap(), expected);
    assert_eq!(checked_points(&[Point::new(1.5, -2.0)]).unwrap(), expected);
}

#[test]
fn a_refusal_names_the_first_bad_point() {
    let with = |value: f64| checked_points(&[[1e150, -1e150], [0.0, value], [value, 0.0]]);
    assert!(matches!(with(f64::NAN), Err(InputError::NotFinite { index: 1, .. })));
    assert!(matches!(with(f64::NEG_INFINITY), Err(InputError::NotFinite { index: 1, .. })));
    assert!(matches!(with(1e150f64.next_up()), Err(InputError::TooLarge { index: 1, .. })));

    #[derive(Clone, Copy)]
    struct Origin;
    impl Coordinates for Origin {
        fn coordinates(&self) -> [f64; 2] {
            [0.0; 2]
        }
    }
    assert_eq!(checked_points(&[Origin; MAX_POINTS + 1]).unwrap_err().index(), MAX_POINTS);
}
