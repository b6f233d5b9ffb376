//! The real binary: its commands, files and exit codes, and the commands that the docs show.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod commands;
#[cfg(unix)]
mod docs;
mod files;
#[cfg(unix)]
mod limits;
