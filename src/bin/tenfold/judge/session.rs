//! Judging a contestant on a set of tests.

use tenfold_core::threads;

use super::{Case, Outputs, Referee, Result, Runner, TestReport, TestSet};

/// Whoever is being judged.
#[derive(Clone, Copy)]
pub(crate) enum Contestant<'a> {
    Program(&'a Runner<'a>),
    Outputs(&'a Outputs),
}

/// Judges every test, `jobs` at a time, and tells `seen` of each in order.
pub(crate) fn run(
    tests: &TestSet,
    contestant: Contestant,
    referee: Referee,
    jobs: usize,
    seen: impl FnMut(&Case, &TestReport) + Send,
) -> Result<Vec<TestReport>> {
    let judge = |case: &Case| {
        let question = case.load(tests.form)?;
        let attempt = match contestant {
            Contestant::Program(runner) => runner.attempt(&question, case.number)?,
            Contestant::Outputs(outputs) => outputs.attempt(tests, case)?,
        };
        TestReport::new(case, &question, &attempt, referee)
    };
    threads::try_map(jobs, &tests.cases, judge, seen)
}
