//! `tenfold stress`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::value_parser;
use serde::Serialize;
use tenfold::judging::stress::{Counterexample, Schedule, Stress};

use super::failure::NEGATIVE_VERDICT;
use super::judge::options::{ProgramArgs, Scratch};
use super::judge::show::{self, GOOD};
use super::{Failure, TaskArg, files, search, terminal};
use crate::judge::stress::Hunt;
use crate::judge::{CompileError, Excerpt, Form, Remarks, Verdict, generating};

const EXAMPLES: &str = "\
Examples:
  tenfold stress cuts greedy.cpp
  tenfold stress robots --runs 5000 --jobs 4 -o bad.in -- ./a.out
  tenfold stress leaf mine.py --min-score 100   the smallest input where it is not optimal

This is not a security sandbox: the program runs with all of your rights.";

/// The most lines shown of an input or an output; `--output` and `--json` have them all.
const SHOWN_LINES: usize = 60;

/// Find a small input on which a program fails
#[derive(clap::Args)]
#[command(
    after_help = EXAMPLES,
    override_usage = "tenfold stress [OPTIONS] <TASK> <SOURCE | -- COMMAND...>"
)]
pub(super) struct Args {
    #[command(flatten)]
    task: TaskArg,
    /// How many inputs to try
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = value_parser!(u64).range(1..))]
    runs: u64,
    /// The greatest size to try; sizes grow from 1 [default: the contest's limit]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    size: Option<u64>,
    /// Seed of the first input; each run takes the next
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// For leaf and blue, a valid output fails too if it scores less
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = value_parser!(u32).range(0..=100))]
    min_score: u32,
    /// Stop shrinking after this long
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = search::parse_seconds)]
    shrink_time: Duration,
    /// Save the failing input to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    program: ProgramArgs,
}

#[derive(Serialize)]
struct Report {
    task: &'static str,
    verdict: Verdict,
    runs: u64,
    /// The greatest size among the runs.
    max_size: u64,
    /// The greatest that the contest allows.
    contest_size: u64,
    compile_error: Option<String>,
    #[serde(flatten)]
    remarks: Remarks,
    failure: Option<Counterexample>,
}

pub(super) fn run(args: &Args) -> Result<ExitCode, Failure> {
    if let Some(path) = &args.output {
        files::protect_inputs(path, args.program.paths())?;
    }
    let form = args.program.form(args.task.task)?;
    let report = hunt(args, form)?;
    if args.json {
        show::json(&report)?;
    } else if let Some(message) = &report.compile_error {
        show::compile_error(message)?;
    } else if let Some(failure) = &report.failure {
        describe(form, failure, &report.remarks)?;
    } else {
        describe_search(form, &report)?;
    }
    show::notes(&report.remarks.notes);
    if let (Some(path), Some(failure)) = (&args.output, &report.failure) {
        files::write_bytes(path, &failure.input)?;
    }
    Ok(if report.verdict == Verdict::Accepted {
        ExitCode::SUCCESS
    } else {
        NEGATIVE_VERDICT.into()
    })
}

fn hunt(args: &Args, form: Form) -> Result<Report, Failure> {
    let (about, work) = (form.task.about(), &args.program.work);
    let schedule = Schedule::new(form.task, args.runs, args.size, args.seed);
    let report = |verdict, runs| Report {
        task: about.name,
        verdict,
        runs,
        max_size: schedule.max_size(runs),
        contest_size: schedule.contest_size(),
        compile_error: None,
        remarks: Remarks::default(),
        failure: None,
    };
    let scratch = Scratch::new()?;
    let runner = match args.program.runner(about, &scratch)? {
        Ok(runner) => runner,
        Err(CompileError(message)) => {
            return Ok(Report { compile_error: Some(message), ..report(Verdict::CompileError, 0) });
        }
    };
    let referee = work.referee(about);
    let stress = Stress { form, referee, min_score: args.min_score };
    let hunt = Hunt { stress, runner, jobs: work.jobs() };
    let bar = show::progress("{spinner} run {pos} of {len}, size {msg}", args.runs);
    let found = hunt.search(&schedule, |recipe| {
        bar.inc(1);
        bar.set_message(recipe.size.to_string());
    })?;
    drop(bar);
    let rulings: Vec<_> = found.iter().map(|found| &found.ruling).collect();
    let remarks = hunt.runner.remarks(form, referee, &rulings)?;
    let Some(found) = found else {
        return Ok(Report { remarks, ..report(Verdict::Accepted, args.runs) });
    };
    let report = Report { remarks, ..report(found.ruling.verdict, found.runs) };
    let bar = show::progress("{spinner} shrinking, {pos} tried: {wide_msg}", 0);
    bar.set_message(generating(form, found.recipe));
    Ok(Report { failure: Some(hunt.shrink(found, args.shrink_time, || bar.inc(1))?), ..report })
}

/// Says how far a search went that found nothing.
fn describe_search(form: Form, report: &Report) -> Result<(), Failure> {
    let reach = if report.max_size < report.contest_size {
        format!("; the contest allows {}", report.contest_size)
    } else {
        ", the contest's limit".to_owned()
    };
    terminal::print(format_args!(
        "{GOOD}no failure{GOOD:#} in {} runs, at sizes up to {}{reach} (the size is {})",
        report.runs,
        report.max_size,
        form.task.size_meaning()
    ))
}

fn describe(form: Form, failure: &Counterexample, remarks: &Remarks) -> Result<(), Failure> {
    let excerpt = |text: &str| {
        let line = failure.ruling.line.unwrap_or(1);
        Excerpt::of(text.as_bytes(), SHOWN_LINES, line)
    };
    let input = Excerpt::of(&failure.input, SHOWN_LINES, 1);
    show::headline(&format!("seed {}", failure.generator.seed), &failure.ruling)?;
    show::section("input", Some(&input))?;
    show::section("output", failure.output.as_deref().map(excerpt).as_ref())?;
    show::section("a right output", Some(&excerpt(&failure.answer)))?;
    show::messages(&failure.ruling, remarks)?;
    terminal::print(format_args!(
        "\nfound with:       {}\nshrinking steps:  {}{}",
        generating(form, failure.generator),
        failure.shrink_steps,
        if failure.minimal { "" } else { ", until --shrink-time ran out" }
    ))
}
