//! Sizes, seeds and names.

use std::collections::HashSet;

use point_sets::Kind;

#[test]
fn every_kind_gives_as_many_distinct_points_as_asked() {
    for kind in Kind::ALL {
        for n in [0, 1, 2, 3, 17, 500] {
            let points = kind.generate(n, 1);
            let distinct: HashSet<_> = points.iter().map(|p| p.map(f64::to_bits)).collect();
            assert_eq!((points.len(), distinct.len()), (n, n), "{kind}");
        }
    }
}

#[test]
fn the_seed_decides_the_random_kinds() {
    for kind in [Kind::Uniform, Kind::Disk, Kind::Clusters, Kind::Circle, Kind::Fan] {
        assert_eq!(kind.generate(20, 1), kind.generate(20, 1));
        assert_ne!(kind.generate(20, 1), kind.generate(20, 2));
    }
}

#[test]
fn names_read_back() {
    for &kind in Kind::ALL {
        assert_eq!(kind.to_string().parse(), Ok(kind));
    }
    assert!("blob".parse::<Kind>().unwrap_err().to_string().contains("blob"));
}
