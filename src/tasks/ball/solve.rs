//! The search.

use super::{Instance, Reason, Solution};
use crate::task::Outcome;
use crate::{Budget, OutOfBudget};

/// Gives up at once.
///
/// # Errors
/// Always.
pub fn solve(_: &Instance, _: &Budget) -> Result<Outcome<Solution, Reason>, OutOfBudget> {
    Err(OutOfBudget::Time)
}
