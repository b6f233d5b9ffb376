//! What the exact searches have in common: they can take turns.

use tenfold_core::{OutOfBudget, Run};

use crate::incumbent::Incumbent;

/// An exhaustive search of a corridor for the shortest affordable route under a target.
pub(crate) trait Method {
    /// Goes on for one turn, and tells the incumbent what it finds. Says whether it is complete.
    fn run(&mut self, turn: Turn, incumbent: &mut Incumbent) -> Result<bool, OutOfBudget>;
}

/// An allowance of simple operations. It is counted, not timed, so every run takes the same course.
pub(crate) struct Turn<'m> {
    left: usize,
    run: &'m Run,
}

impl<'m> Turn<'m> {
    pub fn new(operations: usize, run: &'m Run) -> Self {
        Self { left: operations, run }
    }

    #[inline]
    pub fn spend(&mut self, operations: usize) -> Result<(), OutOfBudget> {
        self.left = self.left.saturating_sub(operations);
        self.run.tick(operations)
    }

    pub fn is_over(&self) -> bool {
        self.left == 0
    }
}
