//! The nets of a batch that need the general engine, and how they share the time.
//!
//! They go smallest first. Each may take the part of the time left that its pins are of the pins
//! left, so one hard net cannot starve the others. A net that its share cut short starts again if
//! the others leave it a longer one.

use std::time::Duration;

use tenfold_core::{OutOfBudget, Run, Stop, threads};

use super::input::Nets;
use super::output::Trees;
use super::pin::Pin;
use super::tracing;
use super::worker::{Figures, Net, Want};
use crate::driver;
use crate::small::Topology;

/// No share is shorter. A few hundred random pins are proven in this time, and a much shorter turn
/// would yield nothing but a spanning tree.
const LEAST_SHARE: Duration = Duration::from_millis(20);

/// A net, and the best that is known about it.
struct Job<'a, P> {
    pins: &'a [P],
    best: Option<Figures>,
    tree: Topology,
    /// The time that the last attempt was given.
    share: Duration,
}

/// The answers for the nets with these `indices`, of which `threads` are solved at a time.
pub(super) fn solve<P: Pin>(
    nets: Nets<P>,
    indices: &[usize],
    want: Want,
    threads: usize,
    run: &Run,
) -> Trees<P> {
    let job = |&net: &usize| Job {
        pins: nets.net(net),
        best: None,
        tree: Topology::default(),
        share: Duration::ZERO,
    };
    let mut jobs: Vec<Job<P>> = indices.iter().map(job).collect();
    if nets.len() == 1 {
        jobs[0].attempt(run);
    } else {
        while round(&mut jobs, threads, run) && !run.is_spent() {}
    }
    let (mut answers, mut buffer) = (Trees::empty(), Vec::new());
    want.reset(&mut answers, jobs.len(), jobs.iter().map(|job| job.pins.len()).sum());
    for Job { pins, best, tree, .. } in jobs {
        let figures = best.expect("the first round attempts every net");
        let tree = (&tree.steiner_points[..], &tree.parents[..]);
        Net::new(pins, &mut buffer).record(figures, tree, want, &mut answers);
    }
    answers
}

/// Attempts each net that is new, or that would get more time than before. False if there was none.
fn round<P: Pin>(jobs: &mut [Job<P>], threads: usize, run: &Run) -> bool {
    let open = jobs.iter_mut().filter(|job| job.best.is_none_or(|best| best.stop == Stop::Time));
    let mut open: Vec<&mut Job<P>> = open.collect();
    open.sort_by_key(|job| job.pins.len());
    let threads = threads.min(open.len()).max(1);
    let inner = run.subproblem().with(|budget| budget.with_threads(run.threads() / threads));
    let mut pins_left: usize = open.iter().map(|job| job.pins.len()).sum();
    let parts = open.into_iter().map(|job| {
        let part = (job.pins.len() * threads) as f64 / pins_left as f64;
        pins_left -= job.pins.len();
        // Under a limit on work, the clock must decide nothing.
        (job, if run.work_left().is_some() { 1.0 } else { part.min(1.0) })
    });
    let attempted = threads::map(threads, parts.collect(), |(job, part)| {
        let Some(left) = inner.remaining() else {
            job.attempt(&inner);
            return false;
        };
        let share = left.mul_f64(part).max(LEAST_SHARE).min(left);
        let is_due = job.best.is_none() || share > job.share + job.share / 2;
        if is_due {
            job.share = share;
            job.attempt(&inner.holding_back(left.saturating_sub(share)));
        }
        is_due
    });
    attempted.contains(&true)
}

impl<P: Pin> Job<'_, P> {
    fn attempt(&mut self, run: &Run) {
        let mut buffer = Vec::new();
        let pins = Net::new(self.pins, &mut buffer).snapped;
        if run.check() == Err(OutOfBudget::Cancelled) {
            self.best = self.best.or_else(|| Some(Figures::of_chain(pins, &mut self.tree)));
            return;
        }
        let found =
            driver::solve(pins, &run.holding_back(tracing::TIME_PER_PIN * pins.len() as u32));
        let tree = tracing::topology(pins, &found.segments);
        let (mut length, mut bound) = (tree.length(pins), found.bound);
        bound = self.best.map_or(bound, |best| best.bound.max(bound));
        match self.best {
            Some(best) if best.length < length => length = best.length,
            _ => self.tree = tree,
        }
        self.best = Some(Figures::new(length, bound, found.stop));
    }
}
