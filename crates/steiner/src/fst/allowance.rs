//! Keeps the generation of full Steiner trees within its means.
//!
//! Some inputs, such as two long diagonal rows, have a quadratic number of candidates or more. The
//! allowance then cuts the search short, and remembers that it did.

use std::ops::ControlFlow;

use tenfold_core::{Charge, Run};

use super::list::{Coverage, SHORT_TERMINALS};
use crate::hypergraph::Hypergraph;

/// The most terminals in a listed comb, which is also the depth of the recursion. Combs on random
/// points stay under 30.
const MAX_TERMINALS: usize = 512;

/// A comb of k terminals has k² terms in the linear program. Long combs are listed while they have
/// no more than so many terms, and so many for each root: five times what random points take.
const SPARE_TERMS: usize = 150_000;
const TERMS_PER_ROOT: usize = 80;

/// The steps that each root adds to a capped allowance: three times what random points take.
const STEPS_PER_ROOT: usize = 1_000;

/// The allowance at the start, and its ceiling: enough for the worst inputs of contest size tried.
const SPARE_STEPS: usize = 20_000_000;

/// The budget is checked after this many steps, which take well under a millisecond.
const STEPS_PER_CHECK: u64 = 20_000;

/// The steps in a microsecond, which is the budget's unit of work.
pub(super) const STEPS_PER_MICROSECOND: u64 = 150;

/// What a root costs besides its search.
const SWEEP_STEPS: usize = 20;

/// What is stored is charged this many times: a vector may have twice the room that it uses, and
/// the steps that choose among the combs need as much again.
const STORAGE_FACTOR: usize = 4;

/// How much work the generation may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// A constant amount per terminal.
    Linear,
    /// Whatever the budget allows.
    Unlimited,
}

pub(super) struct Allowance<'a> {
    run: &'a Run,
    scope: Scope,
    spare: usize,
    spare_terms: usize,
    steps: u64,
    max_steps: u64,
    next_check: u64,
    bytes: usize,
    charge: Charge,
    is_spent: bool,
    coverage: Coverage,
}

impl<'a> Allowance<'a> {
    /// An allowance of at most `max_steps`, for a search that starts with tables of `bytes`.
    pub(super) fn new(run: &'a Run, scope: Scope, max_steps: u64, bytes: usize) -> Self {
        Self {
            run,
            scope,
            spare: SPARE_STEPS,
            spare_terms: SPARE_TERMS,
            steps: 0,
            max_steps,
            next_check: 0,
            bytes,
            charge: run.empty_charge(),
            is_spent: false,
            coverage: Coverage::All,
        }
    }

    /// Whether the current root may take these steps.
    pub(super) fn allows(&mut self, steps: usize) -> bool {
        self.steps += steps as u64;
        if self.steps >= self.next_check {
            self.next_check = self.steps + STEPS_PER_CHECK;
            self.is_spent |= self.steps > self.max_steps
                || self.run.is_spent()
                || self.charge.resize(self.bytes).is_err();
        }
        if self.scope == Scope::Linear {
            self.spare = self.spare.saturating_sub(steps);
        }
        self.grant(self.spare > 0 && !self.is_spent, Coverage::None)
    }

    /// Whether a comb may grow to this many terminals.
    pub(super) fn allows_size(&mut self, terminals: usize) -> bool {
        let is_frugal = self.spare < SPARE_STEPS / 100
            || self.spare_terms == 0
            || self.coverage < Coverage::All;
        self.grant(
            terminals <= if is_frugal { SHORT_TERMINALS } else { MAX_TERMINALS },
            Coverage::Short,
        )
    }

    fn grant(&mut self, is_granted: bool, otherwise: Coverage) -> bool {
        if !is_granted {
            self.coverage = self.coverage.min(otherwise);
        }
        is_granted
    }

    /// Notes that a comb of this many terminals is kept.
    pub(super) fn store_comb(&mut self, terminals: usize) {
        self.store(Hypergraph::bytes_for(1, terminals));
        if terminals > SHORT_TERMINALS {
            self.spare_terms = self.spare_terms.saturating_sub(terminals.pow(2));
        }
    }

    /// Notes that `bytes` more are kept.
    pub(super) fn store(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_add(STORAGE_FACTOR * bytes);
    }

    /// The steps taken, and what the refusals leave of the list.
    pub(super) fn finish(self) -> (u64, Coverage) {
        (self.steps, self.coverage)
    }

    /// Whether a sweep goes on.
    pub(super) fn next_root(&mut self) -> ControlFlow<()> {
        self.spare = (self.spare + STEPS_PER_ROOT).min(SPARE_STEPS);
        self.spare_terms += TERMS_PER_ROOT;
        if self.allows(SWEEP_STEPS) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}
