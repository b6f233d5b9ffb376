//! One thread's work: a part of a file is read, solved and put into words.

use std::time::Duration;

use tenfold::Budget;
use tenfold::steiner::Point;
use tenfold::steiner::nets::{self, Nets, Solver};
use tenfold_formats::Fault;
use tenfold_formats::netlist::Batch;
use tenfold_formats::netlist::FilePin;
use tenfold_formats::netlist::Group;
use tenfold_formats::points::Part;

use super::records::{Records, Wants};
use super::tally::Tally;

/// What each net may take.
#[derive(Clone)]
pub(super) struct Limits {
    pub(super) budget: Budget,
    pub(super) time: Option<Duration>,
    pub(super) work: Option<u64>,
}

impl Limits {
    /// Small nets are solved many to a call, and pool their limits.
    fn of(&self, nets: usize) -> Budget {
        let mut budget = self.budget.clone();
        if let Some(time) = self.time {
            budget = budget.with_time_per_run(time.saturating_mul(nets as u32));
        }
        if let Some(work) = self.work {
            budget = budget.with_work_limit(work.saturating_mul(nets as u64));
        }
        budget
    }
}

#[derive(Default)]
pub(super) struct Solved {
    pub(super) records: Records,
    pub(super) tally: Tally,
    /// What ends the file after these nets.
    pub(super) fault: Option<Fault>,
}

pub(super) struct Worker {
    limits: Limits,
    wants: Wants,
    exact: Solver<Point>,
    float: Solver<[f64; 2]>,
}

impl Worker {
    pub(super) fn new(limits: Limits, wants: Wants) -> Self {
        Self { limits, wants, exact: Solver::new(), float: Solver::new() }
    }

    pub(super) fn solve(&mut self, part: Part) -> Solved {
        let (netlist, fault) = part.read();
        let mut solved = Solved { fault, ..Solved::default() };
        for group in &netlist.groups {
            let budget = self.limits.of(group.net_count());
            match group {
                Group::Exact(batch) => solved.add(batch, &mut self.exact, &budget, self.wants),
                Group::Float(batch) => {
                    solved.add(batch, &mut self.float, &budget, self.wants);
                    solved.tally.rounded += group.net_count() as u64;
                }
            }
        }
        solved
    }
}

impl Solved {
    fn add<P: FilePin>(
        &mut self,
        batch: &Batch<P>,
        solver: &mut Solver<P>,
        budget: &Budget,
        wants: Wants,
    ) {
        let nets =
            Nets::new(&batch.pins, &batch.starts).expect("the readers keep to the engine's limits");
        let (lengths, bounds, stops) = if wants.trees() {
            let trees = solver.trees(nets, budget);
            for (tree, label) in trees.iter().zip(&batch.labels) {
                self.records.add_tree(&tree, label, wants);
            }
            (&trees.lengths, &trees.bounds, &trees.stops)
        } else {
            let lengths = solver.lengths(nets, budget);
            (&lengths.lengths, &lengths.bounds, &lengths.stops)
        };
        for (net, (pins, label)) in nets.iter().zip(&batch.labels).enumerate() {
            let value = |length| P::length(length, &label.grid);
            self.records.add_length(value(lengths[net]));
            self.tally.count(pins.len(), value(lengths[net]), value(bounds[net]), stops[net]);
            if wants.saving {
                self.tally.spanning += value(nets::spanning_length(pins));
            }
        }
    }
}
