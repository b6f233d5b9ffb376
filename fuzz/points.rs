//! Fuzzes the readers of `tenfold steiner`.
#![no_main]

#[path = "../tests/all/points/hostile.rs"]
mod hostile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    hostile::exercise(bytes);
});
