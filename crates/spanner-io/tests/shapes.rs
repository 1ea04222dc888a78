//! Barriers and boundaries.

use spanner_io::read_shapes;
use spanner_terrain::Shape;

#[test]
fn every_notation_gives_the_same_shapes() {
    let ring = |side: f64| vec![[0.0, 0.0], [side, 0.0], [0.0, side], [0.0, 0.0]];
    let expected =
        [Shape::Polygon(vec![ring(9.0), ring(2.5)]), Shape::Line(vec![[1.0, 2.0], [3.0, -4.0]])];
    let (rings, line) = ("((0 0, 9 0, 0 9, 0 0), (0 0, 2.5 0, 0 2.5, 0 0))", "(1 2, 3 -4)");
    let polygon = r#"{"type":"MultiPolygon","coordinates":[[[[0,0],[9,0],[0,9],[0,0]],[[0,0],[2.5,0],[0,2.5],[0,0]]]]}"#;
    let wall = r#"{"coordinates":[[1,2,7],[3,-4,7]],"type":"LineString"}"#;
    let feature =
        |geometry| format!(r#"{{"type":"Feature","properties":null,"geometry":{geometry}}}"#);
    for text in [
        format!("POLYGON {rings}\r\nLINESTRING {line}\r\n"),
        format!("\u{feff}# a note\nmultipolygon\n({rings});SRID=3857;LINESTRING Z (1 2 0, 3 -4 0)"),
        format!("GEOMETRYCOLLECTION (POLYGON {rings}, POLYGON EMPTY, MULTILINESTRING ({line}))"),
        format!("name,WKT\nlake,\"POLYGON {rings}\"\nlow wall,\"LINESTRING {line}\"\n"),
        format!("wkt;name\nPOLYGON {rings};lake\nLINESTRING {line};wall\n"),
        format!("id,WKT\n1,\"POLYGON {rings}\"\n2,\"LINESTRING {line}\"\n"),
        format!(r#"{{"type":"GeometryCollection","geometries":[{polygon},{wall}]}}"#),
        format!(
            r#"{{"type":"FeatureCollection","features":[{},{}]}}"#,
            feature(polygon),
            feature(wall)
        ),
        format!("{}\n{}\n", feature(polygon), feature(wall)),
    ] {
        let shapes = read_shapes(text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!((shapes.shapes(), shapes.names().len()), (&expected[..], 2), "{text}");
    }
}

#[test]
fn what_is_not_a_shape_is_named() {
    for (text, words) in [
        ("LINESTRING (0 0, 1 1)\n\nLINESTRING (0 0, 1", "line 3"),
        ("WKT\n\"LINESTRING (0 0, 1 1)\"\nlake\n", "line 3"),
        (r#"[{"type":"LineString","coordinates":[[0,0],[1,"x"]]}]"#, "feature 1"),
        ("x,y\n", "neither GeoJSON nor WKT"),
    ] {
        let error = read_shapes(text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
    assert!(read_shapes(&b"POINT (1 2)"[..]).unwrap().note().unwrap().contains("1 point"));
}
