//! The tokeniser that every task reads its input and output with.
//!
//! One description of a format serves two readings. The lenient one takes files as people save
//! them and holds values to the hard limits. The strict one takes the contest's exact layout and
//! limits; only it gives [`Tokens::end_line`] a meaning.

use std::io::Read;
use std::ops::RangeInclusive;

use super::diagnose::{self, Doubt};
use super::source::{MARGIN, Source, printable};
use super::{Field, Place, ReadError, ReadErrorKind, bulk};

/// Values that go from the scanner to their rows at once: 4 KiB, so they never leave the cache.
const BATCH: usize = 512;
/// Where the scanner takes nothing, this many tokens are read with care before it is tried again.
const CAREFUL_RUN: usize = 8;
/// How many times more rows get room than have been read, if the count announces that many.
const GROWTH: usize = 8;

pub(crate) struct Tokens<'a> {
    source: Source<'a>,
    is_strict: bool,
    at_line_start: bool,
    /// The separator most likely to be part of a number, kept to explain a later failure.
    doubt: Option<(Doubt, Place, String)>,
}

impl<'a> Tokens<'a> {
    pub(crate) fn lenient(reader: impl Read + 'a) -> Self {
        let mut tokens = Self::strict(reader);
        tokens.is_strict = false;
        tokens.source.decode();
        tokens
    }

    pub(crate) fn strict(reader: impl Read + 'a) -> Self {
        Self { source: Source::new(reader), is_strict: true, at_line_start: true, doubt: None }
    }

    pub(crate) fn is_strict(&self) -> bool {
        self.is_strict
    }

    /// Before any reading: the start of the text, and whether that is all of it.
    pub(crate) fn preview(&mut self) -> (Vec<u8>, bool) {
        (self.source.ahead().to_vec(), self.source.is_exhausted())
    }

