//! The exact method, for up to [`MAX_TERMINALS`] terminals. It ignores the limits on paths, unless they
//! allow no detour at all.
//!
//! It shrinks the net, and then runs a Dreyfus-Wagner program on the Hanan grid of what is left. For
//! more than a few terminals it first finds a shortest tree, which is often the answer, and otherwise
//! lets the program drop nearly all its subsets. O(3ⁿn²) at worst. It is tested against a plain
//! Dreyfus-Wagner program.

#![allow(
    clippy::inline_always,
    reason = "only what is inlined gets the instructions chosen at run time"
)]
#![allow(clippy::needless_range_loop, reason = "a loop over lanes indexes several arrays alike")]

mod grid;
mod program;
mod pruning;
mod sets;
mod shrink;

use tenfold_core::{OutOfBudget, Run};

use super::params::Params;
use super::problem::{Cost, Problem};
use super::shortest::{Importer, SMALL_BITS, Stretched};
use super::topology::Topology;
use crate::{Point, small};
use program::Program;
use pruning::Allowance;
use shrink::Core;

/// The most terminals. Their subsets are numbered in 16 bits, and a row of the grid is one vector.
pub(super) const MAX_TERMINALS: usize = 16;

/// Memory that serves one problem after another.
#[derive(Default)]
pub(super) struct Exact {
    core: Core,
    /// The best tree on the core.
    tree: Topology,
    program: Program,
    small: small::Solver,
    shortest: small::Topology,
    importer: Importer,
    points: Vec<Point>,
}

impl Exact {
    /// Makes `tree` optimal for a problem of up to 12 terminals, whatever the limits of the run.
    pub(super) fn solve(
        &mut self,
        problem: &Problem,
        tree: &mut Topology,
        params: &Params,
        run: &Run,
    ) {
        let outcome = self.search(problem, tree, params, run, |_| Ok(()));
        outcome.expect("there is room for all subsets of 12 terminals");
    }

    /// Makes `tree` optimal, unless the run ends or there are too many subsets.
    pub(super) fn try_solve(
        &mut self,
        problem: &Problem,
        tree: &mut Topology,
        params: &Params,
        run: &Run,
    ) -> Result<(), OutOfBudget> {
        run.check()?;
        // A growing list may hold twice what it fills.
        let _charge = run.charge(2 * program::MAX_BYTES)?;
        let outcome = self.search(problem, tree, params, run, Run::check);
        self.program = Program::default();
        outcome
    }

    fn search(
        &mut self,
        problem: &Problem,
        tree: &mut Topology,
        params: &Params,
        run: &Run,
        check: fn(&Run) -> Result<(), OutOfBudget>,
    ) -> Result<(), OutOfBudget> {
        tree.reset(problem);
        self.core.shrink(problem, tree, params.shrinks);
        let terminals = self.core.problem.terminals.len();
        if terminals == 1 {
            self.core.graft(None, tree);
            return Ok(());
        }
        let pace = |steps| {
            run.spend(steps);
            check(run)
        };
        let wire = if terminals < params.pruned_from { None } else { self.shortest_tree(run) };
        let core = &self.core.problem;
        if let Some(wire) = wire {
            // The cost of a tree need not be known: any guess at which the program finds one is right.
            let mut gap = wire / Cost::from(params.first_gap_divisor) + 1;

            let mut allowance = None;
            while self.tree.cost > wire {
                let allowance = allowance.get_or_insert_with(|| Allowance::pruning(core, wire));
                let is_last = wire + 2 * gap >= self.tree.cost;
                allowance.gap = if is_last { self.tree.cost - 1 - wire } else { gap };
                if self.program.run(core, allowance, &mut self.tree, &pace)? || is_last {
                    break;
                }
                gap *= 2;
            }
        } else {
            let found =
                self.program.run(core, &Allowance::unlimited(core), &mut self.tree, &pace)?;
            assert!(found, "a star is within the allowance");
        }
        self.core.graft(Some(&self.tree), tree);
        Ok(())
    }

    /// Takes a tree of the cheapest wire on the core, and returns a bound on the price of any wire. `None`
    /// if the solver for small nets declines.
    fn shortest_tree(&mut self, run: &Run) -> Option<Cost> {
        let stretched = Stretched::new(&self.core.problem, SMALL_BITS);
        self.points.clear();
        self.points.extend(stretched.points());
        let length = self.small.tree(&self.points, &mut self.shortest);
        run.spend(self.small.take_steps());
        let wire = stretched.bound(length?);
        self.importer.import(&self.core.problem, &self.shortest.parents, &mut self.tree);
        Some(wire)
    }
}
