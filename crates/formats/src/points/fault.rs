//! A line of a file, and a fault that points into it.

use std::fmt;
use std::ops::Range;

/// Characters of an excerpt on either side of the fault, and of the fault itself.
const REACH: usize = 40;

/// Why a file cannot be read.
#[derive(Debug)]
pub struct Fault {
    pub message: String,
    /// The remedy.
    pub help: Option<String>,
    /// `None` if the fault is one of the whole file.
    pub place: Option<Box<Place>>,
}

#[derive(Debug)]
pub struct Place {
    pub line: u64,
    /// In characters, from 1.
    pub column: usize,
    /// The printable text around the fault.
    pub excerpt: String,
    /// The bytes of the excerpt that are at fault.
    pub span: Range<usize>,
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None, place: None }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

/// The place and the message.
impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(f, "line {}, column {}: ", place.line, place.column)?;
        }
        f.write_str(&self.message)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// From 1.
    pub(super) number: u64,
    pub(super) text: &'a str,
}

impl<'a> Line<'a> {
    /// The lines of `text`, of which the first has this number.
    pub(super) fn all(text: &'a str, first: u64) -> impl Iterator<Item = Self> + Clone {
        (first..).zip(text.split_terminator('\n')).map(|(number, text)| Self { number, text })
    }

    /// A fault of the whole line.
    pub(super) fn fault(self, message: impl Into<String>) -> Fault {
        self.fault_at(self.text.trim(), message)
    }

    /// A fault at `part`, a slice of the line. Any other text stands for the line's end.
    pub(super) fn fault_at(self, part: &str, message: impl Into<String>) -> Fault {
        let start = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        let (before, rest) = self.text.split_at_checked(start).unwrap_or((self.text, ""));
        let (part, after) = rest.split_at_checked(part.len()).unwrap_or((rest, ""));
        // A row may span lines.
        let line = self.number + before.matches('\n').count() as u64;
        let before = before.rsplit('\n').next().unwrap_or(before);
        let after = after.split('\n').next().unwrap_or(after);
        let column = before.chars().count() + 1;
        let hidden = column.saturating_sub(REACH + 1);
        let mut excerpt = String::from(if hidden > 0 { "..." } else { "" });
        excerpt.extend(before.chars().skip(hidden).map(printable));
        let start = excerpt.len();
        excerpt += &shortened(part);
        let span = start..excerpt.len();
        if part.chars().nth(REACH).is_none() {
            excerpt += &shortened(after);
        }
        let place = Place { line, column, excerpt, span };
        Fault { place: Some(Box::new(place)), ..Fault::new(message) }
    }
}

/// Text from a file, as messages show it.
pub(super) fn quote(text: &str) -> String {
    format!("`{}`", shortened(text))
}

fn shortened(text: &str) -> String {
    let dots = if text.chars().nth(REACH).is_some() { "..." } else { "" };
    text.chars().take(REACH).map(printable).chain(dots.chars()).collect()
}

fn printable(character: char) -> char {
    match character {
        '\t' | '\n' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
