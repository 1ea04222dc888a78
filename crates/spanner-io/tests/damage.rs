//! Damaged input gives points or an error, and never a panic or a hang.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use spanner_io::{InputFormat, Link, Listing, OutputFormat, Reader, read_edges};

const SAMPLES: [&[u8]; 9] = [
    b"sep=;\r\nTitle\r\n3\r\nname;lat;lon\r\n\"a;\"\"b\";1,5;2\r\n# c\r\nb\xe9;3;4,25\r\nc;5;6\r\n",
    b"# x y\n1 \"two words\" 1.5 2 # remark\n2 b 3e5 -4\n",
    b"\xff\xfex\0,\0y\0\n\x001\0,\x002\0\n\0",
    b",0,1\n0,\"1,234.5\",2\n1,3,4\n",
    b"source,target\n0,1\n1,2\n",
    b"NAME: a\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n01 1.30 2\n02 3 4\nEOF\n",
    br#"{"points":[{"x":1,"y":"2","id":"a"},[3,4]]}"#,
    br#"{"crs":{},"features":[{"type":"Feature","properties":{"name":1},"geometry":{"type":"MultiPoint","coordinates":[[1,2]]}}]}"#,
    b"\x93NUMPY\x01\x00\x37\x00{'descr':'<i2','fortran_order':False,'shape':(2,2),}  \n\x01\0\x02\0\x03\0\x04\0",
];

const PIECES: [&str; 14] =
    ["\"", "\n", ",", ";", " ", "#", "[", "{", "é", "−", "1e999", "99999999999", "sep=", "\0"];

#[test]
fn damaged_files() {
    use InputFormat::*;
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    for sample in SAMPLES {
        assert!(Reader::new().read(sample).is_ok(), "{}", sample.escape_ascii());
        let mut accepted = 0;
        for _ in 0..1500 {
            let mut file = sample.to_vec();
            for _ in 0..rng.random_range(1..4) {
                let at = rng.random_range(0..=file.len());
                let end = file.len().min(at + rng.random_range(0..6));
                let piece = match rng.random_range(0..5) {
                    0 => vec![],
                    1 => vec![rng.random()],
                    3 => (at..end).map(|_| rng.random()).collect(),
                    2 => file[at / 2..at].to_vec(),
                    _ => PIECES[rng.random_range(0..PIECES.len())].into(),
                };
                file.splice(at..end, piece);
            }
            let forced = Reader::new()
                .input_format([Table, Tsplib, Json, GeoJson, Npy][rng.random_range(0..5)]);
            for reader in
                [Reader::new(), forced, Reader::new().x("2").y("y").label("1").skip_rows(1)]
            {
                let Ok(sites) = reader.read(&file[..]).inspect(|_| accepted += 1) else {
                    continue;
                };
                assert!(sites.points().iter().flatten().all(|value| value.abs() <= 1e150));
                assert!(sites.labels().is_none_or(|labels| labels.len() == sites.points().len()));
                let links: Vec<_> =
                    (1..sites.points().len()).map(|i| Link::new(0, i, 1.0, "1")).collect();
                let mut json = Vec::new();
                Listing::new(&sites, &links, "step")
                    .write(OutputFormat::GeoJson, &mut json)
                    .unwrap();
                serde_json::from_slice::<serde_json::Value>(&json).unwrap();
            }
            assert!(
                read_edges(&file[..], 3)
                    .unwrap_or_default()
                    .iter()
                    .all(|&(a, b)| a != b && a.max(b) < 3)
            );
        }
        // Some damage is harmless, so the checks on what was read did run.
        assert!(accepted > 50, "{accepted}: {}", sample.escape_ascii());
    }
}
