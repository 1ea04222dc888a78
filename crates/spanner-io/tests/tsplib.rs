//! TSPLIB as found.

use spanner_io::Reader;

#[test]
fn every_form_gives_the_same_points() {
    for text in [
        "NAME : a\nCOMMENT : x, y\nDIMENSION : 2\nNODE_COORD_SECTION\n1 1500 2\n2 3 4\nEOF\n\n",
        "DIMENSION: 2\r\nNODE_COORD_SECTION :\r\n 001\t1.5e+03\t2\r\n 002\t3.0\t4.0",
        "dimension 2\nnode_coord_section \n1 1500 2\n\n2 3 4\nDEMAND_SECTION\n1 0\n2 9\nDEPOT_SECTION\n1\n-1\nEOF \n",
        "DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 5\n5 0\nDISPLAY_DATA_SECTION\n1 1500 2\n2 3 4\n",
    ] {
        let sites = Reader::new().read(text.as_bytes()).unwrap();
        assert_eq!(sites.points(), [[1500.0, 2.0], [3.0, 4.0]], "{text}");
        assert_eq!(sites.labels().unwrap(), ["1", "2"]);
    }
}

#[test]
fn faults_are_named() {
    for (text, expected) in [
        (
            "NAME: a\nDIMENSION: 3\nNODE_COORD_SECTION\n1 1 2\n",
            "line 2: DIMENSION is 3, but 1 points",
        ),
        ("DIMENSION: 1\nNODE_COORD_SECTION\n1 1 2\n2 3 4\n", "DIMENSION is 1, but 2 points"),
        (
            "DIMENSION: 99999999999999\nNODE_COORD_SECTION\n",
            "line 1: \"99999999999999\" points are beyond",
        ),
        ("DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 5\n5 0\nEOF\n", "no coordinates"),
        ("NODE_COORD_SECTION\nEOF\n", "no coordinates"),
        ("NODE_COORD_SECTION\n1 1 2 3\n", "line 2: \"1 1 2 3\" is not an id and two coordinates"),
        ("NODE_COORD_SECTION\n1 1 2\noops\n2 3 4\n", "line 3"),
        ("NODE_COORD_SECTION\n1 1 two\n", "line 2: \"two\" is not a number"),
        ("NODE_COORD_SECTION\n1 1 2\nEOF\n2 3 4\n", "line 4"),
    ] {
        let found = Reader::new().read(text.as_bytes()).unwrap_err().to_string();
        assert!(found.contains(expected), "{text:?}: {found}");
    }
}
