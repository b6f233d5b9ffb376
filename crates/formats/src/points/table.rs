//! A list of points, one a row, as spreadsheets, scripts and people save it.
//!
//! From the first point on, every row is a point or a comment, so that a damaged row is never dropped.

use rustc_hash::FxHashMap;

use super::cells::{self, Row, Separator};
use super::decimal::Decimal;
use super::fault::{Fault, Line, quote};
use super::header::{Header, OBSTACLES, Role};
use super::layout::Layout;
use super::netlist::Netlist;
use super::number::{self, Notation};
use super::options::Options;
use super::preamble::Preamble;

/// Labels of rows that hold numbers but are no pins.
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "subtotal", "average", "mean"];
/// Labels that a total may have, and a pin too.
const SUMS: [&str; 8] = ["sum", "summe", "suma", "somme", "totale", "totaal", "gesamt", "合计"];

/// Reads the table in `text`, and adds to `notes` what it passed over.
pub(super) fn read(
    text: &str,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<Netlist, Fault> {
    let layout = Layout::of(text, options.columns.as_ref());
    let axes = layout.axes(text, options.columns.as_ref())?;
    let preamble = Preamble::read(text, &layout, axes, notes)?;
    let separator = layout.separator;
    let rows: Rows = &|| Box::new(separator.rows(text));
    let table = Table { rows, layout, axes, options, start: preamble.end };
    let pins = table.read_pins(table.notation(notes)?)?;
    preamble.check_count(pins.len())?;
    table.finish(&pins, notes)
}

/// Gives the rows from the first on, as often as it is asked.
type Rows<'a> = &'a dyn Fn() -> Box<dyn Iterator<Item = Row<'a>> + 'a>;

/// As [`read`], for rows that are all points.
pub(super) fn read_rows<'a>(
    rows: Rows<'a>,
    layout: Layout<'a>,
    axes: [usize; 2],
    options: &'a Options,
    notes: &mut Vec<String>,
) -> Result<Netlist, Fault> {
    let table = Table { rows, layout, axes, options, start: 1 };
    let pins = table.read_pins(table.notation(notes)?)?;
    table.finish(&pins, notes)
}

/// Whether `head`, the start of a file, is a table and not lines of nets: its header has one x and one
/// y. A comment must name the nets too, since `# x y` may stand above either.
pub(super) fn is_named(head: &str) -> bool {
    Layout::of(head, None).header.is_some_and(|(line, header)| {
        [Role::X, Role::Y].map(|role| header.columns(role).len()) == [1, 1]
            && (cells::comment(line.text).is_none() || header.has(Role::Net))
    })
}

struct Table<'a> {
    rows: Rows<'a>,
    layout: Layout<'a>,
    axes: [usize; 2],
    options: &'a Options,
    /// The line of the first point.
    start: u64,
}

impl<'a> Table<'a> {
    fn header(&self) -> Option<&Header> {
        self.layout.header.as_ref().map(|(_, header)| header)
    }

    fn column(&self, role: Role) -> Option<usize> {
        self.header()?.columns(role).first().copied()
    }

