//! The flags of `tenfold steiner`.

use std::path::PathBuf;
use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tenfold::Budget;
use tenfold_formats::Column;
use tenfold_formats::Mark;
use tenfold_formats::Options;

use super::output::{Format, Target};
use super::worker::Limits;
use crate::cli::search::SearchArgs;
use crate::cli::{Failure, files};

const DEFAULT_TIME: Duration = Duration::from_secs(10);

const EXAMPLES: &str = "\
Examples:
  tenfold steiner pins.csv                        the length of the shortest tree
  tenfold steiner pins.csv --json -o tree.png     its nodes and edges, and a picture
  tenfold steiner board.tsp -o wires.csv          its segments, for a spreadsheet
  tenfold steiner --nets chip.nets --threads 2    a length for each line `x1 y1 x2 y2 ...`";

/// Find the shortest rectilinear tree through a file's points, or through each of its nets
#[derive(clap::Args)]
#[command(
    after_help = EXAMPLES,
    mut_arg("time_limit", |flag| flag.help("Stop searching a net after this long [default: 10]")),
    mut_arg("threads", |flag| flag.help("Threads, which share the nets")),
    mut_arg("seed", |flag| flag.help("Seed of the random choices"))
)]
pub(in crate::cli) struct Args {
    /// Lists of points, TSPLIB or STP files [default: standard input]
    #[arg(value_name = "INPUT")]
    pub(super) inputs: Vec<PathBuf>,
    /// Each line is a net, `x1 y1 x2 y2 ...`; or a table's column `net` says whose each pin is
    #[arg(long)]
    nets: bool,
    /// The columns of x and y, by name or by number from 1 [default: by the header]
    #[arg(long, value_name = "X,Y", value_parser = parse_columns)]
    columns: Option<[Column; 2]>,
    /// The decimal mark [default: the one that the numbers show]
    #[arg(long, value_name = "MARK", value_parser = mark_parser())]
    decimal: Option<Mark>,
    /// Print one JSON object a net, with its bound, nodes and edges
    #[arg(long)]
    pub(super) json: bool,
    /// Also write a picture (.svg, .png, .html), the segments (.csv) or the objects (.json)
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// What to write there [default: by the extension of PATH]
    #[arg(long, value_name = "NAME", requires = "output")]
    format: Option<Format>,
    /// The width of a PNG [default: twice that of the SVG]
    #[arg(long, value_name = "PIXELS", requires = "output", value_parser = clap::value_parser!(u32).range(100..=8000))]
    width: Option<u32>,
    /// Show no notes, progress or summary on standard error
    #[arg(short, long)]
    pub(super) quiet: bool,
    #[command(flatten)]
    search: SearchArgs,
}

impl Args {
    pub(super) fn reading(&self) -> Options {
        Options {
            has_nets: self.nets,
            columns: self.columns.clone(),
            mark: self.decimal,
            ..Options::default()
        }
    }

    pub(super) fn threads(&self) -> usize {
        self.search.threads.into()
    }

    /// The limits of each net, when `threads` nets are solved at a time.
    pub(super) fn limits(&self, threads: usize) -> Limits {
        let SearchArgs { time_limit, work_limit, seed, .. } = self.search;
        let memory = self.search.apply_memory_limit() / threads;
        Limits {
            budget: Budget::default().with_memory_limit(memory).with_seed(seed),
            time: time_limit.or(work_limit.is_none().then_some(DEFAULT_TIME)),
            work: work_limit,
        }
    }

    pub(super) fn target(&self) -> Result<Option<Target>, Failure> {
        let is_usual = |path: &PathBuf| files::is_standard(path) && self.format.is_none();
        let Some(path) = self.output.clone().filter(|path| !is_usual(path)) else {
            return Ok(None);
        };
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let Some(format) = self.format.or(Format::from_str(&extension, true).ok()) else {
            return Err(Failure::usage(format!(
                "cannot tell what to write to {}; end its name in .svg, .png, .html, .csv or .json, or pass --format",
                path.display()
            )));
        };
        if self.width.is_some() && format != Format::Png {
            return Err(Failure::usage("only a PNG has a width in pixels; leave out --width"));
        }
        Ok(Some(Target { path, format, width: self.width }))
    }
}

fn parse_columns(text: &str) -> Result<[Column; 2], &'static str> {
    let column = |name: &str| match name.trim().parse::<usize>() {
        Ok(number) => number.checked_sub(1).map(Column::Index).ok_or("columns count from 1"),
        Err(_) => Ok(Column::Name(name.trim().to_owned())),
    };
    match text.split(',').collect::<Vec<_>>()[..] {
        [x, y] => match [column(x)?, column(y)?] {
            both @ ([Column::Index(_), Column::Index(_)] | [Column::Name(_), Column::Name(_)]) => {
                Ok(both)
            }
            _ => Err("give both by name, or both by number"),
        },
        _ => Err("expected two columns, such as 2,3 or east,north"),
    }
}

fn mark_parser() -> impl TypedValueParser<Value = Mark> {
    let mark = |name: String| if name == "point" { Mark::Point } else { Mark::Comma };
    PossibleValuesParser::new(["point", "comma"]).map(mark)
}
