//! Ten olympiad optimisation tasks and the engines behind them.

mod budget;
pub mod packing;
pub mod paths;
mod random;
mod simplex;
pub mod steiner;

pub use budget::{Budget, Cancel, OutOfBudget, Progress};
