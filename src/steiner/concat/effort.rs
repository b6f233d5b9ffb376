//! What a part of the search may spend.

use crate::Budget;

/// The caller's budget, and a count of pivots that makes a limit repeatable.
pub(super) struct Effort<'a> {
    pub(super) budget: &'a Budget,
    max_pivots: u64,
    pub(super) spent: u64,
    /// How many searches this one is a heuristic of.
    pub(super) depth: u32,
}

impl<'a> Effort<'a> {
    pub(super) fn new(budget: &'a Budget, max_pivots: u64) -> Self {
        Self {
            budget,
            max_pivots,
            spent: 0,
            depth: 0,
        }
    }

    /// A fresh count that may use all that is left.
    pub(super) fn fork(&self) -> Self {
        Self {
            max_pivots: self.max_pivots.saturating_sub(self.spent),
            spent: 0,
            ..*self
        }
    }

    /// A fresh count of at most `max_pivots`, for a search that serves as a heuristic.
    pub(super) fn nested(&self, max_pivots: u64) -> Self {
        let mut nested = self.fork();
        nested.max_pivots = nested.max_pivots.min(max_pivots);
        nested.depth += 1;
        nested
    }

    pub(super) fn threads(&self) -> usize {
        if self.depth == 0 {
            self.budget.threads()
        } else {
            1
        }
    }

    pub(super) fn spend(&mut self, pivots: u64) {
        self.spent += pivots;
    }

    /// Whether work that holds `bytes` of memory must stop.
    pub(super) fn is_spent(&self, bytes: usize) -> bool {
        self.spent >= self.max_pivots
            || self.budget.check_memory(bytes).is_err()
            || self.budget.is_spent()
    }
}
