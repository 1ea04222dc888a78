//! JSON and GeoJSON.

use spanner_io::{InputFormat, Reader, Sites};

fn read(text: &str) -> Sites {
    Reader::new().read(text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn collection(head: &str, geometries: &[&str]) -> String {
    let feature = |(i, geometry)| {
        format!(r#"{{"type":"Feature","id":{i},"geometry":{geometry},"properties":null}}"#)
    };
    let features: Vec<_> = geometries.iter().enumerate().map(feature).collect();
    format!("{{{head}\"features\":[\n{}],\"type\":\"FeatureCollection\"}}", features.join(",\n"))
}

#[test]
fn every_form_gives_the_same_points() {
    for text in [
        "[[0.30000000000000004, 5e-324], [3, 4]]",
        "\u{feff} [[\"0.30000000000000004\", 5e-324], [3, 4]]\n",
        r#"[{"y": 5e-324, "x": 0.30000000000000004, "z": [1]}, {"X": 3, "Y": 4}]"#,
        r#"{"unit": "m", "points": [[0.30000000000000004, 5e-324], [3, 4]]}"#,
        "{\"x\": 0.30000000000000004, \"y\": 5e-324}\n{\"x\": 3, \"y\": 4}\n",
    ] {
        assert_eq!(read(text).points(), [[0.1 + 0.2, 5e-324], [3.0, 4.0]], "{text}");
    }
    assert!(read("[]").points().is_empty());
}

#[test]
fn keys_and_positions_can_be_chosen() {
    assert_eq!(
        read(r#"[{"x":0,"y":0},{"x":1,"y":0,"id":7},{"x":2,"y":0}]"#).labels().unwrap(),
        ["", "7", ""]
    );
    for (reader, text) in [
        (Reader::new().x("a").y("b").label("c"), r#"[{"a":1,"b":2,"c":"p"}]"#),
        (Reader::new().x("2").y("3").label("1"), r#"[["p",1,2]]"#),
    ] {
        let sites = reader.read(text.as_bytes()).unwrap();
        assert_eq!((sites.points(), &*sites.labels().unwrap()[0]), (&[[1.0, 2.0]][..], "p"));
    }
}

#[test]
fn features_give_points_labels_and_notes() {
    let point = r#"{"type":"Point","coordinates":[8.5,47.4,400]}"#;
    let sites = read(&collection(
        "",
        &[point, "null", r#"{"type":"MultiPoint","coordinates":[[8,47],[9,48]]}"#],
    ));
    assert_eq!(sites.coordinates(), [[8.5, 47.4], [8.0, 47.0], [9.0, 48.0]]);
    assert_eq!(sites.labels().unwrap(), ["0", "2", "2"]);
    assert!(sites.projection().is_some());
    assert!(
        sites.notes()[0].starts_with("1 of 3 features have a null")
            && sites.notes()[0].ends_with("number 2")
    );

    let feature = format!(
        r#"{{"type":"Feature","id":1,"properties":{{"NAME":"a","kind":"b"}},"geometry":{point}}}"#
    );
    assert_eq!(read(&feature).labels().unwrap(), ["a"]);
    assert_eq!(
        Reader::new().label("kind").read(feature.as_bytes()).unwrap().labels().unwrap(),
        ["b"]
    );
    assert!(Reader::new().label("other").read(feature.as_bytes()).is_err());
    assert_eq!(read(point).coordinates(), [[8.5, 47.4]]);
}

#[test]
fn projected_geojson_is_recognised() {
    let crs = |name| format!(r#""crs":{{"type":"name","properties":{{"name":"{name}"}}}},"#);
    for (head, position, projected) in [
        (String::new(), "[500000,4649776]", true),
        (crs("urn:ogc:def:crs:EPSG::32633"), "[10,20]", true),
        (crs("urn:ogc:def:crs:OGC:1.3:CRS84"), "[10,20]", false),
        (crs("EPSG:4326"), "[10,20]", false),
    ] {
        let sites =
            read(&collection(&head, &[&format!(r#"{{"type":"Point","coordinates":{position}}}"#)]));
        assert_eq!(
            (sites.projection().is_none(), sites.notes().len()),
            (projected, usize::from(projected))
        );
    }
}

#[test]
fn faults_are_named() {
    let polygon = r#"{"type":"Polygon","coordinates":[[[0,0],[1,1],[0,1],[0,0]]]}"#;
    for (text, expected) in [
        ("[[1,2],\n[3,null]]", "line 2: item 2: \"null\" is not a number"),
        ("[[1,2,3]]", "item 1: it has 3 values"),
        ("[1,2]", "item 1: \"1\" is not a pair"),
        ("[[1,2],\n\n[3,4]", "line 3: invalid JSON"),
        ("[[1,2]] oops", "invalid JSON"),
        ("{\"x\":1,\"y\":2}\n{\"x\":1,\"y\":true}\n", "line 2: item 2"),
        ("[[1e999,2]]", "out of range"),
        ("[[1e200,2]]", "beyond the limit"),
        (r#"[{"x":1}]"#, "nothing is named y"),
        (
            r#"[{"x":1,"y":2},{"lon":1,"lat":2}]"#,
            "item 2: planar coordinates and degrees are mixed",
        ),
        (&"[".repeat(100_000), "deeper than the limit"),
        (&collection("", &["null", polygon]), "line 3: feature 2: its geometry is a polygon"),
        (&collection("", &[r#"{"type":"Point","coordinates":[47,120]}"#]), "is not on the globe"),
    ] {
        let found = Reader::new().read(text.as_bytes()).unwrap_err().to_string();
        assert!(found.contains(expected), "{found}");
    }
    assert!(Reader::new().input_format(InputFormat::GeoJson).read(&b"[[1,2]]"[..]).is_err());
    assert!(Reader::new().input_format(InputFormat::Json).read(&b"1,2"[..]).is_err());
}
