//! Work on windows of the layout, shared among threads.

use tenfold_core::random::Random;
use tenfold_core::{Charge, OutOfBudget, Run, threads};

use super::dive::Dive;
use super::polish::Polish;
use crate::frame::Frame;
use crate::layout::Layout;
use crate::relaxation::dual::DualSolution;

/// Enough to keep the threads busy, and few enough that progress shows.
pub(crate) const JOBS_PER_THREAD: usize = 4;

/// The steps of work for each cell of a usual job. One that is cut short counts as that.
const WORK_PER_CELL: u64 = 3;

/// An attempt to improve one window. Its result depends on nothing but the job and what it is given.
pub(crate) struct Job {
    pub(crate) frame: Frame,
    /// Without a dive, the present layout is polished.
    pub(crate) dive: Option<Dive>,
    pub(crate) polish: Polish,
    pub(crate) seed: u64,
}

/// The new layout of a window, and the steps of work that it took.
type Done<'a> = (Layout<'a>, u64);

impl Job {
    fn run<'a>(
        &self,
        dual: &DualSolution,
        layout: &Layout<'a>,
        run: &Run,
    ) -> Result<Done<'a>, OutOfBudget> {
        run.check()?;
        let mut random = Random::new(self.seed);
        let (mut window, mut steps) = (layout.crop(self.frame.clone()), 0);
        if let Some(dive) = self.dive {
            (window, steps) = dive.run(dual, &window, &mut random, run)?;
        }
        steps += self.polish.run(dual, &mut window, &mut random, run)?;
        Ok((window, steps))
    }
}

/// The new windows in the order of their jobs, until the budget is spent. A job that needs more memory
/// than there is has none. The result is what one thread would get.
///
/// One thread does `chore` first, which must neither take memory nor count work.
pub(crate) fn run_all<'a>(
    jobs: &[Job],
    dual: &DualSolution,
    layout: &Layout<'a>,
    run: &Run,
    chore: impl FnOnce() + Send,
) -> Result<(Vec<Layout<'a>>, Charge), OutOfBudget> {
    let area: usize = jobs.iter().map(|job| job.frame.area()).sum();
    let charge = run.charge(area * Layout::BYTES_PER_CELL)?;
    // Work is counted only while no job runs, so a limit on it needs short turns.
    let turn = run.work_left().map_or(usize::MAX, |_| JOBS_PER_THREAD * run.threads());
    let (mut windows, mut chore) = (Vec::new(), Some(chore));
    for jobs in jobs.chunks(if run.threads() == 1 { 1 } else { turn }) {
        for (job, result) in jobs.iter().zip(run_together(jobs, dual, layout, run, chore.take())) {
            if run.work_left() == Some(0) {
                return Ok((windows, charge));
            }
            let result = match result {
                Err(OutOfBudget::Memory) if run.threads() > 1 => job.run(dual, layout, run),
                result => result,
            };
            match result {
                Ok((window, steps)) => {
                    run.spend(steps);
                    windows.push(window);
                }
                Err(_) => run.spend(WORK_PER_CELL * job.frame.area() as u64),
            }
        }
    }
    Ok((windows, charge))
}

/// Each thread has an equal part of the memory that is left, so no job depends on another's timing.
fn run_together<'a>(
    jobs: &[Job],
    dual: &DualSolution,
    layout: &Layout<'a>,
    run: &Run,
    chore: Option<impl FnOnce() + Send>,
) -> Vec<Result<Done<'a>, OutOfBudget>> {
    let part = run.memory_left() / run.threads().min(jobs.len());
    let tasks = chore.map(Task::Chore).into_iter().chain(jobs.iter().map(Task::Job)).collect();
    let results = threads::map(run.threads(), tasks, |task| match task {
        Task::Chore(chore) => {
            chore();
            None
        }
        Task::Job(job) if run.threads() == 1 => Some(job.run(dual, layout, run)),
        Task::Job(job) => {
            Some(job.run(dual, layout, &run.with(|budget| budget.with_memory_limit(part))))
        }
    });
    results.into_iter().flatten().collect()
}

enum Task<'a, F> {
    Chore(F),
    Job(&'a Job),
}
