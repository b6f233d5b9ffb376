//! Rows of cells: separators, quotes and comments.
//!
//! The `csv` crate cannot split at runs of spaces, nor say where in its line a cell stands.

use super::fault::Line;
use super::number;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    One(char),
    /// Any run of white space.
    Spaces,
}

impl Separator {
    /// The likelier come first.
    pub(super) const ALL: [Self; 5] =
        [Self::One('\t'), Self::One(';'), Self::One('|'), Self::One(','), Self::Spaces];

    fn is(self, character: char) -> bool {
        match self {
            Self::One(separator) => character == separator,
            Self::Spaces => character.is_whitespace(),
        }
    }

    /// The cells of `text`, trimmed and unquoted, without the empty ones at the end. Between spaces
    /// those stay, since they were written as `""`.
    pub(super) fn split(self, text: &str) -> Vec<&str> {
        let mut cells = Vec::new();
        let mut rest = if self == Self::Spaces { text.trim_end() } else { text };
        while !rest.is_empty() {
            rest = rest.trim_start_matches(|c: char| {
                c.is_whitespace() && (self == Self::Spaces || !self.is(c))
            });
            let (cell, after) = self.quoted(rest).unwrap_or_else(|| {
                rest.split_once(|c| self.is(c)).unwrap_or((rest, &rest[rest.len()..]))
            });
            cells.push(cell.trim());
            rest = after;
        }
        if self != Self::Spaces || cells.iter().all(|cell| cell.is_empty()) {
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        }
        cells
    }

    /// The inside of the quoted cell that `text` starts with, and what follows its separator.
    fn quoted(self, text: &str) -> Option<(&str, &str)> {
        let inside = text.strip_prefix('"')?;
        let mut end = inside.find('"')?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"')?;
        }
        let after = inside[end + 1..].trim_start_matches(|c| c == ' ' && !self.is(c));
        let is_last = after.is_empty() || after.starts_with('\n');
        Some((&inside[..end], if is_last { after } else { after.strip_prefix(|c| self.is(c))? }))
    }

    /// The length of the row that `text` starts with. A quoted cell may hold line breaks.
    fn row_length(self, text: &str) -> usize {
        let line = text.find('\n').unwrap_or(text.len());
        if self == Self::Spaces || !text[..line].contains('"') || comment(&text[..line]).is_some() {
            return line;
        }
        let mut rest = text;
        loop {
            rest = rest.trim_start_matches(' ');
            if let Some((_, after)) = self.quoted(rest) {
                rest = after;
                continue;
            }
            let end = rest.find(|c| c == '\n' || self.is(c)).unwrap_or(rest.len());
            match rest[end..].strip_prefix(|c| self.is(c)) {
                Some(after) => rest = after,
                None => return text.len() - rest.len() + end,
            }
        }
    }

    /// The rows of a whole file that are not empty.
    pub(super) fn rows(self, mut text: &str) -> impl Iterator<Item = Row<'_>> {
        let mut number = 1;
        let lines = std::iter::from_fn(move || {
            let (row, rest) = (!text.is_empty()).then(|| text.split_at(self.row_length(text)))?;
            let line = Line { number, text: row };
            number += 1 + row.matches('\n').count() as u64;
            text = rest.strip_prefix('\n').unwrap_or(rest);
            Some(line)
        });
        lines.map(move |line| Row::new(line, self)).filter(|row| !row.cells.is_empty())
    }
}

pub(super) struct Row<'a> {
    pub(super) line: Line<'a>,
    /// Those of a comment are what follows its sign.
    pub(super) cells: Vec<&'a str>,
    pub(super) is_comment: bool,
}

impl<'a> Row<'a> {
    pub(super) fn new(line: Line<'a>, separator: Separator) -> Self {
        let comment = comment(line.text);
        let cells = separator.split(without_remark(comment.unwrap_or(line.text)));
        Self { line, cells, is_comment: comment.is_some() }
    }

    pub(super) fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    pub(super) fn has_numbers_in(&self, columns: [usize; 2]) -> bool {
        columns.into_iter().all(|column| number::is_quantity(self.cell(column)))
    }

    /// How many of the cells are numbers.
    pub(super) fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| number::is_quantity(cell)).count()
    }
}

/// What follows the sign, if `line` is a comment or the fence of a Markdown block.
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let rest = ["#", "//", "%", "```"].iter().find_map(|sign| line.strip_prefix(sign))?;
    (!number::starts_with_error(line)).then_some(rest)
}

/// `line` up to a comment at its end. The `#` of `pin #1` starts none.
pub(super) fn without_remark(line: &str) -> &str {
    let starts_remark = |&at: &usize| {
        let (before, rest) = line.split_at(at);
        let is_after_number = before.trim_end().ends_with(|c: char| c.is_ascii_digit());
        before.ends_with([' ', '\t'])
            && (rest.starts_with(['#', '%']) && !number::starts_with_error(rest)
                || rest.starts_with("//"))
            && (is_after_number || rest.starts_with("# ") || rest.starts_with("// "))
    };
    // A sign inside quotes is part of a cell.
    let unquoted = line.rfind('"').map_or(0, |last| last + 1);
    let signs = line[unquoted..].match_indices(['#', '%', '/']).map(|(at, _)| unquoted + at);
    &line[..{ signs }.find(starts_remark).unwrap_or(line.len())]
}
