//! Fuzzes the readers of points, obstacles, LEF and DEF.
#![no_main]

#[path = "../crates/formats/tests/formats/hostile.rs"]
mod hostile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    hostile::exercise(bytes);
});
