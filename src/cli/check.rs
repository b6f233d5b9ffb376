//! `tenfold check`.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use serde_json::{Value, json};
use tenfold::tasks::{CheckError, Input, ReadError, Verdict};

use super::failure::{self, NEGATIVE_VERDICT};
use super::search::SearchArgs;
use super::{Failure, TaskArg, files, terminal};

const EXAMPLES: &str = "\
Examples:
  tenfold check ball BALL.IN BALL.OUT
  tenfold check leaf leaf.1.in mine.out best.out    the score against a known best
  tenfold check blue photo.in photo.out --certificate photo.json";

/// Replay an output against the rules, and score it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    task: TaskArg,
    /// The input file
    input: PathBuf,
    /// The output to check
    output: PathBuf,
    /// A best output, or just its objective [default: solve the input]
    answer: Option<PathBuf>,
    /// Write the verdict as JSON
    #[arg(long)]
    json: bool,
    /// The input starts with a count of cases, as on SPOJ
    #[arg(long)]
    cases: bool,
    /// Verify the bound in what `solve --json --certificate` wrote
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    search: SearchArgs,
}

pub(super) fn run(args: &Args) -> Result<ExitCode, Failure> {
    let paths = [
        Some(&args.input),
        Some(&args.output),
        args.answer.as_ref(),
        args.certificate.as_ref(),
    ];
    if paths
        .into_iter()
        .flatten()
        .filter(|path| files::is_standard(path))
        .count()
        > 1
    {
        return Err(Failure::usage(
            "only one of the files can be standard input",
        ));
    }
    let input = files::read_input(args.task.task, &args.input, args.cases)?;
    let certified = args
        .certificate
        .as_deref()
        .map(|path| verify(&input, path))
        .transpose()?;
    let verdict = judge(args, &input)?;
    if args.json {
        terminal::print(as_json(&input, &verdict, certified.as_ref()))?;
    } else {
        describe(args, &input, &verdict, certified.as_ref())?;
    }
    let passes = verdict.is_accepted() && certified.is_none_or(|bound| bound.is_ok());
    Ok(if passes {
        ExitCode::SUCCESS
    } else {
        NEGATIVE_VERDICT.into()
    })
}

fn judge(args: &Args, input: &Input) -> Result<Verdict, Failure> {
    let output = files::open(&args.output)?;
    let mut answer = args.answer.as_deref().map(files::open).transpose()?;
    let search = args.search.begin(input.about().search_time, Instant::now());
    let verdict = input.check(
        output,
        answer.as_mut().map(|answer| answer as &mut dyn Read),
        &search.budget,
    );
    verdict.map_err(|error| match (error, &args.answer) {
        (CheckError::Output(error), _) => Failure::text(&args.output, error),
        (CheckError::Answer(error), Some(path)) => Failure::text(path, error),
        (CheckError::OutOfBudget(error), _) => error.into(),
        (error, _) => Failure::usage(error),
    })
}

/// The bound that a certificate proves, or why it proves none.
type Certified = Result<u64, CheckError>;

fn verify(input: &Input, path: &Path) -> Result<Certified, Failure> {
    if !input.about().has_certificate {
        return Err(Failure::usage(format!(
            "{} has no certificate; leave out --certificate",
            input.about().name
        )));
    }
    Ok(input.verify_certificate(files::open(path)?))
}

fn describe(
    args: &Args,
    input: &Input,
    verdict: &Verdict,
    certified: Option<&Certified>,
) -> Result<(), Failure> {
    match (&verdict.rejection, verdict.objective, verdict.best) {
        (Some(fault), ..) => {
            terminal::print(format_args!(
                "rejected: line {}: {}",
                fault.line(),
                fault.message()
            ))?;
            failure::show_fault(&files::input_name(&args.output), fault);
        }
        (None, Some(objective), Some(best)) if input.about().is_scored => {
            terminal::print(format_args!(
                "accepted: score {}, objective {objective}, best {best}",
                verdict.score
            ))?;
        }
        (None, ..) => terminal::print("accepted")?,
    }
    match certified {
        Some(Ok(bound)) => {
            terminal::print(format_args!("certified: no output is better than {bound}"))
        }
        Some(Err(error)) => terminal::print(format_args!("rejected: {error}")),
        None => Ok(()),
    }
}

fn as_json(input: &Input, verdict: &Verdict, certified: Option<&Certified>) -> Value {
    let mut report = json!({
        "task": input.about().name,
        "accepted": verdict.is_accepted(),
        "score": verdict.score,
        "objective": verdict.objective,
        "best": verdict.best,
        "error": verdict.rejection.as_ref().map(fault_as_json),
    });
    match certified {
        Some(Ok(bound)) => report["certificate"] = json!({ "valid": true, "bound": bound }),
        Some(Err(error)) => {
            report["certificate"] = json!({ "valid": false, "message": error.to_string() })
        }
        None => {}
    }
    report
}

fn fault_as_json(fault: &ReadError) -> Value {
    json!({ "line": fault.line(), "column": fault.column(), "message": fault.message() })
}
