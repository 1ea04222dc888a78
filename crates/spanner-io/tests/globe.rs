//! Longitude and latitude.

use spanner_io::{Reader, Sites, Surface};

const METRES_PER_DEGREE: f64 = 111_195.080_233_5;

fn read(text: &str) -> Sites {
    Reader::new().read(text.as_bytes()).unwrap()
}

fn first_length(sites: &Sites) -> f64 {
    let [a, b] = [sites.points()[0], sites.points()[1]];
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
fn lengths_are_metres_anywhere() {
    for (text, degrees) in [
        ("Latitude,Longitude\n47,8\n48,8\n", 1.0),
        ("lon,lat\n179.5,0\n-179.5,0\n", 1.0),
        ("lng,lat\n359.5,0\n0.5,0\n", 1.0),
        ("lon,lat\n10,89.5\n-170,89.5\n", 1.0),
        ("lon,lat\n0,60\n0.00001,60\n", 0.000005),
        ("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 -10.30 20.00\n2 -9.45 20.00\n", 0.75),
    ] {
        let sites = read(text);
        assert!(
            (first_length(&sites) / (degrees * METRES_PER_DEGREE) - 1.0).abs() < 1e-9,
            "{text}"
        );
        assert!(sites.projection().unwrap().distortion() < 1e-4, "{text}");
    }
}

#[test]
fn outputs_keep_the_degrees_and_north_is_up() {
    let sites = read("lat,lon\n47,8\n48,9\n");
    assert_eq!(sites.coordinates(), [[8.0, 47.0], [9.0, 48.0]]);
    assert!(
        sites.points()[0].iter().all(|&v| v < 0.0) && sites.points()[1].iter().all(|&v| v > 0.0)
    );
}

#[test]
fn one_place_has_one_image() {
    let sites = read("lon,lat\n180,10\n-180,10\n5,90\n77,90\n");
    assert_eq!([sites.points()[0], sites.points()[2]], [sites.points()[1], sites.points()[3]]);
    assert!(read("lon,lat\n0,0\n0,0\n180,0\n").points()[2].iter().all(|v| v.is_finite()));
}

#[test]
fn the_distortion_is_that_of_the_worst_length() {
    let sites = read("lon,lat\n40,0\n40,0.001\n-40,0\n-40,-0.001\n");
    let measured = first_length(&sites) / (0.001 * METRES_PER_DEGREE) - 1.0;
    assert!(measured > 0.08 && (sites.projection().unwrap().distortion() - measured).abs() < 1e-6);
}

#[test]
fn the_surface_can_be_set() {
    let on = |surface, text: &str| Reader::new().surface(surface).read(text.as_bytes());
    assert_eq!(on(Surface::Planar, "lon,lat\n500,95\n").unwrap().points(), [[500.0, 95.0]]);
    assert_eq!(
        on(Surface::Planar, "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1.3 2\n")
            .unwrap()
            .points(),
        [[1.3, 2.0]]
    );
    assert!(first_length(&on(Surface::LonLat, "0 0\n1 0\n").unwrap()) > 1e5);
    let error = on(Surface::LonLat, "0 0\n1 95\n").unwrap_err();
    assert!(error.to_string().starts_with("line 2") && error.help().unwrap().contains("--planar"));
}
