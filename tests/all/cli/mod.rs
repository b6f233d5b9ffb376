//! The real binary: its commands, files and exit codes, and the commands that the docs show.

mod commands;
#[cfg(unix)]
mod docs;
mod files;
#[cfg(unix)]
mod limits;