    fn data(&self) -> impl Iterator<Item = Row<'a>> {
        (self.rows)().filter(|row| row.line.number >= self.start && !row.is_comment)
    }

    fn read_pins(&self, notation: Notation) -> Result<Vec<[Decimal; 2]>, Fault> {
        let stated = |column: usize| self.header()?.names.get(column)?.unit.as_deref();
        let (mut pins, mut first_unit) = (Vec::new(), self.axes.into_iter().find_map(stated));
        let (net_column, mut last) = (self.column(Role::Net), None);
        let header_line =
            self.layout.header.as_ref().map_or(self.start, |(line, _)| line.number + 1);
        for row in (self.rows)() {
            if row.is_comment && row.line.number >= header_line.min(self.start) {
                self.check_comment(&row)?;
            }
            if row.is_comment || row.line.number < self.start {
                continue;
            }
            let [x, y] = self.axes.map(|column| {
                let (digits, unit) = number::split_unit(row.cell(column));
                let number = notation.read(row.line, digits)?;
                if unit.is_empty() || first_unit.get_or_insert(unit).eq_ignore_ascii_case(unit) {
                    return Ok(number);
                }
                let fault = row.line.fault_at(unit, "the coordinates do not all have one unit");
                Err(fault.with_help("convert them to the same"))
            });
            pins.push([x?, y?]);
            self.check_width(&row)?;
            check_labels(&row, net_column)?;
            last = Some(row);
        }
        last.map_or(Ok(()), |row| self.check_last(&row, &pins))?;
        Ok(pins)
    }

    /// A total under the column of nets is no net, unless that has other pins. `Sum` may be an adder's
    /// pin, so there the figures decide.
    fn check_last(&self, row: &Row, pins: &[[Decimal; 2]]) -> Result<(), Fault> {
        let is_shared = |&net: &usize| {
            self.data().filter(|other| other.cell(net) == row.cell(net)).nth(1).is_some()
        };
        check_labels(row, None)
            .or_else(|_| check_labels(row, self.column(Role::Net).filter(is_shared)))?;
        match row.cells.iter().find(|cell| is_among(&SUMS, cell)) {
            Some(cell) if ends_with_sum(pins) => Err(total(row, cell)),
            _ => Ok(()),
        }
    }

    fn finish(&self, pins: &[[Decimal; 2]], notes: &mut Vec<String>) -> Result<Netlist, Fault> {
        self.check_flat()?;
        notes.extend(self.unused_columns());
        self.nets(pins, notes)
    }

    /// The notation that the user names, or else the first that a coordinate shows.
    fn notation(&self, notes: &mut Vec<String>) -> Result<Notation, Fault> {
        if let Some(mark) = self.options.mark {
            return Ok(Notation { mark, has_groups: true });
        }
        // Semicolons come from countries where a point may set off thousands.
        let doubtful = |c| c == ',' || c == '.' && self.layout.separator == Separator::One(';');
        let (mut shown, mut doubt) = (None::<Notation>, None::<(Line, &str)>);
        for row in self.data() {
            for text in self.axes.map(|column| number::split_unit(row.cell(column)).0) {
                match (&mut shown, Notation::shown_by(text)) {
                    (Some(first), Some(this)) => {
                        first.has_groups |= this.has_groups && this.mark == first.mark;
                    }
                    (None, None) if text.contains(doubtful) && number::is_number(text) => {
                        doubt =
                            doubt.filter(|(_, text)| text.contains(',')).or(Some((row.line, text)));
                    }
                    (None, this) => shown = this,
                    (Some(_), None) => {}
                }
            }
        }
        match doubt.filter(|_| shown.is_none()) {
            Some((line, text)) if text.contains(',') => {
                let message =
                    format!("the comma in {} may mark decimals or thousands", quote(text));
                let help = "pass --decimal comma for decimals, or --decimal point for thousands";
                return Err(line.fault_at(text, message).with_help(help));
            }
            Some((_, text)) => notes.push(format!(
                "the point in {} is taken to mark decimals; for thousands, pass --decimal comma",
                quote(text)
            )),
            None => {}
        }
        Ok(shown.unwrap_or(Notation::PLAIN))
    }

    /// With a cell too many or too few, the columns of x and y might hold something else.
    fn check_width(&self, row: &Row) -> Result<(), Fault> {
        let (found, width) = (row.cells.len(), self.layout.width);
        let may_shift =
            self.layout.separator == Separator::Spaces && self.axes.iter().any(|&at| at > 1);
        let may_have_row_names = row.line.number == self.start
            && found == width + 1
            && self.header().is_some()
            && row.has_numbers_in(self.axes.map(|column| column + 1));
        let has_extra = may_have_row_names
            || row.cells.iter().skip(width).any(|cell| number::is_quantity(cell));
        if found == width || !may_shift && (!has_extra || self.layout.is_chosen) {
            return Ok(());
        }
        let help = match self.layout.separator {
            _ if may_have_row_names => {
                "name every column, row names too; a number with a decimal comma needs double quotes"
            }
            _ if self.header().is_none()
                && row.numbers() > 2
                && row.numbers().is_multiple_of(2) =>
            {
                "if each line is a net, pass --nets"
            }
            Separator::One(',') => {
                "a number with a decimal comma, or a name with a comma, needs double quotes"
            }
            _ => "every row needs the same columns; put a name with spaces in double quotes",
        };
        let message = format!("this row has {found} cells, but the table has {width} columns");
        Err(row.line.fault(message).with_help(help))
    }

    /// `#7,3,4` may be a pin called `#7`, or pin 7 switched off. `# Obstacles` heads rows that are no pins.
    fn check_comment(&self, row: &Row) -> Result<(), Fault> {
        if row.cells.len() == 1 && is_among(&OBSTACLES, row.cell(0)) {
            return check_labels(row, None);
        }
        let is_glued = cells::comment(row.line.text).is_some_and(|rest| !rest.starts_with(' '));
        let is_label = row.line.text.trim_start().starts_with('#') && !self.axes.contains(&0);
        if is_glued && is_label && row.has_numbers_in(self.axes) {
            let message = "this may be a comment, or a pin whose name starts with #";
            let help = "put a space after the # of a comment, and double quotes around such a name";
            return Err(row.line.fault(message).with_help(help));
        }
        Ok(())
    }

    /// Points that all have one z lie in a plane. Whoever chooses the columns has said to drop it.
    fn check_flat(&self) -> Result<(), Fault> {
        let Some(z) = self.column(Role::Z).filter(|_| !self.layout.is_chosen) else {
            return Ok(());
        };
        let height = |row: &Row<'a>| {
            let notation = Notation::shown_by(row.cell(z)).unwrap_or(Notation::PLAIN);
            notation.parse(row.cell(z)).ok_or(row.cell(z))
        };
        let first = self.data().next().map(|row| height(&row));
        self.data().find(|row| Some(height(row)) != first).map_or(Ok(()), |row| {
            let [x, y] = self.axes.map(|column| column + 1);
            let message = "the points differ in z, and 3D is not supported";
            let help = format!("to drop z and connect them in the plane, pass --columns {x},{y}");
            Err(row.line.fault_at(row.cell(z), message).with_help(help))
        })
    }

    fn unused_columns(&self) -> Option<String> {
        let names = &self.header()?.names;
        let net = self.column(Role::Net).filter(|_| self.options.has_nets);
        let is_unused =
            |&at: &usize| !self.axes.contains(&at) && Some(at) != net && !names[at].text.is_empty();
        let unused: Vec<String> =
            (0..names.len()).filter(is_unused).map(|at| quote(&names[at].text)).collect();
        let hint = self
            .column(Role::Net)
            .filter(is_unused)
            .map_or("", |_| "; for a tree for each net, pass --nets");
        (!unused.is_empty()).then(|| format!("columns not used: {}{hint}", unused.join(", ")))
    }

    /// One net, or on request one for each name in the column of nets, in the order of their first pins.
    fn nets(&self, pins: &[[Decimal; 2]], notes: &mut Vec<String>) -> Result<Netlist, Fault> {
        let mut netlist = Netlist::default();
        let Some(column) = self.column(Role::Net).filter(|_| self.options.has_nets) else {
            if self.options.has_nets && self.layout.width > 2 {
                let help =
                    "name the column of nets so in the header; for one tree, leave out --nets";
                return Err(Fault::new("no column is called `net`").with_help(help));
            }
            netlist.push(pins, None);
            return Ok(netlist);
        };
        let (mut nets, mut places) = (Vec::new(), FxHashMap::default());
        for (row, &pin) in self.data().zip(pins) {
            let name = row.cell(column);
            if name.is_empty() {
                let fault = row.line.fault_at(name, "this pin has no net");
                return Err(fault.with_help("name its net, or remove the row"));
            }
            let place = *places.entry(name).or_insert_with(|| {
                nets.push((name, Vec::new()));
                nets.len() - 1
            });
            nets[place].1.push(pin);
        }
        // A misspelt name makes such a net.
        let mut lone = nets.iter().filter(|(_, pins)| pins.len() == 1);
        if let Some((name, _)) = lone.next() {
            let others = Some(lone.count()).filter(|&others| others > 0);
            let others =
                others.map(|others| format!(", as have {others} more")).unwrap_or_default();
            notes.push(format!("the net {} has only one pin{others}", quote(name)));
        }
        for (name, pins) in nets {
            netlist.push(&pins, Some(&name.replace("\"\"", "\"")));
        }
        Ok(netlist)
    }
}

