//! The reader of NumPy arrays, on raw bytes and behind a sound preamble.
#![no_main]

use spanner_io::InputFormat;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    spanner_fuzz::read_and_write(InputFormat::Npy, bytes);
    let header = bytes.iter().position(|&byte| byte == b'}').unwrap_or(0) as u16;
    let file = [b"\0\x93NUMPY\x01\0", &header.to_le_bytes()[..], bytes].concat();
    spanner_fuzz::read_and_write(InputFormat::Npy, &file);
});
