//! What a solver returns.

use std::{fmt, io};

use serde::Serialize;
use tenfold_core::is_closed;

use crate::{OutOfBudget, Stop};

/// A solution with its value and the evidence for it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solved<S> {
    /// The value to minimise; 0 for the tasks that only ask for some solution.
    pub objective: u64,
    /// A proven lower bound on every solution's objective.
    pub bound: u64,
    /// The plan behind the objective.
    pub solution: S,
    /// Why the solver stopped.
    pub stop: Stop,
}

impl<S> Solved<S> {
    pub(crate) fn new(objective: u64, bound: u64, stop: Stop, solution: S) -> Self {
        let stop = if is_closed(bound, objective) { Stop::Proof } else { stop };
        Self { objective, bound, solution, stop }
    }

    pub(crate) fn optimal(objective: u64, solution: S) -> Self {
        Self::new(objective, objective, Stop::Proof, solution)
    }

    /// Whether the bound proves that nothing is better.
    pub fn is_optimal(&self) -> bool {
        self.objective == self.bound
    }
}

/// A solution, or the proof that there is none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome<S, R> {
    /// There is a solution.
    Solved(Solved<S>),
    /// There is none, for this reason.
    Infeasible(R),
}

impl<S, R> Outcome<S, R> {
    pub(crate) fn optimal(objective: u64, solution: S) -> Self {
        Self::Solved(Solved::optimal(objective, solution))
    }

    /// The objective, if there is a solution.
    pub fn objective(&self) -> Option<u64> {
        self.solved().map(|solved| solved.objective)
    }

    /// The solution with its objective and bound, if there is one.
    pub fn solved(&self) -> Option<&Solved<S>> {
        match self {
            Self::Solved(solved) => Some(solved),
            Self::Infeasible(_) => None,
        }
    }

    pub(crate) fn without_plan(self) -> Outcome<(), R> {
        match self {
            Self::Solved(solved) => {
                Outcome::Solved(Solved::new(solved.objective, solved.bound, solved.stop, ()))
            }
            Self::Infeasible(reason) => Outcome::Infeasible(reason),
        }
    }
}

/// The reason type of a task that always has a solution.
#[derive(Serialize)]
pub(crate) enum Never {}

impl fmt::Display for Never {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

/// Why a result was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The solver stopped without an answer.
    #[error(transparent)]
    OutOfBudget(#[from] OutOfBudget),
    /// Writing failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}
