//! The reader of edge lists.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let edges = spanner_io::read_edges(bytes, 10).unwrap_or_default();
    assert!(edges.iter().all(|&(a, b)| a != b && a.max(b) < 10));
});