/// Refuses a row whose label says that it is no pin. A net may have any name.
fn check_labels(row: &Row, net_column: Option<usize>) -> Result<(), Fault> {
    let labels = row.cells.iter().enumerate().filter(|&(column, _)| Some(column) != net_column);
    for (_, cell) in labels {
        if is_among(&TOTALS, cell) {
            return Err(total(row, cell));
        } else if is_among(&OBSTACLES, cell) {
            let fault = row.line.fault_at(cell, "obstacles are not supported");
            return Err(fault.with_help("remove their rows, if the tree may cross them"));
        }
    }
    Ok(())
}

fn total(row: &Row, label: &str) -> Fault {
    let fault = row.line.fault_at(label, "this row seems to be a total, not a pin");
    fault.with_help("remove the row, or else give the pin another name")
}

/// Whether the last pin is the sum of the others, to a thousandth: a spreadsheet rounds what it shows.
fn ends_with_sum(pins: &[[Decimal; 2]]) -> bool {
    let [others @ .., last] = pins else { return false };
    let is_sum = |axis: usize| {
        let sum: f64 = others.iter().map(|pin| pin[axis].to_f64()).sum();
        (sum - last[axis].to_f64()).abs() <= 1e-3 * sum.abs()
    };
    others.len() > 1 && is_sum(0) && is_sum(1)
}

fn is_among(words: &[&str], cell: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(cell.trim_end_matches(':')))
}
