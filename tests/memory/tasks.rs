//! Every task keeps to the memory limit.

use std::io;
use std::sync::atomic::Ordering::Relaxed;

use tenfold::tasks::{self, Format, SolveError};
use tenfold::{Budget, OutOfBudget, Stop};

use crate::{HELD, PEAK, take_turn};

const MIB: usize = 1 << 20;
/// Of the 16 MiB that a run may take beyond its limit, what is left beside the program itself.
const SLACK: usize = 8 * MIB;

/// A task, a size at which it wants far more than a mebibyte if it ever does, and the bytes of its
/// answer and of its plan.
const INPUTS: [(&str, u64, [usize; 2]); 10] = [
    ("leaf", 100_000, [6 * MIB; 2]),
    ("blue", 700, [12 * MIB; 2]),
    ("soldiers", 3_000_000, [0, 23 * MIB]),
    ("roads", 1_000_000, [0; 2]),
    ("ball", 30, [0; 2]),
    ("binpack", 1_000_000, [0, 16 * MIB]),
    ("cuts", 1500, [0; 2]),
    ("electric", 1_000_000, [4 * MIB; 2]),
    ("robots", 2_000_000, [0, 23 * MIB]),
    ("snake", 700, [0; 2]),
];

#[test]
fn the_peak_is_within_the_limit_and_the_answer() {
    let _turn = take_turn();
    let mut refusals = 0;
    for (task, size, answers) in INPUTS {
        let family = if task == "electric" { "inverse" } else { "largest" };
        let input = tasks::find(task).unwrap().generate(family, Some(size), 1).unwrap();
        for (format, answer) in [Format::Contest, Format::Json].into_iter().zip(answers) {
            if (task, format) == ("leaf", Format::Contest) {
                // That would spell out fifty million moves.
                continue;
            }
            for limit in [MIB, 24 * MIB] {
                let budget = Budget::default().with_memory_limit(limit).with_threads(2);
                let before = HELD.load(Relaxed);
                PEAK.store(before, Relaxed);
                let result = input.solve(&budget.with_work_limit(300_000), format, io::sink());
                let peak = PEAK.load(Relaxed) - before;
                let run = format!("{task} as {format:?} under {limit}: {peak} bytes, {result:?}");
                assert!(peak <= limit + answer + SLACK, "{run}");
                let is_anytime = input.about().search_time.is_some();
                let is_refused = match result {
                    Ok(summaries) => summaries[0].stop == Stop::Memory,
                    Err(SolveError::OutOfBudget(cause)) if !is_anytime => {
                        cause == OutOfBudget::Memory
                    }
                    Err(error) => panic!("{run}: {error}"),
                };
                assert!(is_refused || !is_anytime || limit > MIB, "{run}");
                refusals += usize::from(is_refused);
            }
        }
    }
    // The plan is not charged, or the default limit would not serve for the most toys there can be.
    let toys = tasks::find("robots").unwrap().generate("largest", Some(2_000_000), 1).unwrap();
    let budget = Budget::default().with_memory_limit(32 * MIB);
    assert!(toys.solve(&budget, Format::Json, io::sink()).is_ok());
    assert!(refusals >= 12, "the inputs are too small to reach the limit");
}
