//! Reading points and nets from the files that people have: tables, lists in brackets, JSON objects,
//! TSPLIB, STP, and streams of one net a line. The text tells the format, not the file's name.

mod brackets;
mod cells;
mod counted;
mod data_frame;
mod decimal;
mod fault;
mod glance;
mod header;
mod layout;
mod lines;
mod netlist;
mod nodes;
mod number;
mod objects;
mod options;
mod preamble;
mod source;
mod stp;
mod table;
mod tsplib;

use std::collections::VecDeque;
use std::io::Read;

pub use decimal::{Value, write_json};
pub use fault::Fault;
pub use glance::Glance;
pub use layout::Column;
pub use netlist::{Batch, Frame, Framed, Group, Label, Netlist};
pub use number::Mark;
pub use options::Options;

use lines::Dialect;
use source::{Block, Source};

/// A file that is not streamed may hold this many bytes.
const LARGEST_FILE: usize = 1 << 30;
/// The format is told from the start of a file: up to its first values, or this many bytes.
const LONGEST_HEAD: usize = 1 << 20;
/// A header may stand this many lines below the first values. Each line tried costs some 30 µs.
const HEADER_REACH: usize = 20;

/// A file, as parts that can be solved apart and in any order.
pub struct Reader {
    /// What was passed over, for the user to know.
    pub notes: Vec<String>,
    ready: VecDeque<Part>,
    stream: Option<(Source, Dialect)>,
}

/// Some of a file's nets.
pub struct Part(Content);

enum Content {
    Nets(Group),
    Lines(Block, Dialect),
    Fault(Fault),
}

impl Reader {
    /// Reads all of the file, unless it has one net a line.
    pub fn new(file: Box<dyn Read + Send>, options: &Options) -> Result<Self, Fault> {
        let mut source = Source::new(file)?;
        let (mut bytes, mut text) = (Vec::new(), String::new());
        let mut has_values = false;
        while !has_values
            && bytes.len() < LONGEST_HEAD
            && let Some(block) = source.next_block()?
        {
            let lines = source::decode(&block.bytes);
            has_values = source::filled_lines(&lines)
                .any(|line| lines::has_values(line) && !counted::is_count(line));
            text += &lines;
            bytes.extend(block.bytes);
        }
        let mut notes = Vec::from_iter(data_frame::column_numbers_note(&text));
        if options.has_nets && options.columns.is_none() && has_a_net_a_line(&text) {
            let dialect = Dialect::of(&text, options.mark)?;
            let head = Block::new(1, bytes);
            let mut reader =
                Self { notes, ready: VecDeque::new(), stream: Some((source, dialect)) };
            reader.queue(head, dialect);
            return Ok(reader);
        }
        while let Some(block) = source.next_block()? {
            let lines = source::decode(&block.bytes);
            if text.len() + lines.len() > LARGEST_FILE || text.try_reserve(lines.len()).is_err() {
                return Err(Fault::new("the file is too large to hold")
                    .with_help("with --nets, a file of one net a line is streamed"));
            }
            text += &lines;
        }
        data_frame::check_column_numbers(&text)?;
        notes.extend(counted::shape_note(&text));
        let groups = read_whole(&text, options, &mut notes)?.groups;
        let ready = groups.into_iter().map(|group| Part(Content::Nets(group))).collect();
        Ok(Self { notes, ready, stream: None })
    }

    /// The file's net, if it is known to have just one.
    pub fn only_net(&self) -> Option<&Group> {
        match self.ready.front() {
            Some(Part(Content::Nets(group))) if self.ready.len() == 1 && group.len() == 1 => {
                Some(group)
            }
            _ => None,
        }
    }

    fn queue(&mut self, block: Block, dialect: Dialect) {
        self.ready.extend(
            block.shared_out().into_iter().map(|block| Part(Content::Lines(block, dialect))),
        );
    }
}

impl Iterator for Reader {
    type Item = Part;

    fn next(&mut self) -> Option<Part> {
        if self.ready.is_empty() {
            let (source, dialect) = self.stream.as_mut()?;
            let dialect = *dialect;
            match source.next_block().transpose()? {
                Ok(block) => self.queue(block, dialect),
                Err(fault) => return Some(Part(Content::Fault(fault))),
            }
        }
        self.ready.pop_front()
    }
}

impl Part {
    /// The nets up to the first fault, and that fault.
    pub fn read(self) -> (Netlist, Option<Fault>) {
        let mut netlist = Netlist::default();
        let fault = match self.0 {
            Content::Nets(group) => {
                netlist.groups.push(group);
                None
            }
            Content::Lines(block, dialect) => dialect.read(&block, &mut netlist).err(),
            Content::Fault(fault) => Some(fault),
        };
        (netlist, fault)
    }
}

/// Whether `head`, the start of a file of nets, shows none of the formats that are read whole.
fn has_a_net_a_line(head: &str) -> bool {
    let formats = [
        stp::is_start,
        tsplib::is_start,
        objects::is_start,
        brackets::spans_lines,
        counted::is_start,
    ];
    !formats.iter().any(|is_start| is_start(head)) && !table::is_named(top(head))
}

/// The lines of `head` among which a header is looked for.
fn top(head: &str) -> &str {
    let first = source::filled_lines(head).find(|&line| lines::has_values(line));
    let count = first.map_or(usize::MAX, |line| line.number as usize + HEADER_REACH);
    let length: usize = head.split_inclusive('\n').take(count).map(str::len).sum();
    &head[..length]
}

fn read_whole(text: &str, options: &Options, notes: &mut Vec<String>) -> Result<Netlist, Fault> {
    let mut netlist = Netlist::default();
    if stp::is_start(text) {
        netlist = stp::read(text, notes)?;
    } else if tsplib::is_start(text) {
        netlist = tsplib::read(text, notes)?;
    } else if objects::is_start(text) {
        netlist = objects::read(text, options, notes)?;
    } else if options.columns.is_none() && brackets::is_start(source::filled_lines(text)) {
        brackets::read(source::filled_lines(text), None, &mut netlist)?;
    } else {
        netlist = table::read(text, options, notes).or_else(|fault| {
            let other = || counted::read(text).or_else(|| brackets::read_labelled(text, notes));
            options.columns.is_none().then(other).flatten().ok_or(fault)
        })?;
    }
    if netlist.groups.is_empty() { Err(Fault::new("there are no points")) } else { Ok(netlist) }
}
