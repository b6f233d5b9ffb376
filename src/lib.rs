//! Ten olympiad optimisation tasks and the engines behind them.

mod budget;
#[cfg(feature = "draw")]
mod canvas;
mod meter;
pub mod packing;
pub mod paths;
mod random;
mod simplex;
pub mod steiner;
mod task;
pub mod tasks;
mod text;

pub use budget::{Budget, Cancel, OutOfBudget, Progress};
