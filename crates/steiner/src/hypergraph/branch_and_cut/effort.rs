//! What a part of the search may spend.

use tenfold_core::Run;

/// The caller's budget, and a count of steps that makes a limit repeatable.
pub(super) struct Effort<'a> {
    pub(super) run: &'a Run,
    max_steps: u64,
    pub(super) spent: u64,
    /// How many searches this one is a heuristic of.
    pub(super) depth: u32,
}

impl<'a> Effort<'a> {
    pub(super) fn new(run: &'a Run, max_steps: u64) -> Self {
        Self { run, max_steps, spent: 0, depth: 0 }
    }

    /// A fresh count that may use all that is left.
    pub(super) fn fork(&self) -> Self {
        Self { max_steps: self.max_steps.saturating_sub(self.spent), spent: 0, ..*self }
    }

    /// A fresh count of at most `max_steps`, for a search that serves as a heuristic.
    pub(super) fn nested(&self, max_steps: u64) -> Self {
        let mut nested = self.fork();
        nested.max_steps = nested.max_steps.min(max_steps);
        nested.depth += 1;
        nested
    }

    /// A fresh count of `max_steps`, however few are left of this one.
    pub(super) fn afresh(&self, max_steps: u64) -> Self {
        Self { max_steps, spent: 0, ..*self }
    }

    pub(super) fn threads(&self) -> usize {
        if self.depth == 0 { self.run.threads() } else { 1 }
    }

    pub(super) fn spend(&mut self, steps: u64) {
        self.spent += steps;
    }

    pub(super) fn is_spent(&self) -> bool {
        self.spent >= self.max_steps || self.run.is_spent()
    }
}
