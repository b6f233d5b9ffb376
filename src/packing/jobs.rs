//! Work on windows of the layout, shared among threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::dive::Dive;
use super::frame::Frame;
use super::layout::Layout;
use super::market::Market;
use super::polish::Polish;
use crate::random::Random;
use crate::{Budget, OutOfBudget};

/// An attempt to improve one window. Its result depends on nothing but the job and what it is given.
pub(super) struct Job {
    pub(super) frame: Frame,
    /// Without a dive, the present layout is polished.
    pub(super) dive: Option<Dive>,
    pub(super) polish: Polish,
    pub(super) seed: u64,
}

impl Job {
    fn run<'a>(
        &self,
        market: &Market,
        layout: &Layout<'a>,
        budget: &Budget,
    ) -> Result<Layout<'a>, OutOfBudget> {
        budget.check()?;
        let mut random = Random::new(self.seed);
        let mut window = layout.crop(self.frame.clone());
        if let Some(dive) = self.dive {
            window = dive.run(market, &window, &mut random, budget)?;
        }
        self.polish.run(market, &mut window, &mut random, budget)?;
        Ok(window)
    }
}

/// The new windows in the order of their jobs, up to the first that the budget cut short.
pub(super) fn run_all<'a>(
    jobs: &[Job],
    market: &Market,
    layout: &Layout<'a>,
    budget: &Budget,
) -> Vec<Layout<'a>> {
    let results: Vec<_> = jobs.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let work = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|&index| index < jobs.len()) {
            results[index].get_or_init(|| jobs[index].run(market, layout, budget));
        }
    };
    thread::scope(|scope| {
        for _ in 1..budget.threads().min(jobs.len()) {
            // If the system refuses a thread, the others do its share.
            let _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    results.into_iter().map_while(|result| result.into_inner()?.ok()).collect()
}
