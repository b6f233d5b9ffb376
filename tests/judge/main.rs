//! `judge`, `stress`, `export` and the protocols, through the real binary.
#![cfg(all(feature = "cli", unix))]

#[path = "../common/mod.rs"]
mod common;
mod desk;
mod export;
mod languages;
#[cfg(target_os = "linux")]
mod misbehaving;
mod protocols;
mod scoring;
mod stress;
