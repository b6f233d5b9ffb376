//! Points as JSON objects, `{"x": 4, "y": 3}`, in one array or one after another.
//!
//! They are a table whose header is their keys. `serde_json` finds where each value ends, and its text
//! is then read as any cell is, so that decimals stay exact.

use serde::de::IgnoredAny;

use super::cells::{Row, Separator};
use super::fault::{Fault, Line, quote};
use super::header::Header;
use super::layout::Layout;
use super::netlist::Netlist;
use super::options::Options;
use super::table;

/// Every row has a cell for each key, so their number must not grow with the file.
const MOST_KEYS: usize = 256;
const HELP: &str = r#"give the points as [{"x": 0, "y": 0}, ...] or as [[0, 0], ...]"#;

pub(super) fn is_start(text: &str) -> bool {
    let text = skip_blank(text);
    let first = skip_blank(text.strip_prefix('[').unwrap_or(text));
    first.strip_prefix('{').is_some_and(|inside| skip_blank(inside).starts_with('"'))
}

/// Passes over white space, comments and the fences of a Markdown block.
fn skip_blank(mut text: &str) -> &str {
    text = text.trim_start();
    while ["#", "//", "```"].iter().any(|start| text.starts_with(start)) {
        text = text[text.find('\n').unwrap_or(text.len())..].trim_start();
    }
    text
}

pub(super) fn read(
    text: &str,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<Netlist, Fault> {
    let (file, keys) = (Line { number: 1, text }, keys(text)?);
    let header = Header::new(&keys, Separator::One(','))
        .filter(|header| header.has_coordinates() || options.columns.is_some())
        .ok_or_else(|| file.fault("these objects have no keys x and y").with_help(HELP))?;
    let layout = Layout {
        separator: Separator::One(','),
        header: Some((file, header)),
        width: keys.len(),
        is_chosen: options.columns.is_some(),
    };
    let axes = layout.axes(text, options.columns.as_ref())?;
    let rows = || Objects::new(text).map_while(Result::ok).map(|object| object.row(&keys));
    table::read_rows(&|| Box::new(rows()), layout, axes, options, notes)
}

/// The keys of all objects, in the order of their first use.
fn keys(text: &str) -> Result<Vec<&str>, Fault> {
    let mut keys = Vec::new();
    for object in Objects::new(text) {
        let Object { line, members } = object?;
        for (at, &(key, _)) in members.iter().enumerate() {
            if members[..at].iter().any(|&(earlier, _)| earlier == key) {
                return Err(line.fault_at(key, format!("this object has {} twice", quote(key))));
            }
            keys.extend(Some(key).filter(|key| !keys.contains(key)));
            if keys.len() > MOST_KEYS {
                let message = format!("the objects have over {MOST_KEYS} different keys");
                return Err(line.fault_at(key, message).with_help(HELP));
            }
        }
    }
    Ok(keys)
}

struct Object<'a> {
    /// From the start of its first line to its end.
    line: Line<'a>,
    /// Keys and values, without the quotes of strings.
    members: Vec<(&'a str, &'a str)>,
}

impl<'a> Object<'a> {
    fn row(self, keys: &[&str]) -> Row<'a> {
        let end = &self.line.text[self.line.text.len()..];
        let cell = |key| self.members.iter().find(|member| member.0 == key).map_or(end, |m| m.1);
        Row { line: self.line, cells: keys.iter().copied().map(cell).collect(), is_comment: false }
    }
}

/// The objects of a file. What comes after a fault means nothing.
struct Objects<'a> {
    /// From the start of the line on which the last object began, to the end of the file.
    line: Line<'a>,
    /// From the start of the last object.
    last: &'a str,
    rest: &'a str,
    is_in_array: bool,
}

impl<'a> Objects<'a> {
    fn new(text: &'a str) -> Self {
        let line = Line { number: 1, text };
        let mut objects = Self { line, last: text, rest: text, is_in_array: false };
        objects.is_in_array = objects.accept('[');
        objects
    }

    fn accept(&mut self, sign: char) -> bool {
        self.rest = skip_blank(self.rest);
        self.rest.strip_prefix(sign).inspect(|after| self.rest = after).is_some()
    }

    fn expect(&mut self, sign: char) -> Result<(), Fault> {
        if self.accept(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    fn expected(&self, what: &str) -> Fault {
        let next = &self.rest[..self.rest.ceil_char_boundary(1)];
        let place =
            if next.is_empty() { &self.line.text[self.line.text.trim_end().len()..] } else { next };
        self.line.fault_at(place, format!("expected {what} in this JSON")).with_help(HELP)
    }

    fn value(&mut self) -> Result<&'a str, Fault> {
        self.rest = skip_blank(self.rest);
        let mut values = serde_json::Deserializer::from_str(self.rest).into_iter::<IgnoredAny>();
        values.next().and_then(Result::ok).ok_or_else(|| self.expected("a value"))?;
        let (value, rest) = self.rest.split_at(values.byte_offset());
        self.rest = rest;
        Ok(value.strip_prefix('"').and_then(|inside| inside.strip_suffix('"')).unwrap_or(value))
    }

    /// Moves `line` on to the object that starts here.
    fn follow(&mut self) {
        let passed = &self.last[..self.last.len() - self.rest.len()];
        if let Some(end) = passed.rfind('\n') {
            let number = self.line.number + passed.matches('\n').count() as u64;
            self.line = Line { number, text: &self.last[end + 1..] };
        }
        self.last = self.rest;
    }

    fn object(&mut self) -> Result<Object<'a>, Fault> {
        self.expect('{')?;
        self.follow();
        let mut members = Vec::new();
        while members.is_empty() || self.accept(',') {
            let key = self.value()?;
            self.expect(':')?;
            members.push((key, self.value()?));
        }
        self.expect('}')?;
        let text = &self.line.text[..self.line.text.len() - self.rest.len()];
        if !self.accept(',') && std::mem::take(&mut self.is_in_array) {
            self.expect(']')?;
        }
        Ok(Object { line: Line { text, ..self.line }, members })
    }
}

impl<'a> Iterator for Objects<'a> {
    type Item = Result<Object<'a>, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        (self.is_in_array || !skip_blank(self.rest).is_empty()).then(|| self.object())
    }
}
