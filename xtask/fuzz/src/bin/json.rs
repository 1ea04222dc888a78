//! The reader of JSON and GeoJSON.
#![no_main]

use spanner_io::InputFormat;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| spanner_fuzz::read_and_write(InputFormat::Json, bytes));
