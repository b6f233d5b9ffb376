//! Shares the nets of a batch among threads, and puts their answers in order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use tenfold_core::{Budget, Run, threads};

use super::input::Nets;
use super::large;
use super::output::Trees;
use super::pin::Pin;
use super::worker::{Want, Worker};

/// Fewer pins than this, even in the slowest small nets, do not repay the start of a thread.
const PINS_PER_THREAD: usize = 512;

/// A block has about this many pins at most, so that its answers stay in the cache.
const PINS_PER_BLOCK: usize = 8192;

/// A thread gets at least this many blocks, so that all threads end at about the same time.
const BLOCKS_PER_THREAD: usize = 16;

/// The most that a further thread holds: the memory of its search, and some blocks.
const BYTES_PER_THREAD: usize = 2 << 20;

/// Replaces `answers` by those for `nets`.
pub(super) fn solve<P: Pin>(
    nets: Nets<P>,
    want: Want,
    budget: &Budget,
    worker: &mut Worker,
    answers: &mut Trees<P>,
) {
    let pins = nets.pins_of(0..nets.len());
    want.reset(answers, nets.len(), pins.len());
    // Starting a run takes longer than solving a tiny net.
    if nets.len() == 1 && pins.len() <= 6 && !budget.is_spent() {
        worker.answer(pins, want, None, answers);
        return;
    }
    let run = &Run::start(budget);
    // Work must be counted in one order, or the limit would not fall on the same net each time.
    let threads = if run.work_left().is_some() { 1 } else { run.threads() };
    let helpers = (threads - 1).min(pins.len() / PINS_PER_THREAD).min(nets.len() / 2);
    let helpers = helpers.min(run.memory_left() / BYTES_PER_THREAD);
    let declined = if helpers > 0
        && let Ok(_charge) = run.charge(helpers * BYTES_PER_THREAD)
    {
        share(nets, want, helpers + 1, run, answers)
    } else {
        worker.solve((nets, 0..nets.len()), want, run, answers)
    };
    if !declined.is_empty() {
        answers.fill_in(&declined, &large::solve(nets, &declined, want, threads, run));
    }
}

/// Solves blocks of nets on some threads, and returns the nets that were declined.
fn share<P: Pin>(
    nets: Nets<P>,
    want: Want,
    threads: usize,
    run: &Run,
    answers: &mut Trees<P>,
) -> Vec<usize> {
    let pins = nets.pins_of(0..nets.len()).len();
    let size = nets.len().div_ceil((pins / PINS_PER_BLOCK).max(threads * BLOCKS_PER_THREAD));
    let next = AtomicUsize::new(0);
    let queue = Mutex::new(Queue { answers, early: BTreeMap::new(), spare: Vec::new() });
    let declined = threads::map(threads, vec![(); threads], |()| {
        let (mut worker, mut block, mut declined) = (Worker::default(), Trees::empty(), Vec::new());
        loop {
            let first = next.fetch_add(size, Ordering::Relaxed);
            if first >= nets.len() {
                return declined;
            }
            let range = first..nets.len().min(first + size);
            want.reset(&mut block, range.len(), nets.pins_of(range.clone()).len());
            declined.extend(worker.solve((nets, range), want, run, &mut block));
            block = queue.lock().unwrap_or_else(PoisonError::into_inner).hand_in(first, block);
        }
    });
    let mut declined = declined.concat();
    declined.sort_unstable();
    declined
}

/// The answers so far, and the blocks that wait for an earlier one.
struct Queue<'a, P: Pin> {
    answers: &'a mut Trees<P>,
    /// By their first net.
    early: BTreeMap<usize, Trees<P>>,
    spare: Vec<Trees<P>>,
}

impl<P: Pin> Queue<'_, P> {
    /// Takes the block that starts at net `first`, and gives memory for another.
    fn hand_in(&mut self, first: usize, block: Trees<P>) -> Trees<P> {
        self.early.insert(first, block);
        while let Some(block) = self.early.remove(&self.answers.len()) {
            self.answers.append(&block);
            self.spare.push(block);
        }
        self.spare.pop().unwrap_or_else(Trees::empty)
    }
}
