//! Tables as people save them.

use spanner_io::{DecimalMark, MAX_LINE_BYTES, Reader, read_edges};

const POINTS: [[f64; 2]; 3] = [[1.5, -2.25], [30.0, 4.0], [0.1, 1e-3]];

/// The error and its help, in one string.
fn refusal(reader: &Reader, text: &str) -> String {
    let error = reader.read(text.as_bytes()).expect_err(text);
    format!("{error} | {}", error.help().unwrap_or_default())
}

#[test]
fn every_form_gives_the_same_points() {
    for text in [
        "x,y\n1.5,-2.25\n30,4\n0.1,1e-3\n",
        "1.5 -2.25\n  30\t 4  # a remark\n.1 +1E-3",
        "1.5, -2.25\n30, 4\n0.1, 0.001\n",
        "x, y\n1.5, -2.25\n30, 4\n0.1, 0.001\n",
        "\u{feff}x\ty\r\n1.5\t-2.25\r\n30\t4\r\n0.1\t0.001\r\n\x1a",
        "x,y\r1.5,-2.25\r30,4\r0.1,0.001\r",
        "X;Y\n1,5;-2,25\n30;4\n0,1;0,001\n",
        "1,5;-2,25\n30;4\n0,1;0,001\n",
        "1,5 -2,25\n30 4\n0,1 0,001\n",
        "\"x\",\"y\"\n\"1,5\",\"−2,25\"\n\"30\", \"4\"\n\"0,1\",\"0,001\"\n",
        "sep=:\nx:y\n1.5:-2.25\n30:4\n0.1:0.001\n",
        "# it's \"open\n% more\nx,y\n\n1.5,-2.25\n,\n// 7,8\n30,4\n#9,9\n0.1,0.001\n\n",
        "Masts, 2024 and 2025\nsurveyed,2024\n\nx,y\n1.5,-2.25\n30,4\n0.1,0.001\n",
        "The x and y of 3 masts in 2024\nx y\n1.5 -2.25\n30 4\n0.1 0.001\n",
        "Masts\n1.5,-2.25\n30,4\n0.1,0.001\n",
        "3\n1.5 -2.25\n30 4\n0.1 0.001\n",
        "2\n3\n1.5 -2.25\n30 4\n0.1 0.001\n",
        "3\nx,y\n1.5,-2.25\n30,4\n0.1,0.001\n",
        "Northing (m),height,EASTING (m),note\n-2.25,9,1.5,\"a,\nb\"\n4,9,30,\n0.001,9,0.1,5\" pipe\n",
        "POINT_Y|POINT_X|\n-2.25|1.5|\n4|30|\n0.001|0.1|\n",
        "# y x\n-2.25 1.5\n4 30\n0.001 0.1\n",
        ",x,y\n0,1.5,-2.25\n1,30,4\n2,0.1,0.001\n",
        ",0,1\n0,1.5,-2.25\n1,30,4\n2,0.1,0.001\n",
        "\"x\" \"y\"\n\"1\" 1.5 -2.25\n\"2\" 30 4\n\"3\" 0.1 0.001\n",
        "1 1.5 -2.25\n2 30 4\n3 0.1 0.001\n",
        "across,up\n1.5,-2.25\n30,4\n0.1,0.001\n",
    ] {
        let sites = Reader::new().read(text.as_bytes()).unwrap_or_else(|e| panic!("{text:?}: {e}"));
        assert_eq!((sites.points(), sites.labels()), (&POINTS[..], None), "{text:?}");
    }
}

#[test]
fn every_encoding_gives_the_same_labels() {
    let text = "name,x,y\nZürich €,1,2\n";
    let utf_16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    let files: [Vec<u8>; 6] = [
        marked.clone().into(),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(text, u16::to_le_bytes),
        utf_16(text, u16::to_be_bytes),
        b"name,x,y\nZ\xfcrich \x80,1,2\n".into(),
    ];
    for (i, file) in files.iter().enumerate() {
        let sites = Reader::new().read(&file[..]).unwrap();
        assert_eq!(sites.labels().unwrap(), ["Zürich €"]);
        assert_eq!(sites.notes().concat().contains("--encoding"), i == 5);
    }
    let stray_byte = Reader::new().read(&b"name,x,y\nZ\xc3\xbcrich,1,2\n\xff,3,4\n"[..]);
    assert_eq!(stray_byte.unwrap_err().to_string(), "line 3: the text is not valid UTF-8");
    let sites = Reader::new().encoding("windows-1250").read(&b"name,x,y\n\xa3\xf3d\x9f,1,2\n"[..]);
    assert_eq!(sites.unwrap().labels().unwrap(), ["Łódź"]);
}

