//! `tenfold validate`.

use std::path::PathBuf;
use std::process::ExitCode;

use tenfold::tasks::ReadErrorKind;

use super::failure::{self, NEGATIVE_VERDICT};
use super::{Failure, TaskArg, files, terminal};

/// Hold an input to the contest's exact format and limits
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tenfold validate roads ROADS.IN")]
pub(super) struct Args {
    #[command(flatten)]
    task: TaskArg,
    /// The input file
    #[arg(default_value = files::STANDARD)]
    input: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<ExitCode, Failure> {
    match args.task.task.validate(files::open(&args.input)?) {
        Ok(_) => terminal::print("valid").map(|()| ExitCode::SUCCESS),
        Err(fault) if matches!(fault.kind(), ReadErrorKind::Format | ReadErrorKind::Rule) => {
            failure::show_fault(&files::input_name(&args.input), &fault);
            Ok(NEGATIVE_VERDICT.into())
        }
        Err(fault) => Err(Failure::text(&args.input, fault)),
    }
}
