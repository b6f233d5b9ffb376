//! From bytes in any usual encoding to blocks of whole lines.

use std::io::{self, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::fault::{Fault, Line};

/// A block of this size holds about a millisecond of work on a chip's nets, and stays in cache.
const BLOCK: usize = 1 << 16;
/// Room for four million pins. An endless stream must not take all memory.
const LONGEST_LINE: usize = 1 << 28;
/// A net of this many bytes, some 70 pins, is a millisecond of work by itself.
const LONG_LINE: u64 = 700;
/// The longest signature that `Source::new` knows.
const SIGNATURE: u64 = 4;

/// Whole lines that each end in `\n`. Other text than UTF-8 is still as in the file.
pub(super) struct Block {
    pub(super) first_line: u64,
    lines: u64,
    pub(super) bytes: Vec<u8>,
}

impl Block {
    pub(super) fn new(first_line: u64, bytes: Vec<u8>) -> Self {
        Self { first_line, lines: count_lines(&bytes), bytes }
    }

    /// The block, or if its nets are large its lines one by one, so that threads can share them.
    pub(super) fn shared_out(self) -> Vec<Self> {
        if self.bytes.len() as u64 <= LONG_LINE * self.lines {
            return vec![self];
        }
        let lines = (self.first_line..).zip(self.bytes.split_inclusive(|&byte| byte == b'\n'));
        lines
            .map(|(first_line, line)| Self { first_line, lines: 1, bytes: line.to_vec() })
            .collect()
    }
}

pub(super) struct Source {
    reader: Box<dyn Read + Send>,
    /// The start of a line whose end has not been read.
    pending: Vec<u8>,
    next_line: u64,
    /// The last byte was a carriage return, so a line feed after it ends no further line.
    is_after_return: bool,
    is_exhausted: bool,
}

impl Source {
    pub(super) fn new(mut reader: Box<dyn Read + Send>) -> Result<Self, Fault> {
        let mut start = Vec::new();
        reader.by_ref().take(SIGNATURE).read_to_end(&mut start).map_err(|e| unreadable(&e))?;
        let encoding = match start[..] {
            [b'P', b'K', 3, 4] | [0xD0, 0xCF, 0x11, 0xE0] => {
                return Err(Fault::new("this is a workbook or an archive, not text")
                    .with_help("save the sheet as CSV, or unpack the archive"));
            }
            [0x1F, 0x8B, ..] => {
                return Err(Fault::new("this file is compressed")
                    .with_help("unpack it on the way in: gzip -dc FILE | tenfold steiner"));
            }
            [0x93, b'N', b'U', b'M'] => {
                return Err(Fault::new("this is a NumPy array, not text")
                    .with_help("save it with numpy.savetxt, or pass it to the Python package"));
            }
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0] => Some(UTF_16LE),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F] => Some(UTF_16BE),
            _ => None,
        };
        // A terminal that has said that it is done must not be asked again.
        if (start.len() as u64) < SIGNATURE {
            reader = Box::new(io::empty());
        }
        let mut source = Self {
            reader,
            pending: Vec::new(),
            next_line: 1,
            is_after_return: false,
            is_exhausted: false,
        };
        source.reader = Box::new(io::Cursor::new(start).chain(source.reader));
        if encoding.is_some() {
            let decoder = DecodeReaderBytesBuilder::new().encoding(encoding).build(source.reader);
            source.reader = Box::new(decoder);
        }
        Ok(source)
    }

    /// The lines that are ready. It waits only while there is no whole line.
    pub(super) fn next_block(&mut self) -> Result<Option<Block>, Fault> {
        let mut bytes = std::mem::take(&mut self.pending);
        while !self.is_exhausted {
            let known = bytes.len();
            self.read_more(&mut bytes).inspect_err(|_| self.is_exhausted = true)?;
            if let Some(last) = bytes[known..].iter().rposition(|&byte| byte == b'\n') {
                self.pending = bytes.split_off(known + last + 1);
                break;
            }
        }
        match bytes.last() {
            None => return Ok(None),
            Some(b'\n') => {}
            Some(_) => bytes.push(b'\n'),
        }
        let block = Block::new(self.next_line, bytes);
        self.next_line += block.lines;
        Ok(Some(block))
    }

    fn read_more(&mut self, bytes: &mut Vec<u8>) -> Result<(), Fault> {
        let known = bytes.len();
        if known > LONGEST_LINE || bytes.try_reserve(BLOCK).is_err() {
            return Err(Fault::new(format!("line {} is too long to hold", self.next_line)));
        }
        bytes.resize(known + BLOCK, 0);
        let length = loop {
            match self.reader.read(&mut bytes[known..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result.map_err(|error| unreadable(&error))?,
            }
        };
        self.is_exhausted = length == 0;
        bytes.truncate(known + length);
        if self.is_after_return || bytes[known..].contains(&b'\r') {
            let kept = self.unify_line_ends(&mut bytes[known..]);
            bytes.truncate(known + kept);
        }
        if bytes[known..].contains(&0) {
            return Err(Fault::new("this is not text in UTF-8, UTF-16 or a code page")
                .with_help("save the points as plain text or CSV"));
        }
        Ok(())
    }

    /// Turns CRLF and CR into LF, and returns how many bytes are left.
    fn unify_line_ends(&mut self, bytes: &mut [u8]) -> usize {
        let mut kept = 0;
        for at in 0..bytes.len() {
            let byte = bytes[at];
            bytes[kept] = if byte == b'\r' { b'\n' } else { byte };
            kept += usize::from(!(self.is_after_return && byte == b'\n'));
            self.is_after_return = byte == b'\r';
        }
        kept
    }
}

fn unreadable(error: &io::Error) -> Fault {
    Fault::new(format!("cannot be read: {error}"))
}

fn count_lines(bytes: &[u8]) -> u64 {
    // Byte-wide sums of this many flags cannot overflow, and compile to vector code.
    let runs = bytes.chunks(224);
    runs.map(|run| u64::from(run.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>())).sum()
}

/// Text with the typeset and full-width forms of digits, signs and spaces turned into ASCII.
///
/// Bytes that are not UTF-8 are read as Windows-1252. In another code page that garbles only names.
pub(super) fn decode(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        let other = WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        for part in [chunk.valid(), &other] {
            if part.is_ascii() && !part.contains(DOS_END) {
                text += part;
            } else {
                text.extend(part.chars().filter_map(plain));
            }
        }
    }
    text
}

/// The Ctrl-Z with which old DOS programs end a file.
const DOS_END: char = '\x1a';

fn plain(character: char) -> Option<char> {
    match character {
        '\u{feff}' | '\u{200b}' | DOS_END => None,
        '！'..='～' => char::from_u32(u32::from(character) - u32::from('！') + u32::from('!')),
        '−' | '\u{2010}'..='\u{2013}' => Some('-'),
        '’' => Some('\''),
        '、' => Some(','),
        _ if character.is_whitespace() && !character.is_ascii() => Some(' '),
        _ => Some(character),
    }
}

/// The lines of a whole file that are not blank.
pub(super) fn filled_lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    Line::all(text, 1).filter(|line| !line.text.trim().is_empty())
}