#[test]
fn labels_are_found_or_chosen() {
    let labels = |reader: Reader, text: &str| {
        reader.read(text.as_bytes()).unwrap().labels().unwrap().to_vec()
    };
    assert_eq!(labels(Reader::new(), "id,Name,x,y\n7,\"a \"\"b\"\"\",1,2\n"), ["a \"b\""]);
    assert_eq!(labels(Reader::new(), "Station ID,x,y\n007,1,2\n"), ["007"]);
    assert_eq!(labels(Reader::new(), "\"New York\" 1 2\nRome 3 4\n"), ["New York", "Rome"]);
    assert_eq!(labels(Reader::new(), "Lot 7\t1\t2\nLot 9\t3\t4\n"), ["Lot 7", "Lot 9"]);
    assert_eq!(labels(Reader::new().label("4"), "id,x,y,kind\n7,1,2,mast\n"), ["mast"]);
    assert_eq!(labels(Reader::new().comment(""), "name,x,y\n#1,1,2\n"), ["#1"]);
}

#[test]
fn coordinates_keep_every_bit() {
    let text =
        "0.1000000000000000055511151231257827 5e-324\n9007199254740993 -2.2250738585072011e-308\n";
    let expected = [[0.1, 5e-324], [9007199254740992.0, -f64::MIN_POSITIVE.next_down()]];
    assert_eq!(Reader::new().read(text.as_bytes()).unwrap().points(), expected);
}

#[test]
fn a_file_may_hold_no_points() {
    for text in ["", "\n\n", "x,y\n", "x y\n", "# nothing\n", "0\n"] {
        assert!(Reader::new().read(text.as_bytes()).unwrap().points().is_empty(), "{text:?}");
    }
}

#[test]
fn a_bad_row_is_never_skipped() {
    for (text, expected) in [
        (
            "x,y\n1,2\n12,5,7\n",
            "line 3: \"12,5,7\" has 3 fields, but the header has 2 | if a comma",
        ),
        ("x,y\n12,5,7\n13,5,8\n", "line 2: \"12,5,7\" has 3 fields"),
        ("x,y\n1,2\n\n3\n", "line 4: \"3\" has 1 field,"),
        ("x,y\n3\n1,2\n", "line 2"),
        ("x,y\n1,2\n3,\n", "line 3: column 2 is empty"),
        ("x,y\nabc,def\n1,2\n", "line 2: column 1 holds \"abc\""),
        ("x,y\n1,2\nx,y\n3,4\n", "line 3"),
        ("1,2\nx,y\n3,4\n", "line 1: \"1,2\" is a point above the header"),
        ("1,oops\n3,4\n", "line 1"),
        ("1 oops\n3 4\n", "line 1"),
        ("1;2\n3,4\n5,6\n", "line 1"),
        ("NA,NA\n3,4\n", "line 1"),
        ("#DIV/0!,2\n3,4\n", "line 1"),
        ("x;y\n1;2\n#N/A;#N/A\n", "line 3: column 1 holds \"#N/A\""),
        ("id\tx\ty\n1\t\t2\n2\t3\t4\n", "line 2: column 2 is empty"),
        ("name,x,y\na,1,2\nb,3,4\nTotal,4,6\n", "line 4: this row is the total"),
        ("1.5\n3,4\n", "line 1"),
        ("a,1.5\nb,3,4\n", "line 1"),
        ("1 2\n3 nan\n", "line 2: the coordinate NaN is not a finite number"),
        ("1 2\n1e999 0\n", "line 2: the coordinate inf"),
        ("1 2\n2e150 0\n", "line 2: the coordinate 2e150 is beyond"),
        ("x,y,note\n1,2,\"open\n3,4,b\n", "line 2: a quote is never closed"),
        ("x,y,note\n1,2,\"a\nb\"\n3,z,c\n", "line 4"),
        ("3\n1 2\n3 4\n", "line 1: the count line says 3 points, but 2 follow"),
        ("99999999999999999999\n1 2\n", "beyond the limit"),
        ("hello\n", "line 1: \"hello\" does not hold two numbers"),
        ("1,2\n\0\n", "line 2: a NUL byte"),
        ("PK\x03\x04", "workbook"),
    ] {
        let found = refusal(&Reader::new(), text);
        assert!(found.contains(expected), "{text:?}: {found}");
    }
}

