//! The table of verdicts, which grows as the tests finish.

use indicatif::ProgressBar;

use super::show::{self, BAD, GOOD, PARTIAL, STRONG};
use crate::cli::{Failure, terminal};
use crate::judge::{Case, MIB, Report, Ruling, TestSet, rounded};

pub(super) struct Table<'a> {
    tests: &'a TestSet,
    name_width: usize,
    has_rows: bool,
    /// The least score so far in the current subtask.
    worst: u32,
    bar: ProgressBar,
    /// The first failure to print, kept until the session is over.
    printed: Result<(), Failure>,
}

impl<'a> Table<'a> {
    /// Without `has_rows` there is only the line of progress.
    pub(super) fn begin(tests: &'a TestSet, has_rows: bool) -> Self {
        let names = tests.cases.iter().map(|case| case.name.chars().count());
        let width = names.max().unwrap_or(0).max("test".len());
        Self {
            tests,
            name_width: width,
            has_rows,
            worst: 100,
            bar: show::progress("{spinner} {pos} of {len} judged", tests.cases.len() as u64),
            printed: Ok(()),
        }
    }

    pub(super) fn add(&mut self, case: &Case, ruling: &Ruling) {
        if self.bar.position() == 0 {
            self.print(&format!(
                "{STRONG}{:width$}  {:13}  {:>8}  {:>10}  {:>6}{STRONG:#}",
                "test",
                "verdict",
                "time",
                "memory",
                "points",
                width = self.name_width
            ));
        }
        let style = match ruling.score {
            _ if !ruling.is_accepted() => BAD,
            100 => GOOD,
            _ => PARTIAL,
        };
        let time = ruling.cpu_seconds.map(|seconds| format!("{seconds:.3} s"));
        let memory = ruling.peak_memory_bytes;
        let memory = memory.map(|bytes| format!("{:.1} MiB", bytes as f64 / MIB as f64));
        let points = self.points(case, ruling).map(|points| points.to_string());
        let [time, memory, points] =
            [time, memory, points].map(|cell| cell.unwrap_or_else(|| "-".to_owned()));
        let row = format!(
            "{:width$}  {style}{:13}{style:#}  {time:>8}  {memory:>10}  {points:>6}  {}",
            case.name,
            ruling.verdict.name(),
            self.remark(ruling),
            width = self.name_width
        );
        self.print(row.trim_end());
        self.bar.inc(1);
    }

    pub(super) fn end(self) -> Result<(), Failure> {
        self.printed
    }

    /// A subtask's points stand beside its last test.
    fn points(&mut self, case: &Case, ruling: &Ruling) -> Option<f64> {
        self.worst = self.worst.min(ruling.score);
        let next = self.tests.cases.get(self.bar.position() as usize + 1);
        next.is_none_or(|next| next.subtask != case.subtask).then(|| {
            let worst = std::mem::replace(&mut self.worst, 100);
            rounded(self.tests.subtasks[case.subtask].points * f64::from(worst) / 100.0)
        })
    }

    fn remark(&self, ruling: &Ruling) -> String {
        match (ruling.reason(), ruling.objective, ruling.best) {
            (Some(reason), ..) => reason,
            (None, Some(objective), Some(best)) if self.tests.about().is_scored => {
                let doubt = ruling.bound.filter(|&bound| bound < best);
                let doubt = doubt.map(|bound| format!(" (not proven; bound {bound})"));
                format!("objective {objective}, best {best}{}", doubt.unwrap_or_default())
            }
            _ => String::new(),
        }
    }

    fn print(&mut self, line: &str) {
        if self.has_rows && self.printed.is_ok() {
            self.printed = self.bar.suspend(|| terminal::print(line));
        }
    }
}

/// The points of each subtask that has a name of its own, and the score.
pub(super) fn totals(report: &Report) -> Result<(), Failure> {
    let tests = &report.tests;
    terminal::print("")?;
    let has_own_name = |name: &str| tests.iter().all(|test| test.name != name);
    for subtask in report.subtasks.iter().filter(|subtask| has_own_name(&subtask.name)) {
        terminal::print(format_args!(
            "{:>3} of {:>3}  {}",
            rounded(subtask.points),
            subtask.max_points,
            subtask.name
        ))?;
    }
    let unproven = tests.iter().map(|test| &test.ruling);
    let unproven = unproven.filter(|ruling| ruling.bound.is_some() && ruling.bound < ruling.best);
    if let count @ 1.. = unproven.count() {
        terminal::print(format_args!(
            "the best is not proven on {count} of {} tests; against the bounds the score is {}",
            tests.len(),
            report.least_score
        ))?;
    }
    let accepted = tests.iter().filter(|test| test.ruling.is_accepted());
    terminal::print(format_args!(
        "{STRONG}score {} of {}{STRONG:#}, {} of {} tests accepted",
        report.score,
        report.max_score,
        accepted.count(),
        tests.len()
    ))
}
