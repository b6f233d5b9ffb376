//! Running a program through a stress test, several inputs at a time.

use std::time::Duration;

use tenfold::judging::stress::{Counterexample, Failure, Schedule, Stress};

use super::{Recipe, Result, Runner, parallel};

/// The search for an input on which one program fails.
pub(crate) struct Hunt<'a> {
    pub(crate) stress: Stress,
    pub(crate) runner: Runner<'a>,
    pub(crate) jobs: usize,
}

impl Hunt<'_> {
    /// Tries the inputs of `schedule`, up to the first that fails.
    pub(crate) fn search(
        &self,
        schedule: &Schedule,
        mut on_run: impl FnMut(Recipe),
    ) -> Result<Option<Failure>> {
        let recipes = (1..).zip(schedule.recipes()).inspect(|(_, recipe)| on_run(*recipe));
        let found = parallel::find(recipes, self.jobs, |&(runs, recipe)| {
            let question = self.stress.form.make(recipe)?;
            let attempt = self.runner.attempt(&question, 1)?;
            let fault = self.stress.fault(&question, &attempt)?;
            Ok(fault.map(|ruling| Failure { recipe, runs, question, attempt, ruling }))
        })?;
        Ok(found.map(|(_, failure)| failure))
    }

    /// Shrinks until no smaller input fails, or for `patience` at most.
    pub(crate) fn shrink(
        &self,
        failure: Failure,
        patience: Duration,
        mut on_run: impl FnMut(),
    ) -> Result<Counterexample> {
        let mut shrinking = self.stress.shrink(failure, patience);
        loop {
            let candidates = shrinking.candidates().inspect(|_| on_run());
            let found = parallel::find(candidates, self.jobs, |smaller| {
                let attempt = self.runner.attempt(smaller, 1)?;
                Ok(shrinking.fault(smaller, &attempt)?.map(|ruling| (attempt, ruling)))
            })?;
            match found {
                Some((question, (attempt, ruling))) => shrinking.take(question, attempt, ruling),
                None => return shrinking.finish(),
            }
        }
    }
}