#[test]
fn an_ambiguity_names_the_flag_that_settles_it() {
    let new = Reader::new;
    for (text, flag, reader, point) in [
        ("5 6 7\n8 9 1\n", "--x", new().x("3").y("1"), [7.0, 5.0]),
        ("x,y,east,north\n1,2,3,4\n", "--x", new().x("EAST").y("north"), [3.0, 4.0]),
        ("x,X,y\n1,2,3\n", "--x", new().x("X"), [2.0, 3.0]),
        ("1,234\t5\n", "--decimal", new().decimal(DecimalMark::Point), [1234.0, 5.0]),
        ("1,234\t5\n", "--decimal", new().decimal(DecimalMark::Comma), [1.234, 5.0]),
        ("1,5;2.500\n", "--decimal", new().decimal(DecimalMark::Comma), [1.5, 2500.0]),
        ("name,x,y\n#1,1,2\nb,3,4\n", "--comment", new().comment("#"), [3.0, 4.0]),
        ("Survey 2024\n1 2\n", "--skip-rows", new().skip_rows(1), [1.0, 2.0]),
        ("1:2\n", "--delimiter", new().delimiter(':'), [1.0, 2.0]),
    ] {
        assert!(refusal(&new(), text).contains(flag), "{text:?}");
        assert_eq!(reader.read(text.as_bytes()).unwrap().points()[0], point, "{text:?}");
    }
    assert!(
        refusal(&new().x("z"), "x,y\n1,2\n").contains("--x takes one of: \"x\", \"y\", a number")
    );
}

#[test]
fn grouped_thousands_that_show_themselves_are_read() {
    for text in ["\"1,234.5\",\"2,000\"\n", "1.234,5;2.000\n", "1 234,5;2 000\n"] {
        assert_eq!(
            Reader::new().read(text.as_bytes()).unwrap().points(),
            [[1234.5, 2000.0]],
            "{text}"
        );
    }
}

#[test]
fn an_endless_line_is_refused() {
    assert!(
        Reader::new()
            .read(std::io::repeat(b'7'))
            .unwrap_err()
            .to_string()
            .contains("line 1: the line is longer")
    );
    assert!(
        refusal(&Reader::new(), &format!("1,2\n{}\n", "7".repeat(MAX_LINE_BYTES + 1)))
            .contains("line 2: the line is longer")
    );
}

#[test]
fn edge_lists() {
    for text in [
        "0 1\n2 1\n",
        "0.0e+00 1.0e+00\n2.0e+00 1.0e+00\n",
        "source,target,length\n0,1,5\n2,1,1.5\n",
        "Links\n;Target;Source\n0;1;0\n1;1.0;2\n",
    ] {
        assert_eq!(read_edges(text.as_bytes(), 3).unwrap(), [(0, 1), (2, 1)], "{text}");
    }
    for (text, expected) in [
        ("0 1\n1 3\n", "line 2: the index 3 is out of range"),
        ("0 1\n-1 2\n", "line 2: the index -1 is out of range"),
        ("source,target\n\n2,2\n", "line 3: the edge 2–2 is a loop"),
        ("0 1\n1\n", "line 2"),
        ("0 1\n#REF! 2\n", "line 2"),
        ("0 1\n0 1 2\n", "line 2"),
        ("0 1\n0.5 2\n", "line 2"),
        ("a b\n0 1\n", "line 1"),
    ] {
        assert!(
            read_edges(text.as_bytes(), 3).unwrap_err().to_string().contains(expected),
            "{text}"
        );
    }
}
