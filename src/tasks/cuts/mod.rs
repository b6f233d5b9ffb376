//! Cutting Rectangles: cut a rectangle into the fewest squares, each cut right across a piece.

mod check;
#[cfg(feature = "svg")]
mod draw;
mod generate;
mod solve;

use std::io::{self, Read, Write};

use serde::Serialize;
use tenfold_core::Run;

pub use solve::solve;

use crate::tasks::framework::{self, About, Claim, Never, Outcome, Task, samples};
use crate::text::{Field, InvalidInstance, ReadError, Tokens};
use crate::{Budget, OutOfBudget};

const SIDE: Field = Field::new("a side of the rectangle", 1, 10_000).contest(1, 100);

/// A rectangle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    width: u32,
    height: u32,
}

impl Instance {
    /// # Errors
    /// Unless both sides are 1 to 10,000.
    pub fn new(width: u32, height: u32) -> Result<Self, InvalidInstance> {
        SIDE.check(width)?;
        SIDE.check(height)?;
        Ok(Self { width, height })
    }

    /// The first side in the file.
    #[must_use]
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The second side in the file.
    #[must_use]
    pub fn height(&self) -> u32 {
        self.height
    }
}

/// The whole rectangle, or a part that a cut made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Piece {
    /// Its distance from the left edge.
    pub x: u32,
    /// Its distance from the top edge.
    pub y: u32,
    /// Its extent along `x`.
    pub width: u32,
    /// Its extent along `y`.
    pub height: u32,
    /// The two pieces that it is cut into, by their place in the list from 1; `None` for a square.
    pub parts: Option<[usize; 2]>,
}

/// The tree of cuts, as a list: a deep one would overflow most JSON readers if it were nested.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The whole rectangle first, and every piece before its parts.
    pub pieces: Vec<Piece>,
}

/// Reads an input file.
///
/// # Errors
/// Names the place and cause of the first fault.
pub fn read(source: impl Read) -> Result<Instance, ReadError> {
    framework::read_whole(source)
}

impl Task for Instance {
    type Solution = Solution;
    type Reason = Never;

    const ABOUT: About = About {
        name: "cuts",
        title: "Cutting Rectangles",
        origin: "CEOI 1996",
        problem: "guillotine dissection into squares",
        files: Some(("CUTS.IN", "CUTS.OUT")),
        page: include_str!("../../../docs/tasks/cuts.md"),
        samples: samples!("cuts.1"),
        ..About::EXACT
    };

    fn parse(tokens: &mut Tokens) -> Result<Self, ReadError> {
        Ok(Self { width: tokens.read(&SIDE)?, height: tokens.read_line(&SIDE)? })
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{} {}", self.width, self.height)
    }

    fn solve(&self, budget: &Budget) -> Result<Outcome<Solution, Never>, OutOfBudget> {
        solve(self, budget).map(Outcome::Solved)
    }

    fn optimum(&self, budget: &Budget) -> Result<Outcome<(), Never>, OutOfBudget> {
        Ok(Outcome::optimal(solve::fewest_squares(self, &Run::start(budget))?, ()))
    }

    fn replay(&self, output: &mut Tokens) -> Result<Claim, ReadError> {
        check::replay(self, output)
    }
}
