//! Electrician: find the order of wires from the pairs that crossed.

mod check;
#[cfg(feature = "svg")]
mod draw;
mod generate;
mod solve;

use std::fmt;
use std::io::{self, Read, Write};

use rustc_hash::FxHashSet;
use serde::Serialize;

pub use solve::solve;

use crate::tasks::framework::{self, About, Claim, Outcome, Task, samples, write_line};
use crate::text::{Field, InvalidInstance, ReadError, Tokens};
use crate::{Budget, OutOfBudget};

const IMPOSSIBLE: &str = "IMPOSSIBLE";
const WIRES: Field = Field::new("the number of wires", 1, 10_000_000).contest(1, 100);
const CROSSINGS: Field = Field::new("the number of crossings", 0, 100_000_000).contest(0, 4950);

fn wire_field(wires: u32) -> Field {
    Field::new("a wire", 1, wires.into())
}

/// One block of a file: wires, and the pairs of them that crossed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    wires: u32,
    crossings: Vec<[u32; 2]>,
}

impl Instance {
    /// Wires are numbered from 1. A pair may come in either order, and counts once however often it is
    /// listed.
    ///
    /// # Errors
    /// Unless there are 1 to 10⁷ wires and at most 10⁸ crossings, all between those wires.
    pub fn new(wires: u32, crossings: Vec<[u32; 2]>) -> Result<Self, InvalidInstance> {
        WIRES.check(wires)?;
        CROSSINGS.check(crossings.len())?;
        crossings.as_flattened().iter().try_for_each(|&wire| wire_field(wires).check(wire))?;
        Ok(Self { wires, crossings })
    }

    /// The number of wires.
    #[must_use]
    pub fn wires(&self) -> u32 {
        self.wires
    }

    /// The pairs that crossed, as given.
    #[must_use]
    pub fn crossings(&self) -> &[[u32; 2]] {
        &self.crossings
    }
}

/// The far end of the wires.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The wires from left to right.
    pub order: Vec<u32>,
}

/// Why no order has these crossings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// A wire is said to cross itself.
    #[non_exhaustive]
    SelfCrossing {
        /// The wire.
        wire: u32,
    },
    /// Three wires contradict each other.
    #[non_exhaustive]
    Cycle {
        /// Each must end left of the next, and the last left of the first.
        wires: [u32; 3],
    },
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SelfCrossing { wire } => write!(f, "wire {wire} cannot cross itself"),
            Self::Cycle { wires: [a, b, c] } => {
                write!(f, "wire {a} must end left of {b}, {b} left of {c}, and {c} left of {a}")
            }
        }
    }
}

/// Reads all the blocks of an input file.
///
/// # Errors
/// Names the place and cause of the first fault.
pub fn read(source: impl Read) -> Result<Vec<Instance>, ReadError> {
    framework::read_to_end::<Instance, _>(Tokens::lenient(source), Instance::parse_file)
}

fn parse_block(tokens: &mut Tokens, wires: u32) -> Result<Instance, ReadError> {
    let count = tokens.read_line(&CROSSINGS)?;
    let wire = wire_field(wires);
    if !tokens.is_strict() {
        let crossings =
            tokens.read_rows(&[wire.clone(), wire], count, |pair| pair.map(|wire| wire as u32))?;
        return Ok(Instance { wires, crossings });
    }
    let (mut crossings, mut listed) = (Vec::new(), FxHashSet::default());
    for _ in 0..count {
        let (a, b): (u32, u32) = (tokens.read(&wire)?, tokens.read_line(&wire)?);
        if a == b {
            return Err(tokens.reject(Reason::SelfCrossing { wire: a }.to_string()));
        }
        if !listed.insert((a.min(b), a.max(b))) {
            return Err(tokens.reject(format!(
                "each pair is listed once, but wires {a} and {b} are listed twice"
            )));
        }
        crossings.push([a, b]);
    }
    Ok(Instance { wires, crossings })
}

impl Task for Instance {
    type Solution = Solution;
    type Reason = Reason;

    const ABOUT: About = About {
        name: "electric",
        title: "Electrician",
        origin: "CEOI 1996",
        problem: "permutation from its inversion graph",
        files: Some(("ELECTRIC.IN", "ELECTRIC.OUT")),
        page: include_str!("../../../docs/tasks/electric.md"),
        samples: samples!("electric.1"),
        ..About::EXACT
    };
    const WRITES_PLAN: bool = true;
    const TERMINATOR: &str = "0 0\n";

    fn parse(tokens: &mut Tokens) -> Result<Self, ReadError> {
        let wires = tokens.read(&WIRES)?;
        parse_block(tokens, wires)
    }

    fn parse_file(tokens: &mut Tokens) -> Result<Vec<Self>, ReadError> {
        let wires_or_end = WIRES.or_zero("the closing `0 0` or the number of wires");
        let mut blocks = Vec::new();
        while tokens.is_strict() || blocks.is_empty() || !tokens.at_end() {
            let wires = tokens.read(&wires_or_end)?;
            if wires == 0 {
                tokens.read_line::<u8>(&Field::new("the second 0 of the closing `0 0`", 0, 0))?;
                break;
            }
            tokens.reserve(&mut blocks, 1)?;
            blocks.push(parse_block(tokens, wires)?);
        }
        Ok(blocks)
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{} {}", self.wires, self.crossings.len())?;
        self.crossings.iter().try_for_each(|[a, b]| writeln!(out, "{a} {b}"))
    }

    fn solve(&self, budget: &Budget) -> Result<Outcome<Solution, Reason>, OutOfBudget> {
        solve(self, budget)
    }

    fn write_output(
        &self,
        outcome: &Outcome<Solution, Reason>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match outcome.solved() {
            Some(solved) => write_line(out, &solved.solution.order)?,
            None => writeln!(out, "{IMPOSSIBLE}")?,
        }
        Ok(())
    }

    fn replay(&self, output: &mut Tokens) -> Result<Claim, ReadError> {
        check::replay(self, output, |_| {})
    }
}
