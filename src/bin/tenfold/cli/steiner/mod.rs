//! `tenfold steiner`.

mod args;
pub(super) mod leaf;
mod output;
mod pipeline;
mod progress;
mod records;
mod tally;
mod worker;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use tenfold::{Cancel, OutOfBudget};

pub(super) use args::Args;

use super::{Failure, files, interrupt, search, terminal};
use output::{Output, Target};
use progress::{Metered, Progress};
use records::Wants;
use tally::Tally;
use tenfold_formats::Fault;
use tenfold_formats::netlist::Group;
use tenfold_formats::points::Reader;
use worker::{Limits, Worker};

pub(super) fn run(args: &Args) -> Result<ExitCode, Failure> {
    let standard = [PathBuf::from(files::STANDARD)];
    let inputs = if args.inputs.is_empty() { &standard } else { &args.inputs[..] };
    match &args.target()? {
        None => Run::new(args, None).solve(inputs)?,
        Some(target) => {
            files::protect_inputs(&target.path, inputs)?;
            // The file is opened first, so that a bad path does not cost a search.
            files::write(&target.path, |file| Run::new(args, Some((target, file))).solve(inputs))?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

struct Run<'a> {
    args: &'a Args,
    output: Output<'a>,
    cancel: Cancel,
    /// When the present input was begun.
    start: Instant,
}

impl<'a> Run<'a> {
    fn new(args: &'a Args, file: Option<(&'a Target, &'a mut dyn Write)>) -> Self {
        let output = Output::new(args.json, file);
        Self { args, output, cancel: Cancel::default(), start: search::process_start() }
    }

    /// Stops at the first bad input, since the lines after it could not be matched to their nets.
    fn solve(mut self, inputs: &[PathBuf]) -> Result<(), Failure> {
        let mut total = Tally::default();
        for path in inputs {
            if self.cancel.is_cancelled() {
                return Err(OutOfBudget::Cancelled.into());
            }
            let tally = self.solve_file(path)?;
            self.sum_up(&files::input_name(path), &tally, self.start);
            total.add(&tally);
            self.start = Instant::now();
        }
        if inputs.len() > 1 {
            self.sum_up("in all", &total, search::process_start());
        }
        self.output.finish(inputs, &total)
    }

    fn solve_file(&mut self, path: &Path) -> Result<Tally, Failure> {
        let name = files::input_name(path);
        let failed = |fault: Fault| Failure::Points(name.clone(), fault);
        let (file, meter) = Metered::new(path, files::open(path)?);
        let reader = Reader::new(Box::new(file), &self.args.reading()).map_err(failed)?;
        for note in reader.notes.iter().filter(|_| !self.args.quiet) {
            terminal::note(format_args!("{name}: {note}"));
        }
        let progress = Progress::new(self.start, !self.args.quiet, meter);
        let only_net = reader.only_net();
        let counts_nets = only_net.is_none() && !io::stdout().is_terminal();
        let _guard = only_net.map(|_| interrupt::cancel_search(self.cancel.clone()));
        let (limits, workers) = match only_net {
            Some(net) => (self.limits_of_one(net, &progress), 1),
            None => (self.args.limits(self.args.threads()), self.args.threads()),
        };
        let wants = Wants { saving: !self.args.quiet, ..self.output.wants() };
        let new_worker = || {
            let mut worker = Worker::new(limits.clone(), wants);
            move |part| worker.solve(part)
        };
        let mut tally = Tally::default();
        pipeline::map_in_order(reader, workers, new_worker, |solved| {
            tally.add(&solved.tally);
            if counts_nets {
                progress.show(tally.nets);
            } else {
                progress.clear();
            }
            self.output.write(&solved.records)?;
            solved.fault.map(failed).map_or(Ok(()), Err)
        })?;
        if tally.nets > 1 && tally.pins == tally.nets && !self.args.quiet {
            terminal::note(format_args!(
                "{name}: every net has one pin; a table of pins needs a header such as `net,x,y`"
            ));
        }
        if tally.nets == 0 { Err(failed(Fault::new("there are no nets"))) } else { Ok(tally) }
    }

    /// A file's only net gets all the threads, shows its gap, and keeps its best tree at Ctrl-C.
    /// Its time includes the reading, as in `solve`.
    fn limits_of_one(&self, net: &Group, progress: &Progress) -> Limits {
        let Limits { mut budget, time, work } = self.args.limits(1);
        budget = budget.with_threads(self.args.threads()).with_cancel(self.cancel.clone());
        if let Some(watcher) = progress.watcher(net) {
            budget = budget.with_progress(watcher);
        }
        Limits { budget, time: time.map(|time| time.saturating_sub(self.start.elapsed())), work }
    }

    fn sum_up(&self, name: &str, tally: &Tally, start: Instant) {
        if !self.args.quiet {
            terminal::note(format_args!(
                "{name}: {tally} ({:.3} s)",
                start.elapsed().as_secs_f64()
            ));
        }
    }
}
