//! Readers of the files that people bring to Tenfold.
//!
//! The command `tenfold` is their main user, and this interface may change between releases.

pub mod points;
