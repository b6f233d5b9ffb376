//! Bin Packing: pack items in their order of arrival, with two bins open.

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

const CAPACITY: Field = Field::new("the capacity of a bin", 1, 1_000_000).contest(1, 100);

/// The solver's work is items times capacity, so that product has a limit too.
const MAX_WORK: i64 = 100_000_000_000;

fn items_field(capacity: u32) -> Field {
    let most = (MAX_WORK / i64::from(capacity)).min(100_000_000);
    Field::new("the number of items", 1, most).contest(1, 5000)
}

fn weight_field(capacity: u32) -> Field {
    Field::new("an item's weight", 1, capacity.into())
}

/// Items in their order of arrival, and the size of the bins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    capacity: u32,
    weights: Vec<u32>,
}

impl Instance {
    /// # Errors
    /// Unless the capacity is 1 to 10⁶, each weight is 1 to the capacity, and there are 1 to 10⁸
    /// items, with items times capacity at most 10¹¹.
    pub fn new(capacity: u32, weights: Vec<u32>) -> Result<Self, InvalidInstance> {
        CAPACITY.check(capacity)?;
        items_field(capacity).check(weights.len())?;
        weights.iter().try_for_each(|&weight| weight_field(capacity).check(weight))?;
        Ok(Self { capacity, weights })
    }

    /// The most that a bin holds.
    #[must_use]
    pub fn capacity(&self) -> u32 {
        self.capacity
    }

    /// The items' weights, in their order of arrival.
    #[must_use]
    pub fn weights(&self) -> &[u32] {
        &self.weights
    }
}

/// A packing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// Each item's bin. Bins are numbered from 1 in the order in which they are opened.
    pub bins: Vec<u32>,
    /// Each bin's lane, 1 or 2. A bin is closed when the next one in its lane is opened.
    pub lanes: Vec<u8>,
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
        name: "binpack",
        title: "Bin Packing",
        origin: "CEOI 1996",
        problem: "bin packing with two open bins",
        files: Some(("BINPACK.IN", "BINPACK.OUT")),
        page: include_str!("../../../docs/tasks/binpack.md"),
        samples: samples!("binpack.1"),
        ..About::EXACT
    };

    fn parse(tokens: &mut Tokens) -> Result<Self, ReadError> {
        let capacity = tokens.read_line(&CAPACITY)?;
        let count = tokens.read_line(&items_field(capacity))?;
        let weights =
            tokens.read_rows(&[weight_field(capacity)], count, |[weight]| weight as u32)?;
        Ok(Self { capacity, weights })
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}\n{}", self.capacity, self.weights.len())?;
        self.weights.iter().try_for_each(|weight| writeln!(out, "{weight}"))
    }

    fn solve(&self, budget: &Budget) -> Result<Outcome<Solution, Never>, OutOfBudget> {
        solve(self, budget).map(Outcome::Solved)
    }

    fn optimum(&self, budget: &Budget) -> Result<Outcome<(), Never>, OutOfBudget> {
        Ok(Outcome::optimal(solve::fewest_bins(self, &Run::start(budget))?, ()))
    }

    fn replay(&self, output: &mut Tokens) -> Result<Claim, ReadError> {
        check::replay(self, output)
    }
}
