//! `judge`, `stress`, `export` and the protocols, through the real binary.

mod cases;
mod check;
mod desk;
mod export;
mod folders;
mod languages;
#[cfg(target_os = "linux")]
mod misbehaving;
mod protocols;
mod scoring;
mod show;
mod sources;
mod stress;
