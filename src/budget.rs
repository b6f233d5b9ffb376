//! What a solver may spend, and how it is watched and stopped.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The memory that a search may take unless the caller says otherwise: 2 GiB, less one byte so
/// that it fits a 32-bit `isize`.
const DEFAULT_MEMORY_LIMIT: usize = i32::MAX as usize;

/// More threads than this only add memory and scheduling cost.
const MAX_THREADS: usize = 256;

/// The time, memory, threads and seed of one solver run.
///
/// The default has no deadline, 2 GiB for searches, one thread and seed 0.
///
/// ```
/// use std::time::Duration;
/// use tenfold::Budget;
///
/// let budget = Budget::default().with_time_limit(Duration::from_secs(5)).with_threads(2);
/// assert!(!budget.is_spent());
/// ```
#[derive(Clone)]
#[must_use]
pub struct Budget {
    deadline: Option<Instant>,
    memory_limit: usize,
    threads: usize,
    seed: u64,
    cancel: Cancel,
    watcher: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            deadline: None,
            memory_limit: DEFAULT_MEMORY_LIMIT,
            threads: 1,
            seed: 0,
            cancel: Cancel::default(),
            watcher: None,
        }
    }
}

impl Budget {
    /// Ends the run `limit` after this call.
    pub fn with_time_limit(mut self, limit: Duration) -> Self {
        self.deadline = Instant::now().checked_add(limit);
        self
    }

    /// Ends the run at `deadline`.
    pub fn with_deadline(mut self, deadline: Instant) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Caps, in bytes, the tables of an exact solver.
    pub fn with_memory_limit(mut self, bytes: usize) -> Self {
        self.memory_limit = bytes;
        self
    }

    /// Lets a solver use this many threads, clamped to 1..=256.
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = threads.clamp(1, MAX_THREADS);
        self
    }

    /// Seeds the randomised parts of a solver.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Ends the run when `cancel` is triggered.
    pub fn with_cancel(mut self, cancel: Cancel) -> Self {
        self.cancel = cancel;
        self
    }

    /// Calls `watcher`, from any thread, when an anytime solver improves its answer or its bound.
    pub fn with_progress(mut self, watcher: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.watcher = Some(Arc::new(watcher));
        self
    }

    /// Whether the deadline has passed or the run was cancelled. Reads the clock.
    #[must_use]
    pub fn is_spent(&self) -> bool {
        self.check().is_err()
    }

    /// The time left, or `None` without a deadline.
    #[must_use]
    pub fn remaining(&self) -> Option<Duration> {
        let deadline = self.deadline?;
        Some(deadline.saturating_duration_since(Instant::now()))
    }

    pub(crate) fn check(&self) -> Result<(), OutOfBudget> {
        if self.cancel.is_cancelled() {
            Err(OutOfBudget::Cancelled)
        } else if self.remaining() == Some(Duration::ZERO) {
            Err(OutOfBudget::Time)
        } else {
            Ok(())
        }
    }

    /// Fails if tables of `bytes` in all would pass the memory limit.
    pub(crate) fn check_memory(&self, bytes: usize) -> Result<(), OutOfBudget> {
        if bytes > self.memory_limit {
            return Err(OutOfBudget::Memory);
        }
        Ok(())
    }

    /// A table of `length` copies of `value`, if time and memory allow it.
    pub(crate) fn table<T: Clone>(&self, length: usize, value: T) -> Result<Vec<T>, OutOfBudget> {
        self.collect(std::iter::repeat_n(value, length))
    }

    /// The items as a table, if time and memory allow it.
    pub(crate) fn collect<T>(
        &self,
        items: impl ExactSizeIterator<Item = T>,
    ) -> Result<Vec<T>, OutOfBudget> {
        let mut table = self.room_for(items.len())?;
        table.extend(items);
        Ok(table)
    }

    /// An empty table that takes `length` items without growing, if time and memory allow it.
    pub(crate) fn room_for<T>(&self, length: usize) -> Result<Vec<T>, OutOfBudget> {
        self.check()?;
        self.check_memory(length.saturating_mul(size_of::<T>()))?;
        let mut table = Vec::new();
        table.try_reserve_exact(length).map_err(|_| OutOfBudget::Memory)?;
        Ok(table)
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads
    }

    pub(crate) fn seed(&self) -> u64 {
        self.seed
    }

    pub(crate) fn report(&self, objective: u64, bound: u64) {
        if let Some(watcher) = &self.watcher {
            watcher(Progress { objective, bound });
        }
    }

    /// The budget of a subproblem: `share` of the time left, and no progress reports.
    pub(crate) fn portion(&self, share: f64) -> Self {
        let mut part = self.clone();
        part.watcher = None;
        match self.remaining() {
            Some(left) if share < 1.0 => part.with_time_limit(left.mul_f64(share.max(0.0))),
            _ => part,
        }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("deadline", &self.deadline)
            .field("memory_limit", &self.memory_limit)
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}

/// A switch that stops a run from another thread. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Asks every run that holds this switch to stop. Anytime solvers return their best answer.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Cancel::cancel`] was called.
    #[must_use]
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The state of an anytime solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The value of the best answer so far.
    pub objective: u64,
    /// A proven bound on the optimum: lower when minimising, upper when maximising.
    pub bound: u64,
}

/// An exact solver stopped without an answer. This says nothing about whether one exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OutOfBudget {
    /// The deadline passed.
    #[error("the time limit ran out before an answer was found")]
    Time,
    /// The search outgrew its memory limit.
    #[error("the memory limit ran out before an answer was found")]
    Memory,
    /// The run was cancelled.
    #[error("the run was interrupted before an answer was found")]
    Cancelled,
}