    /// Reads one integer within the limits of `field`.
    pub(crate) fn read<T: TryFrom<i64>>(&mut self, field: &Field) -> Result<T, ReadError> {
        let range = self.range_of(field);
        self.seek_token(|| field.describe(range))?;
        let text = self.source.ahead();
        let text = &text[..text.len().min(MARGIN)];
        let (sign, is_negative) = diagnose::sign_of(text);
        let (mut end, mut magnitude) = (sign, 0_u64);
        while let Some(digit @ b'0'..=b'9') = text.get(end) {
            magnitude = magnitude.saturating_mul(10).saturating_add(u64::from(digit - b'0'));
            end += 1;
        }
        let (digits, after) = (&text[sign..end], &text[end..]);
        if digits.is_empty()
            || end == MARGIN
            || (!after.is_empty() && diagnose::separator_length(after) == 0)
        {
            return Err(self.not_an_integer(&field.describe(range)));
        }
        let is_plain = matches!(&text[..end], b"0" | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..]);
        if self.is_strict && !is_plain {
            let expected = format!("{} with no leading zero or needless sign", field.name);
            return Err(self.unexpected(&expected));
        }
        if !self.is_strict
            && !matches!(after, [] | [b' ' | b'\n', ..])
            && let Some((doubt, tail)) = diagnose::doubt_after(digits, after)
        {
            self.note_doubt(doubt, end + tail)?;
        }
        self.source.take(end);
        let value = if is_negative {
            0_i64.checked_sub_unsigned(magnitude)
        } else {
            i64::try_from(magnitude).ok()
        };
        let value =
            value.filter(|value| range.contains(value)).and_then(|value| T::try_from(value).ok());
        value.ok_or_else(|| self.out_of_range(field, end))
    }

    /// Reads one integer that has a line to itself.
    pub(crate) fn read_line<T: TryFrom<i64>>(&mut self, field: &Field) -> Result<T, ReadError> {
        let value = self.read(field)?;
        self.end_line()?;
        Ok(value)
    }

    /// Reads `count` lines of `N` integers.
    pub(crate) fn read_rows<const N: usize, T>(
        &mut self,
        fields: &[Field; N],
        count: usize,
        row: impl Fn([i64; N]) -> T,
    ) -> Result<Vec<T>, ReadError> {
        let mut rows = Vec::new();
        self.append(fields, count, N, &mut rows, row)?;
        Ok(rows)
    }

    /// Reads a line of `count` integers onto the end of `list`.
    pub(crate) fn read_list<T>(
        &mut self,
        field: &Field,
        count: usize,
        list: &mut Vec<T>,
        item: impl Fn(i64) -> T,
    ) -> Result<(), ReadError> {
        if count == 0 {
            return self.end_line();
        }
        self.append(std::array::from_ref(field), count, count, list, |[value]| item(value))
    }

    /// Reads one token of any kind, of at most `max_length` bytes.
    pub(crate) fn read_word(
        &mut self,
        name: &str,
        max_length: usize,
    ) -> Result<Vec<u8>, ReadError> {
        self.seek_token(|| name.to_owned())?;
        let (mut word, mut is_first_piece) = (Vec::new(), true);
        loop {
            // Stopping short of the margin keeps a separator of several bytes in one piece.
            let text = self.source.ahead();
            let length = diagnose::token_length(&text[..text.len().min(MARGIN)]).min(MARGIN / 2);
            word.extend_from_slice(&text[..length]);
            if std::mem::take(&mut is_first_piece) {
                self.source.take(length);
            } else {
                self.source.cursor += length;
            }
            if word.len() > max_length {
                return Err(self.malformed(name, &word));
            }
            if length < MARGIN / 2 {
                return Ok(word);
            }
        }
    }

    /// Takes the next token if it is exactly `word`. For the lenient reading only.
    pub(crate) fn accept(&mut self, word: &str) -> bool {
        self.skip_separators();
        let rest = self.source.ahead().strip_prefix(word.as_bytes());
        let matches =
            rest.is_some_and(|rest| rest.is_empty() || diagnose::separator_length(rest) > 0);
        if matches {
            self.source.take(word.len());
        }
        matches
    }

    /// Marks where the format ends a line.
    pub(crate) fn end_line(&mut self) -> Result<(), ReadError> {
        if self.is_strict {
            if !self.source.ahead().starts_with(b"\n") {
                return Err(self.unexpected("the end of the line"));
            }
            self.source.cursor += 1;
            self.at_line_start = true;
        }
        Ok(())
    }

    pub(crate) fn at_end(&mut self) -> bool {
        if !self.is_strict {
            self.skip_separators();
        }
        self.source.ahead().is_empty() && self.source.failure.is_none()
    }

    /// Fails if anything is left.
    pub(crate) fn finish(&mut self) -> Result<(), ReadError> {
        if self.at_end() {
            return Ok(());
        }
        let error = self.unexpected("the end of the file");
        if error.help().is_some() || error.kind() == ReadErrorKind::Io || self.is_strict {
            return Err(error);
        }
        Err(error.with_help(
            "the file holds more than its counts announce; correct the count or remove the rest",
        ))
    }

    /// The place of the next token. For the lenient reading only.
    pub(crate) fn next_place(&mut self) -> Place {
        self.skip_separators();
        self.source.take(0);
        self.source.token_place()
    }

    /// An error at the last token, which breaks a rule of the task.
    pub(crate) fn reject(&mut self, rule: impl Into<String>) -> ReadError {
        self.error(ReadErrorKind::Rule, rule.into())
    }

    /// An error at the last token, `word`, which is not of the expected form.
    pub(crate) fn malformed(&mut self, expected: &str, word: &[u8]) -> ReadError {
        let message = format!("expected {expected}, found {}", diagnose::quote(word));
        self.error(ReadErrorKind::Format, message)
    }

    /// An error at the next token, which is not what the format has there.
    #[cold]
    pub(crate) fn unexpected(&mut self, expected: &str) -> ReadError {
        let text = self.source.ahead();
        let token = &text[..diagnose::token_length(&text[..text.len().min(MARGIN)])];
        let found =
            diagnose::name_spacing(text).map_or_else(|| diagnose::quote(token), str::to_owned);
        let length = token.len();
        // The end of the file is best shown where the last token was.
        if self.is_strict || !text.is_empty() {
            self.source.take(length);
        }
        self.error(ReadErrorKind::Format, format!("expected {expected}, found {found}"))
    }

    /// Grows `items` as values arrive, never by what a count announces.
    pub(crate) fn reserve<T>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), ReadError> {
        let message = "the memory ran out while reading";
        items.try_reserve(more).map_err(|_| self.error(ReadErrorKind::Memory, message.to_owned()))
    }

    fn append<const N: usize, T>(
        &mut self,
        fields: &[Field; N],
        count: usize,
        per_line: usize,
        rows: &mut Vec<T>,
        row: impl Fn([i64; N]) -> T,
    ) -> Result<(), ReadError> {
        let mut batch = [0; BATCH];
        let mut done = 0;
        while done < count * N {
            let batch = &mut batch[..(count * N - done).min(BATCH / N * N)];
            self.fill(fields, batch, done, per_line)?;
            if rows.capacity() - rows.len() < batch.len() / N {
                // Big steps move the rows less often; if one fails, a small one may still succeed.
                let _ = rows.try_reserve((count - done / N).min(rows.len() * GROWTH));
                self.reserve(rows, batch.len() / N)?;
            }
            rows.extend(batch.as_chunks().0.iter().copied().map(&row));
            done += batch.len();
        }
        Ok(())
    }

    /// Fills `batch` with the values that follow the first `done`.
    fn fill(
        &mut self,
        fields: &[Field],
        batch: &mut [i64],
        done: usize,
        per_line: usize,
    ) -> Result<(), ReadError> {
        let mut filled = 0;
        let least = fields.iter().map(|field| *field.hard.start()).max().unwrap_or(0);
        let most = fields.iter().map(|field| *field.hard.end()).min().unwrap_or(0);
        while filled < batch.len() {
            if !self.is_strict {
                self.source.ahead();
                let scanned = bulk::scan(
                    self.source.window(),
                    self.source.cursor,
                    &(least..=most),
                    &mut batch[filled..],
                );
                if scanned.count > 0 {
                    self.source.cursor = scanned.last.start;
                    self.source.take(scanned.last.len());
                    filled += scanned.count;
                    continue;
                }
            }
            for slot in batch.iter_mut().skip(filled).take(CAREFUL_RUN) {
                *slot = self.read(&fields[filled % fields.len()])?;
                filled += 1;
                if self.is_strict && (done + filled).is_multiple_of(per_line) {
                    self.end_line()?;
                }
            }
        }
        Ok(())
    }

    fn range_of<'f>(&self, field: &'f Field) -> &'f RangeInclusive<i64> {
        if self.is_strict { &field.contest } else { &field.hard }
    }

    #[inline]
    fn skip_separators(&mut self) {
        loop {
            match diagnose::separator_length(self.source.ahead()) {
                0 => return,
                length => self.source.cursor += length,
            }
        }
    }

    /// Moves to the start of the next token.
    #[inline]
    fn seek_token(&mut self, expected: impl Fn() -> String) -> Result<(), ReadError> {
        if !self.is_strict {
            self.skip_separators();
        } else if !std::mem::take(&mut self.at_line_start) {
            if !self.source.ahead().starts_with(b" ") {
                return Err(self.unexpected(&format!("a space and {}", expected())));
            }
            self.source.cursor += 1;
        }
        let text = self.source.ahead();
        if text.is_empty() || (self.is_strict && diagnose::name_spacing(text).is_some()) {
            return Err(self.unexpected(&expected()));
        }
        Ok(())
    }

    /// Remembers, or refuses, the next `length` bytes, which may be one number or two.
    fn note_doubt(&mut self, doubt: Doubt, length: usize) -> Result<(), ReadError> {
        if self.doubt.as_ref().is_some_and(|known| known.0 >= doubt) {
            return Ok(());
        }
        let text = printable(&self.source.ahead()[..length]);
        self.source.take(length);
        if doubt == Doubt::SurelyThousands {
            let error =
                self.error(ReadErrorKind::Format, format!("`{text}` may be one number or two"));
            return Err(error.with_help(
                "remove the thousands separator, or put a plain space between two values",
            ));
        }
        self.doubt = Some((doubt, self.source.token_place(), text));
        self.source.cursor -= length;
        Ok(())
    }

    #[cold]
    fn not_an_integer(&mut self, expected: &str) -> ReadError {
        let text = self.source.ahead();
        let token = text[..diagnose::token_length(&text[..text.len().min(MARGIN)])].to_vec();
        let error = self.unexpected(expected);
        match diagnose::cause_of(&token, error.line() == 1) {
            Some(cause) if token.len() < MARGIN || !token.iter().all(u8::is_ascii_digit) => {
                error.with_help(cause)
            }
            _ => error,
        }
    }

    #[cold]
    fn out_of_range(&mut self, field: &Field, length: usize) -> ReadError {
        let found =
            diagnose::quote(&self.source.window()[self.source.cursor - length..self.source.cursor]);
        let limits = if self.is_strict { " within the contest limits" } else { "" };
        self.reject(format!(
            "expected {}{limits}, found {found}",
            field.describe(self.range_of(field))
        ))
    }

    #[cold]
    fn error(&mut self, kind: ReadErrorKind, message: String) -> ReadError {
        let place = self.source.token_place();
        if let Some(failure) = &self.source.failure {
            return ReadError::new(
                ReadErrorKind::Io,
                place,
                format!("cannot read the file: {failure}"),
            );
        }
        let error = ReadError::new(kind, place, message).with_excerpt(self.source.token_excerpt());
        let Some((doubt, place, text)) = &self.doubt else {
            return error;
        };
        let remedy = match doubt {
            Doubt::DecimalComma => "if it is a decimal, write an integer",
            Doubt::Thousands | Doubt::SurelyThousands => {
                "if it is one, remove the thousands separator"
            }
        };
        error.with_help(format!("`{text}` at {place} was read as two values; {remedy}"))
    }
}
