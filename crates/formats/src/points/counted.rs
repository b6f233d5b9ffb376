//! Points after a count, with line breaks anywhere, as contests give them; or several such lists,
//! perhaps after a count of them, as OR-Library does.
//!
//! Only counts that come out exactly tell such a file from a damaged table.

use crate::decimal::Decimal;
use crate::fault::Line;
use crate::netlist::{Netlist, Pins};
use crate::number::Notation;
use crate::source::filled_lines;
use crate::table::cells;

/// A number, and whether it is the first of its line.
type Token = (Decimal, bool);

/// Whether `head` starts with a count on its own line, and then another or one point.
pub(super) fn is_start(head: &str) -> bool {
    let mut lines = filled_lines(head).filter(|line| cells::comment(line.text).is_none());
    lines.next().is_some_and(is_count)
        && lines.next().is_some_and(|line| line.text.split_whitespace().nth(2).is_none())
}

pub(super) fn is_count(line: Line) -> bool {
    line.text.trim().parse::<usize>().is_ok()
}

/// `None` unless `text` is nothing but such lists.
pub(super) fn read(text: &str) -> Option<Netlist> {
    let lines = filled_lines(text).filter(|line| cells::comment(line.text).is_none());
    let words = lines.flat_map(|line| {
        let words = line.text.split_whitespace().enumerate();
        words.map(move |(place, word)| Some((Notation::PLAIN.read(line, word).ok()?, place == 0)))
    });
    let tokens: Vec<Token> = words.collect::<Option<_>>()?;
    // A count shares its line only if that is the file's only one: `4 10 20` may start a table.
    let is_one_line = tokens.iter().skip(1).all(|&(_, is_first)| !is_first);
    let lists = lists(&tokens, is_one_line).or_else(|| {
        let (count, rest) = count(&tokens, false)?;
        lists(rest, false).filter(|lists| lists.len() == count)
    })?;
    let mut netlist = Netlist::default();
    for list in lists {
        let pins = list.as_chunks().0.iter().map(|&[(x, _), (y, _)]| [x, y]);
        netlist.push(Pins::collect(pins).ok()?, None);
    }
    Some(netlist)
}

fn lists(mut tokens: &[Token], is_one_line: bool) -> Option<Vec<&[Token]>> {
    let mut lists = Vec::new();
    while lists.is_empty() || !tokens.is_empty() {
        let (pins, rest) = count(tokens, is_one_line)?;
        let list;
        (list, tokens) = rest.split_at_checked(pins.checked_mul(2)?)?;
        lists.push(list);
    }
    Some(lists)
}

/// The count that `tokens` start with, and the rest.
fn count(tokens: &[Token], may_share_line: bool) -> Option<(usize, &[Token])> {
    let [(number, true), rest @ ..] = tokens else {
        return None;
    };
    let count = usize::try_from(number.in_units_of(0)?).ok().filter(|&count| count > 0)?;
    (may_share_line || rest.first()?.1).then_some((count, rest))
}
