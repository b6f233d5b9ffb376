//! `tenfold steiner`, through the real binary.

mod damaged;
mod formats;
mod options;
mod results;
mod streams;

use crate::common::{self, Run};

/// Runs `tenfold steiner` with these flags on this standard input.
fn steiner(flags: &str, input: impl AsRef<[u8]>) -> Run {
    common::run(common::tenfold().arg("steiner").args(flags.split_whitespace()), input)
}

/// Asserts that each input gives these lengths.
#[track_caller]
fn assert_lengths(flags: &str, inputs: &[&str], lengths: &str) {
    for input in inputs {
        let run = steiner(flags, input);
        assert_eq!((run.code, run.stdout.trim_end()), (0, lengths), "{input}\n{}", run.stderr);
    }
}

/// Asserts that each input ends in exit code 2 and a message with these words.
#[track_caller]
fn assert_refused(flags: &str, cases: &[(&str, &str)]) {
    for (input, words) in cases {
        let run = steiner(flags, input);
        assert!(run.code == 2 && run.stderr.contains(words), "{input}\n{run:?}");
    }
}

fn sample(name: &str) -> String {
    std::fs::read_to_string(common::sample("points").join(name)).unwrap()
}
