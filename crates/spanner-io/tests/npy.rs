//! NumPy arrays.

use spanner_io::{ReadError, Reader, Sites};

fn read(descr: &str, order: &str, shape: &str, data: &[u8]) -> Result<Sites, ReadError> {
    let header =
        format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    let file =
        [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data];
    Reader::new().read(&file.concat()[..])
}

#[test]
fn every_type_and_order_gives_the_same_points() {
    for (descr, order, data) in [
        ("<f8", "False", [1.0, -2.0, 3.0, 4.0].map(f64::to_le_bytes).concat()),
        (">f8", "True", [1.0, 3.0, -2.0, 4.0].map(f64::to_be_bytes).concat()),
        ("<f4", "False", [1.0, -2.0, 3.0, 4.0].map(f32::to_le_bytes).concat()),
        ("<i8", "False", [1, -2, 3, 4].map(i64::to_le_bytes).concat()),
        (">i2", "False", [1, -2, 3, 4].map(i16::to_be_bytes).concat()),
    ] {
        assert_eq!(
            read(descr, order, "2, 2", &data).unwrap().points(),
            [[1.0, -2.0], [3.0, 4.0]],
            "{descr}"
        );
    }
    assert_eq!(read("|u1", "False", "1, 2", &[255, 0]).unwrap().points(), [[255.0, 0.0]]);
}

#[test]
fn faults_are_named() {
    for (descr, shape, data, expected) in [
        ("<f8", "2, 3", vec![0; 48], "shape \"(2, 3)\""),
        ("<f8", "4,", vec![0; 32], "not (n, 2)"),
        ("<f8", "1000000000, 2", vec![0; 16], "but 16 follow"),
        ("<f8", "99999999999999999999, 2", vec![], "beyond the limit"),
        ("|O", "1, 2", vec![], "the type"),
        (
            "<f8",
            "2, 2",
            [0.0, 0.0, f64::NAN, 0.0].map(f64::to_le_bytes).concat(),
            "point 1: the coordinate NaN",
        ),
        ("<i8", "1, 2", [0, (1 << 53) + 1].map(i64::to_le_bytes).concat(), "no exact float"),
    ] {
        let found = read(descr, "False", shape, &data).unwrap_err().to_string();
        assert!(found.contains(expected), "{found}");
    }
    let huge_header = Reader::new().read(&b"\x93NUMPY\x02\x00\xff\xff\xff\xff"[..]);
    assert!(huge_header.unwrap_err().to_string().contains("longer than the limit"));
}
