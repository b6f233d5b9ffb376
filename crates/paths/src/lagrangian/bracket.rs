//! Two paths, one on each side of the toll limit, and the next rate that LARAC should try.
//!
//! The textbook rate is the secant's. It only halves the bracket, and each step costs a search of
//! much of the network. So the first rate is a guess, and later ones gallop from there towards the
//! secant's, until that is within reach.

use crate::graph::path::{Path, Totals};
use crate::graph::rate::Rate;

/// The first leap multiplies or divides the price by this, and each further one by the square of the
/// last. On random grids the guess is about so far off.
const FIRST_LEAP: f64 = 1.25;

/// The guess is at most this many times the secant's price, and at least its inverse.
const BOLDEST_GUESS: f64 = 64.0;

pub(crate) struct Bracket {
    pub cheap: Path,
    pub dear: Path,
    /// The last price tried, and how far from it the next may be.
    last: Option<f64>,
    leap: f64,
}

impl Bracket {
    pub fn new(cheap: Path, dear: Path) -> Self {
        Self { cheap, dear, last: None, leap: FIRST_LEAP }
    }

    /// The rate at which both paths weigh the same.
    pub fn secant(&self) -> Rate {
        Rate::balancing(self.cheap.totals, self.dear.totals)
    }

    pub fn next_rate(&mut self, max_toll: u64) -> Rate {
        let (cheap, dear, secant) = (self.cheap.totals, self.dear.totals, self.secant());
        let price = match self.last {
            Some(last) => secant.price().clamp(last / self.leap, last * self.leap),
            None => secant.price() * steepness(max_toll - cheap.toll, dear.toll - cheap.toll),
        };
        let is_within_reach = price.total_cmp(&secant.price()).is_eq();
        if self.last.is_some() && !is_within_reach {
            self.leap *= self.leap;
        }
        self.last = (price > 0.0).then_some(price);
        let most = Totals { length: cheap.length, toll: dear.toll };
        if is_within_reach { secant } else { Rate::near(price, most) }
    }

    /// Lets `path` replace the one on its side of the limit if it lies under the secant, and says so.
    pub fn close_in(&mut self, path: Path, max_toll: u64) -> bool {
        let (cheap, dear, secant) = (self.cheap.totals, self.dear.totals, self.secant());
        let is_under = path.totals.length <= cheap.length
            && path.totals.toll <= dear.toll
            && secant.weigh(path.totals) < secant.weigh(cheap).min(secant.weigh(dear));
        if is_under {
            let is_affordable = path.totals.toll <= max_toll;
            *(if is_affordable { &mut self.cheap } else { &mut self.dear }) = path;
        }
        is_under
    }
}

/// The slope of √toll + √length = 1, a smooth hull between two extremes, at the toll `spare / range`.
fn steepness(spare: u64, range: u64) -> f64 {
    let root = (spare as f64 / range as f64).sqrt();
    ((1.0 - root) / root).clamp(1.0 / BOLDEST_GUESS, BOLDEST_GUESS)
}
