//! Finding a small input on which the student's program fails, as `tenfold stress` does.

use std::time::Duration;

use serde_json::json;
use tenfold::judging::stress::{Counterexample, Failure, Schedule, Stress};
use tenfold::judging::{Form, Recipe, Referee};
use wasm_bindgen::prelude::wasm_bindgen;
use web_time::Instant;

use crate::{Result, find, host, json};

/// The small inputs that are tried first. A person can still work through one of this size by hand.
const SMALL_RUNS: u64 = 150;
const SMALL_SIZE: u64 = 12;
/// How long a student is asked to wait for the search, and again for the shrinking.
const PATIENCE: Duration = Duration::from_secs(15);

/// Tries small inputs and then the `test` of the suite that failed, and shrinks the first on which the
/// program fails or scores under `min_score`. The result is the `failure` of `tenfold stress`, or null.
#[wasm_bindgen(js_name = findSmallFailure)]
pub async fn find_small_failure(task: String, test: String, min_score: u32) -> Result<String> {
    let task = find(&task)?;
    let stress =
        Stress { form: Form::contest(task), referee: Referee::new(task.about(), None), min_score };
    let (start, schedule) = (Instant::now(), Schedule::new(task, SMALL_RUNS, Some(SMALL_SIZE), 0));
    let small = schedule.recipes().take_while(|_| start.elapsed() < PATIENCE);
    let failed = (task.suite().into_iter().flat_map(|subtask| subtask.tests))
        .filter(|known| known.name == test)
        .map(|test| Recipe { family: test.family, size: test.size, seed: test.seed });
    for (runs, recipe) in (1..).zip(small.chain(failed)) {
        host::tell(&json!({ "stage": "searching", "runs": runs }), &[]);
        let question = stress.form.make(recipe)?;
        let attempt = host::attempt(&question).await?;
        if let Some(ruling) = stress.fault(&question, &attempt)? {
            let failure = Failure { recipe, runs, question, attempt, ruling };
            return Ok(json(&shrink(stress, failure).await?));
        }
    }
    Ok(json(&()))
}

async fn shrink(stress: Stress, failure: Failure) -> Result<Counterexample> {
    let (mut shrinking, mut runs) = (stress.shrink(failure, PATIENCE), 0);
    loop {
        let mut found = None;
        for smaller in shrinking.candidates() {
            runs += 1;
            host::tell(&json!({ "stage": "shrinking", "runs": runs }), &[]);
            let attempt = host::attempt(&smaller).await?;
            if let Some(ruling) = shrinking.fault(&smaller, &attempt)? {
                found = Some((smaller, attempt, ruling));
                break;
            }
        }
        match found {
            Some((question, attempt, ruling)) => shrinking.take(question, attempt, ruling),
            None => return Ok(shrinking.finish()?),
        }
    }
}
