//! The construction, against its definition and the lemmas.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    spanner_oracle::soak::verify(&spanner_fuzz::points(bytes)).unwrap();
});
