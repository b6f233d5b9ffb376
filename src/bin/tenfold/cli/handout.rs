//! `tenfold handout`.

use std::path::PathBuf;
use std::process::ExitCode;

use tenfold::tasks::AnyTask;

use super::judge::options::{LimitArgs, ProgrammeArgs};
use super::{Failure, files, task_parser};
use crate::judge::pages;
use crate::judge::round::Programme;

const EXAMPLES: &str = "\
Examples:
  tenfold handout cuts -o cuts.html
  tenfold handout --round ceoi1998 -o day1.html

Open the page in a browser to print it, or to save it as a PDF. Each task starts a new sheet.";

/// Write tasks as a page to print: statements, figures and samples, without the method
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The task, or several
    #[arg(value_parser = task_parser(), ignore_case = true)]
    #[arg(required_unless_present_any = ["round", "tasks"], conflicts_with_all = ["round", "tasks"])]
    task: Vec<AnyTask>,
    #[command(flatten)]
    programme: ProgrammeArgs,
    /// Write to this .html file instead of standard output
    #[arg(short, long, value_name = "FILE", default_value = files::STANDARD, hide_default_value = true)]
    output: PathBuf,
    #[command(flatten)]
    limits: LimitArgs,
}

pub(super) fn run(args: &Args) -> Result<ExitCode, Failure> {
    let ending = args.output.extension().map(|ending| ending.to_string_lossy().to_lowercase());
    if let Some(ending) = ending.filter(|ending| !["html", "htm"].contains(&&**ending)) {
        return Err(Failure::usage(format!(
            "a handout is a web page, not a .{ending} file; end -o in .html, and print it from a browser"
        )));
    }
    let programme =
        args.programme.chosen().unwrap_or_else(|| Programme::of_tasks(args.task.clone()));
    let page = pages::handout(&programme, |about| args.limits.of(about))?;
    files::write_bytes(&args.output, page.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}
