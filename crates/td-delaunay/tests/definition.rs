//! The sweep against the definition and the stored cases.

use point_sets::Kind;
use spanner_oracle::{Family, Pair, cases, expected, hard_sets};
use td_delaunay::{Color, Triangulation};

fn edges_of(triangulation: &Triangulation, color: Color) -> Vec<Pair> {
    let edges = triangulation.edges().filter(|edge| edge.color == color);
    let mut edges: Vec<_> = edges.map(|edge| (edge.tail, edge.head)).collect();
    edges.sort_unstable();
    edges
}

#[test]
fn the_stored_cases() {
    for case in cases() {
        let triangulation = Triangulation::new(&case.points).unwrap();
        for color in Color::ALL {
            assert_eq!(edges_of(&triangulation, color), case.td[color.name()], "{}", case.name);
        }
    }
}

#[test]
fn the_sweep_equals_the_definition() {
    for (name, points) in hard_sets(20, 120).chain(hard_sets(10, 4)) {
        let triangulation = Triangulation::new(&points).unwrap();
        let found = Color::ALL.map(|color| edges_of(&triangulation, color));
        assert_eq!(found, expected(&points).td, "{name}");
    }
}

#[test]
fn duplicates_map_to_their_first_occurrence() {
    let points = Family::Crowded.generate(200, 3);
    let triangulation = Triangulation::new(&points).unwrap();
    let first = |i: usize| points.iter().position(|p| *p == points[i]).unwrap();
    let copies: Vec<_> = (0..200).map(|i| (i, first(i))).filter(|(a, b)| a != b).collect();
    assert!(copies.len() > 20);
    assert!(triangulation.duplicates().iter().map(|d| (d.copy(), d.original())).eq(copies));
    assert!((0..200).all(|i| triangulation.representative(i) == first(i)));
}

#[test]
fn large_inputs_are_sorted_whatever_the_thread_count() {
    for family in Family::all() {
        let points = family.generate(50_000, 1);
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| Triangulation::new(&points).unwrap())
        });
        assert!(one.edges().eq(three.edges()), "{family:?}");
        let mesh = three.mesh();
        let rising = |&a: &_, &b: &_| Color::Red.compare(mesh.point(a), mesh.point(b)).is_lt();
        assert!(mesh.vertices().is_sorted_by(rising), "{family:?}");
        assert!(mesh.vertices().all(|v| mesh.point(v) == points[mesh.index(v)].into()));
        assert_eq!(mesh.vertices().len() + three.duplicates().len(), points.len());
        assert!(three.duplicates().iter().all(|d| d.original() < d.copy()), "{family:?}");
    }
}

#[test]
fn the_fan_generator_makes_one_fan() {
    let triangulation = Triangulation::new(&Kind::Fan.generate(500, 1)).unwrap();
    assert!(triangulation.fan(499, Color::Red).members().eq(0..499));
}
