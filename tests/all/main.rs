//! The tests of the tasks and of the command, in one binary so that they are linked once.
#![cfg(feature = "cli")]

mod budget;
mod cli;
mod common;
mod draw;
mod generate;
mod hostile;
#[cfg(unix)]
mod judge;
mod layout;
mod mosaic;
mod points;
mod reading;
mod suites;
mod tasks;
