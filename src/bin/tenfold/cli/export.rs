//! `tenfold export`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::judge::options::{Scratch, SuiteArgs, WorkArgs};
use super::judge::show;
use super::{Failure, TaskArg, files, terminal};
use crate::judge::export::{Export, Format, Target};
use crate::judge::{Form, TestSet};

const EXAMPLES: &str = "\
Examples:
  tenfold export robots --format kattis -o robots
  tenfold export snake --format kattis-2025-09 -o snake.zip
  tenfold export roads --format domjudge -o roads.zip
  tenfold export robots --format cms --grader -o robots
  tenfold export leaf --format inputs -o piles      leaf.1.in, leaf.2.in and so on

A package checks outputs with a copy of this program, so the judge must be able to run it.";

/// Write a package that sets the task on another judge
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    task: TaskArg,
    /// The kind of package
    #[arg(long, value_name = "NAME")]
    format: Format,
    /// A new or empty folder, or a new .zip
    #[arg(short, long, value_name = "PATH")]
    output: PathBuf,
    /// A build of tenfold for the judge's machine [default: this program]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// Have contestants hand in a function, as the contest did (robots on CMS)
    #[arg(long)]
    grader: bool,
    #[command(flatten)]
    suite: SuiteArgs,
    #[command(flatten)]
    work: WorkArgs,
}

pub(super) fn run(args: &Args) -> Result<ExitCode, Failure> {
    if files::is_standard(&args.output) {
        return Err(Failure::usage(
            "a package cannot go to standard output; give -o a folder or a .zip",
        ));
    }
    let target = Target::new(&args.output)?;
    let scratch = Scratch::inside(target.draft_folder())?;
    let mut tests = TestSet::suite(Form::contest(args.task.task));
    // CMS is the one judge that takes outputs where the contest did.
    if args.format == Format::Cms {
        tests.keep_contest_files();
    }
    args.suite.apply(&mut tests)?;
    let export = Export {
        tests: &tests,
        format: args.format,
        binary: args.binary.as_deref(),
        uses_grader: args.grader,
        referee: args.work.referee(args.task.task.about()),
        jobs: args.work.jobs(),
    };
    let count = tests.cases.len();
    let bar = show::progress("{spinner} {pos} of {len} tests solved", count as u64);
    let package = export.package(|| bar.inc(1))?;
    target.write(&package, &scratch.workspace)?;
    drop(bar);
    let path = args.output.display();
    terminal::note(format_args!("wrote {path}, with {count} tests"));
    if args.format == Format::Domjudge && !target.is_zip() {
        show::notes(["DOMjudge imports only a zip: pack what is in the folder, or end -o in .zip"]);
    }
    show::notes(&package.notes);
    Ok(ExitCode::SUCCESS)
}
