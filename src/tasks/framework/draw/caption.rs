//! The words above a picture.

use std::fmt::Display;

use tenfold_core::is_closed;

use super::{Draw, Goal};
use crate::canvas::text::{count, number};
use crate::canvas::{Notice, Tone};
use crate::tasks::framework::summary::gap;
use crate::tasks::framework::{Claim, Outcome};
use crate::text::ReadError;

/// The result, the evidence for it, and their tone.
type Headline = (String, String, Tone);

impl Goal {
    fn words(&self, objective: u64) -> String {
        match self {
            Self::Fewest(noun) => count(objective, noun),
            Self::Least(measure) => format!("{measure} {}", number(objective)),
            Self::Any(success) => (*success).to_owned(),
        }
    }
}

pub(super) fn result(goal: &Goal, objective: Option<u64>, bound: Option<u64>) -> Headline {
    let Some(objective) = objective else {
        return ("no solution".to_owned(), "proven".to_owned(), Tone::Wrong);
    };
    let evidence = match (goal, bound) {
        (Goal::Any(_), _) | (_, None) => "every rule holds".to_owned(),
        (_, Some(bound)) if is_closed(bound, objective) => {
            format!("optimal, bound {}", number(bound))
        }
        (_, Some(bound)) => {
            format!("bound {}, {}", number(bound), gap(objective as f64, bound as f64))
        }
    };
    (goal.words(objective), evidence, Tone::Plain)
}

pub(super) fn invalid() -> Headline {
    ("invalid output".to_owned(), "drawn up to the fault".to_owned(), Tone::Wrong)
}

pub(super) fn fault(fault: &ReadError) -> Notice {
    Notice {
        tone: Tone::Wrong,
        text: format!("The output is wrong on line {}: {}.", fault.line(), fault.message()),
    }
}

pub(super) fn reason<S, R: Display>(outcome: &Outcome<S, R>) -> Option<Notice> {
    let Outcome::Infeasible(reason) = outcome else {
        return None;
    };
    Some(Notice { tone: Tone::Plain, text: format!("There is no solution: {reason}.") })
}

/// Compares an output that obeys the rules with the solver's `best`.
pub(super) fn verdict<T: Draw>(case: &T, claim: Claim, best: Option<u64>) -> Notice {
    let words = |objective| T::GOAL.words(objective);
    let (tone, text) = match (claim.objective(), best) {
        (Some(theirs), Some(best)) if T::ABOUT.is_scored => (
            Tone::Right,
            format!(
                "valid and scores {} of 100; the best found is {}",
                case.score(theirs, best),
                words(best.min(theirs))
            ),
        ),
        (theirs, best) if theirs == best => (Tone::Right, "right".to_owned()),
        (None, _) => {
            (Tone::Wrong, "wrong: it says that there is no solution, but here is one".to_owned())
        }
        (Some(theirs), None) => (Tone::Wrong, format!("wrong: it says {}", words(theirs))),
        (Some(theirs), Some(best)) => (
            Tone::Wrong,
            format!("wrong: it says {}, but the optimum is {}", words(theirs), words(best)),
        ),
    };
    Notice { tone, text: format!("The output is {text}.") }
}
