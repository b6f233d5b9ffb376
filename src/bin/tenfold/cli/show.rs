//! `tenfold show`.

use std::process::ExitCode;

use anstyle::Style;
use tenfold::judging::{OUTPUT_MIB, OUTPUT_ONLY_TIME, model_solution, split_page};
use tenfold::tasks::About;

use super::{Failure, TaskArg, terminal};
use crate::judge::grader::Grader;

const EXAMPLES: &str = "\
Examples:
  tenfold show snake
  tenfold show snake --statement
  tenfold show cuts --solution > cuts.cpp";

/// Print a task's rules, format, limits, method and an example
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    task: TaskArg,
    /// Print only a short model solution in C++
    #[arg(long)]
    solution: bool,
    /// Leave out the method, as a contest would
    #[arg(long, conflicts_with = "solution")]
    statement: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode, Failure> {
    let about = args.task.task.about();
    if args.solution {
        terminal::print(model_solution(about)?.trim_end())?;
        if about.is_scored {
            terminal::note("note: this is a simple heuristic, which earns part of the score");
        }
        return Ok(ExitCode::SUCCESS);
    }
    let examples = about.samples.iter().take(1).map(|sample| {
        let (input, output) = (sample.input, sample.output);
        format!("\n## Example\n\nInput:\n\n```text\n{input}```\n\nA valid output:\n\n```text\n{output}```\n")
    });
    let (statement, method) = split_page(about);
    let method = if args.statement { "" } else { method };
    let page = [statement, &conditions(about), method, &examples.collect::<String>()].concat();
    for line in page.lines() {
        let style = if line.starts_with('#') { Style::new().bold() } else { Style::new() };
        terminal::print(format_args!("{style}{line}{style:#}"))?;
    }
    Ok(ExitCode::SUCCESS)
}

/// The limits that `judge` sets, each with where it comes from, and the ways in and out.
fn conditions(about: &About) -> String {
    let source = |is_official| match about.time_limit {
        None => "Tenfold's default; the contest took outputs, not programs",
        Some(_) if is_official => "the contest's",
        Some(_) => "Tenfold's default; the contest's is not known",
    };
    let seconds = about.time_limit.unwrap_or(OUTPUT_ONLY_TIME).as_secs_f64();
    let [time_source, memory_source] =
        [about.is_time_limit_official, about.is_memory_limit_official].map(source);
    let files = match about.files {
        Some((input, output)) if input.contains(".K.") => {
            format!("`{input}` and `{output}` for test K, or the standard streams")
        }
        Some((input, output)) => format!("`{input}` and `{output}`, or the standard streams"),
        None => "none; use the standard streams".to_owned(),
    };
    let function = Grader::of(about).map(|Grader { signature, header_name, pascal, .. }| {
        format!(
            "- Or, as at the contest, a function in C or C++ with `{header_name}` and no `main`:\n  \
             `{signature}`\n- Or a Pascal unit `{}`:\n  `{}`\n",
            pascal.unit, pascal.signature
        )
    });
    format!(
        "\n## Time, memory and files\n\n\
         - Time limit: {seconds} s ({time_source})\n\
         - Memory limit: {} MiB ({memory_source})\n\
         - Output limit: {OUTPUT_MIB} MiB (Tenfold's default)\n\
         - Files: {files}\n{}",
        about.memory_limit_mib,
        function.unwrap_or_default()
    )
}
