//! The STP files of the Steiner tree library: sections from `SECTION name` to `END`. Several files may follow each other.
//!
//! The pins are the nodes of `Coordinates`, or only those that `Terminals` lists.

use rustc_hash::FxHashMap;

use super::cells;
use super::decimal::Decimal;
use super::fault::{Fault, Line, quote};
use super::netlist::Netlist;
use super::nodes;
use super::source::filled_lines;

const MAGIC: &str = "33d32945";

pub(super) fn is_start(head: &str) -> bool {
    filled_lines(head).take(100).any(|line| {
        let words: Vec<String> =
            line.text.split_whitespace().take(3).map(str::to_lowercase).collect();
        match &words[..] {
            [first, ..] if first == MAGIC => true,
            [first, name] => {
                first == "section" && ["graph", "coordinates"].contains(&name.as_str())
            }
            _ => false,
        }
    })
}

pub(super) fn read(text: &str, notes: &mut Vec<String>) -> Result<Netlist, Fault> {
    let (mut netlist, mut instance) = (Netlist::default(), Instance::default());
    for line in filled_lines(text).filter(|line| cells::comment(line.text).is_none()) {
        let words: Vec<&str> = cells::without_remark(line.text).split_whitespace().collect();
        let keyword = words.first().map(|word| word.to_lowercase()).unwrap_or_default();
        // Joined files may have no line break between one's last word and the next one's first.
        if keyword == "eof" || keyword.ends_with(MAGIC) {
            std::mem::take(&mut instance).finish(&mut netlist, notes)?;
        } else {
            instance.read(line, &keyword, words.get(1..).unwrap_or_default())?;
        }
    }
    instance.finish(&mut netlist, notes)?;
    notes.dedup();
    Ok(netlist)
}

#[derive(Default)]
struct Instance<'a> {
    first_line: Option<Line<'a>>,
    /// The open section's line, and its name in lower case.
    section: Option<(Line<'a>, String)>,
    name: Option<&'a str>,
    node_count: Option<(Line<'a>, u64)>,
    terminal_count: Option<(Line<'a>, u64)>,
    nodes: Vec<(Line<'a>, u64, [Decimal; 2])>,
    terminals: Vec<(Line<'a>, u64)>,
    has_edges: bool,
}

impl<'a> Instance<'a> {
    fn read(&mut self, line: Line<'a>, keyword: &str, values: &[&'a str]) -> Result<(), Fault> {
        let value = values.first().copied().unwrap_or_default();
        let count = || nodes::read_count(line, value).map(|count| (line, count));
        match (self.section.as_ref().map_or("", |(_, name)| name), keyword) {
            (_, "section") => {
                self.first_line.get_or_insert(line);
                self.section = Some((line, value.to_lowercase()));
            }
            (_, "end") => self.section = None,
            ("comment" | "comments", "name") => {
                self.name = line.text.split('"').nth(1).or(Some(value));
            }
            ("graph", "nodes") => self.node_count = Some(count()?),
            ("graph", "edges" | "arcs") => self.has_edges |= count()?.1 > 0,
            ("graph", "e" | "a") => self.has_edges = true,
            ("graph", "obstacles") if value == "0" => {}
            ("graph", "obstacles") | ("obstacles", _) => {
                let help = "remove them from the file, if the tree may cross them";
                return Err(line.fault("obstacles are not supported").with_help(help));
            }
            ("terminals", "terminals") => self.terminal_count = Some(count()?),
            ("terminals", "t") if values.len() == 1 => self.terminals.push(count()?),
            // In a tree without directions, a root is one more terminal, and it is listed as such.
            ("terminals", "root") | ("comment" | "comments", _) => {}
            ("coordinates", _)
                if keyword.len() >= 2 && keyword.bytes().all(|byte| byte == b'd') =>
            {
                if keyword.len() > 2 {
                    return Err(nodes::three_dimensions(line, line.text.trim()));
                }
                let (number, pin) = nodes::read_node(line, values)?;
                self.nodes.push((line, number, pin));
            }
            ("", _) if self.first_line.is_none() => {}
            (section, _) => {
                let place = if section.is_empty() {
                    "outside a section".to_owned()
                } else {
                    format!("in the section {}", quote(section))
                };
                return Err(line.fault(format!("this line {place} is not supported")).with_help(
                    "only coordinates and terminals are; remove what the tree need not honour",
                ));
            }
        }
        Ok(())
    }

    fn finish(self, netlist: &mut Netlist, notes: &mut Vec<String>) -> Result<(), Fault> {
        let Some(first_line) = self.first_line else {
            return Ok(());
        };
        if let Some((line, _)) = self.section {
            return Err(line
                .fault("this section has no END")
                .with_help("the file may be cut short"));
        }
        if self.nodes.is_empty() {
            return Err(first_line
                .fault("this STP instance has no coordinates")
                .with_help("Steiner trees in graphs are not supported, only those in the plane"));
        }
        nodes::check_count(self.node_count, self.nodes.len())?;
        nodes::check_count(self.terminal_count, self.terminals.len())?;
        if self.has_edges {
            notes.push("the graph's edges are not used: the tree joins the terminals in the open plane, and may be shorter than any in the graph".to_owned());
        }
        netlist.push(&self.pins()?, self.name);
        Ok(())
    }

    fn pins(&self) -> Result<Vec<[Decimal; 2]>, Fault> {
        let mut places = FxHashMap::default();
        for &(line, number, pin) in &self.nodes {
            if places.insert(number, pin).is_some() {
                return Err(line.fault(format!("node {number} has coordinates twice")));
            }
        }
        if self.terminals.is_empty() && self.terminal_count.is_none() {
            return Ok(self.nodes.iter().map(|&(_, _, pin)| pin).collect());
        }
        let pin = |&(line, number): &(Line, u64)| {
            places
                .get(&number)
                .copied()
                .ok_or_else(|| line.fault(format!("node {number} has no coordinates")))
        };
        self.terminals.iter().map(pin).collect()
    }
}
