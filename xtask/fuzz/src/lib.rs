//! What the fuzz targets share.
#![forbid(unsafe_code)]

use spanner_io::{
    DecimalMark, EdgeReader, InputFormat, Link, Listing, OutputFormat, Reader, Surface,
};

/// Decodes a few points, in a form in which small changes make ties and near ties.
pub fn points(bytes: &[u8]) -> Vec<[f64; 2]> {
    let point = |bytes: &[u8]| {
        let [x, y, ulps] = [1, 2, 3].map(|i| bytes[i] as i8);
        let scale = [1.0, 1.0, 1.0, 5e-324, 1e-200, 1e-17, 1e15, 1e147][usize::from(bytes[0] % 8)];
        let height = [1.0, 3f64.sqrt()][usize::from(bytes[0] >> 3 & 1)];
        let nudged = |value: f64, ulps: i8| {
            (0..ulps.abs()).fold(value, |v, _| if ulps < 0 { v.next_down() } else { v.next_up() })
        };
        [nudged(f64::from(x) * scale, ulps % 4), nudged(f64::from(y) * height * scale, ulps / 32)]
    };
    bytes.chunks_exact(4).take(48).map(point).collect()
}

/// Reads a file, with options picked by its first byte, and writes whatever was read.
pub fn read_and_write(format: InputFormat, bytes: &[u8]) {
    let Some((options, file)) = bytes.split_first() else { return };
    let reader = Reader::new().input_format(format);
    let reader = match options % 8 {
        0 => Reader::new(),
        1 => reader.x("2").y("y").label("1"),
        2 => reader.surface(Surface::LonLat),
        3 => reader.decimal(DecimalMark::Comma).skip_rows(1).comment("é"),
        4 => reader.delimiter('§').encoding("utf-16"),
        5 => reader.skip_missing(true).keep_columns(true),
        _ => reader,
    };
    let Ok(sites) = reader.read(file) else { return };
    assert!(sites.labels().is_none_or(|labels| labels.len() == sites.points().len()));
    let spanner =
        spanner4::build(sites.points()).expect("a reader gives only points that can be built on");
    let links: Vec<_> =
        spanner.edges().map(|e| Link::new(e.source, e.target, e.length, e.step.name())).collect();
    for format in [OutputFormat::Json, OutputFormat::GraphMl, OutputFormat::GeoJson] {
        let mut file = Vec::new();
        Listing::new(&sites, &links, "step").write(format, &mut file).unwrap();
        let again = Reader::new().read(&file[..]).unwrap();
        assert_eq!(again.points(), sites.points());
        if !links.is_empty() {
            let pairs = EdgeReader::new().read(&file[..], &again).unwrap().pairs().to_vec();
            assert!(links.iter().map(|link| (link.source, link.target)).eq(pairs));
        }
    }
}
