//! What TSPLIB and STP share: numbered nodes with two coordinates, and a count of them.

use crate::decimal::Decimal;
use crate::fault::{Fault, Line, quote};
use crate::number::Notation;

/// A line of `words`: a node's number, and then its x and y.
pub(super) fn read_node(line: Line, words: &[&str]) -> Result<(u64, [Decimal; 2]), Fault> {
    match *words {
        [number, x, y] => {
            let read = |text| Notation::PLAIN.read(line, text);
            Ok((read_count(line, number)?, [read(x)?, read(y)?]))
        }
        [_, _, _, z, ..] => Err(three_dimensions(line, z)),
        _ => Err(line.fault("expected a node's number, its x and its y")),
    }
}

pub(super) fn read_count(line: Line, text: &str) -> Result<u64, Fault> {
    let fault = || line.fault_at(text, format!("expected a whole number, found {}", quote(text)));
    text.parse().map_err(|_| fault())
}

pub(super) fn three_dimensions(line: Line, part: &str) -> Fault {
    line.fault_at(part, "the points have more than two coordinates, and 3D is not supported")
        .with_help("to connect them in the plane, save x and y as a plain list")
}

/// Holds a section to the count that a line announced, if one did.
pub(super) fn check_count(announced: Option<(Line, u64)>, found: usize) -> Result<(), Fault> {
    match announced {
        Some((line, count)) if count != found as u64 => Err(line
            .fault(format!("{count} are announced, but the file has {found}"))
            .with_help("the file may be cut short; if not, correct the count")),
        _ => Ok(()),
    }
}
