//! The reader of GraphML.
#![no_main]

use spanner_io::InputFormat;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    spanner_fuzz::read_and_write(InputFormat::GraphMl, bytes);
    spanner_fuzz::read_and_write(
        InputFormat::GraphMl,
        &[b"\0<graphml>", bytes, b"</graphml>"].concat(),
    );
});
