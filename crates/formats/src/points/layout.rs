//! The layout of a table of points: its separator, its header, and the columns of x and y.

use std::cmp::Reverse;

use super::cells::{Row, Separator};
use super::data_frame;
use super::fault::{Fault, Line, quote};
use super::header::{Header, Role};
use super::number::{self, GEOGRAPHIC_HELP};

/// The layout is told from this many rows with two numbers or more, and from those above them.
const SAMPLE: usize = 100;
/// No header is looked for below this many rows.
const LONGEST_PREAMBLE: usize = 1000;

/// A column as the user names it.
#[derive(Clone, Debug)]
pub enum Column {
    /// From 0.
    Index(usize),
    Name(String),
}

pub(super) struct Layout<'a> {
    pub(super) separator: Separator,
    pub(super) header: Option<(Line<'a>, Header)>,
    /// How many cells a row has.
    pub(super) width: usize,
    /// Whether the user has named the columns.
    pub(super) is_chosen: bool,
}

impl<'a> Layout<'a> {
    /// Tries every separator. One that splits a header is best, then one that finds numbers in the
    /// most rows, and then one that leaves the least else.
    pub(super) fn of(text: &'a str, wanted: Option<&[Column; 2]>) -> Self {
        let trials = Separator::ALL.map(|separator| {
            let sample = Sample::new(text, separator);
            let layout = sample.layout(wanted);
            let is_named = layout.header.as_ref().is_some_and(|(line, _)| {
                Row::new(*line, separator).cells.len() > 1 && !sample.data.is_empty()
            });
            let rest: usize = sample.data.iter().map(|row| row.cells.len() - row.numbers()).sum();
            ((is_named, sample.data.len(), Reverse(rest), layout.header.is_some()), layout)
        });
        let best =
            trials.into_iter().reduce(|best, next| if next.0 > best.0 { next } else { best });
        best.expect("there are separators").1
    }

    /// The columns of x and y.
    pub(super) fn axes(
        &self,
        text: &str,
        wanted: Option<&[Column; 2]>,
    ) -> Result<[usize; 2], Fault> {
        match (wanted, &self.header) {
            (Some([x, y]), _) => match [self.find(x)?, self.find(y)?] {
                [x, y] if x == y => Err(Fault::new("--columns names the same column twice")),
                axes => Ok(axes),
            },
            (None, Some((line, header))) => named_axes(*line, header),
            (None, None) => self.only_numbers(text),
        }
    }

    /// Whether a row above the table reads as prose, though it may hold numbers: `Board 7 rev 2`.
    pub(super) fn is_title(&self, row: &Row) -> bool {
        let words = row.cells.iter().filter(|cell| number::is_word(cell)).count();
        let is_shaped_as_data = row.cells.len() == self.width
            && (row.numbers() >= 2 || self.separator != Separator::Spaces);
        let has_hole = row.cells.iter().any(|cell| number::is_missing(cell));
        !is_shaped_as_data && !has_hole && words >= row.numbers().max(1)
    }

    fn find(&self, column: &Column) -> Result<usize, Fault> {
        match column {
            Column::Index(index) => Ok(*index),
            Column::Name(name) => {
                self.header.as_ref().and_then(|(_, header)| header.find(name)).ok_or_else(|| {
                    Fault::new("no header has both of the names that --columns gives")
                        .with_help("give the columns' numbers instead, as in --columns 2,3")
                })
            }
        }
    }

    /// Without a header, x and y are the only two columns that ever hold a number.
    fn only_numbers(&self, text: &str) -> Result<[usize; 2], Fault> {
        let rows = self.separator.rows(text).filter(|row| !row.is_comment);
        let mut rows = rows.skip_while(|row| row.numbers() < 2 || self.is_title(row)).peekable();
        let Some(first) = rows.peek().map(|row| row.line) else {
            return Err(no_points(text));
        };
        let mut columns = Vec::new();
        for row in rows.take(SAMPLE).filter(|row| row.cells.len() == self.width) {
            // `5 2` is what a comma leaves of `1,5 2,5`.
            let has_number = |cell: &str| {
                !cell.is_empty() && cell.split([' ', ';']).all(number::is_quantity)
                    || number::is_quantity(cell)
            };
            columns.extend((0..self.width).filter(|&column| has_number(row.cell(column))));
        }
        columns.sort_unstable();
        columns.dedup();
        <[usize; 2]>::try_from(columns).map_err(|columns| unnamed(first, columns.len()))
    }
}

/// The first rows of a file, as one separator splits them.
struct Sample<'a> {
    separator: Separator,
    /// The rows with two numbers or more.
    data: Vec<Row<'a>>,
    /// The others, comments included.
    rest: Vec<Row<'a>>,
}

impl<'a> Sample<'a> {
    fn new(text: &'a str, separator: Separator) -> Self {
        let mut sample = Self { separator, data: Vec::new(), rest: Vec::new() };
        let rows = separator.rows(text).enumerate();
        for (_, row) in rows.filter(|(at, row)| !row.is_comment || *at < LONGEST_PREAMBLE) {
            let is_data = !row.is_comment && row.numbers() >= 2;
            if is_data { &mut sample.data } else { &mut sample.rest }.push(row);
            if sample.data.len() == SAMPLE || sample.rest.len() == 2 * LONGEST_PREAMBLE {
                break;
            }
        }
        sample
    }

    fn layout(&self, wanted: Option<&[Column; 2]>) -> Layout<'a> {
        let widths = || self.data.iter().map(|row| row.cells.len());
        let most_usual = widths().max_by_key(|&width| widths().filter(|&w| w == width).count());
        let start = self.data.first().map_or(u64::MAX, |row| row.line.number);
        let titles = self.rest.iter().filter(|row| !row.is_comment);
        let comments =
            self.rest.iter().rev().filter(|row| row.is_comment && row.line.number < start);
        let header = titles
            .chain(comments)
            .find_map(|row| Some((row.line, self.header(row, wanted)?)))
            .or_else(|| self.default_header());
        let width = header.as_ref().map(|(_, header)| header.names.len()).or(most_usual);
        Layout {
            separator: self.separator,
            header,
            width: width.unwrap_or(2),
            is_chosen: wanted.is_some(),
        }
    }

    /// A sentence may mention x and y too, so a comment, or words between spaces, must be as many
    /// as the columns. Such a header may have another separator than its table.
    fn header(&self, row: &Row, wanted: Option<&[Column; 2]>) -> Option<Header> {
        let is_telling = |header: &Header| match wanted {
            Some([Column::Name(x), Column::Name(y)]) => {
                header.find(x).and(header.find(y)).is_some()
            }
            _ => header.has_coordinates(),
        };
        let split = |separator| {
            Header::new(&Row::new(row.line, separator).cells, separator).filter(is_telling)
        };
        let fits =
            |width| self.data.is_empty() || self.data.iter().any(|row| row.cells.len() == width);
        let own = split(self.separator);
        if own.as_ref().is_some_and(|header| self.has_row_names(row.line, header, wanted)) {
            return own.map(Header::with_row_names);
        }
        let is_sure = !row.is_comment && self.separator != Separator::Spaces;
        // Cut at its spaces, `pin,x, y` would look like two names.
        let has_other = !row.is_comment && row.line.text.contains([',', ';', '|']);
        own.filter(|_| is_sure).or_else(|| {
            let separators = Separator::ALL.into_iter().filter(|_| !has_other);
            separators.filter_map(split).find(|header| fits(header.names.len()))
        })
    }

    fn has_row_names(&self, line: Line, header: &Header, wanted: Option<&[Column; 2]>) -> bool {
        let axes = match wanted {
            Some([Column::Name(x), Column::Name(y)]) => [x, y].map(|name| header.find(name)),
            _ => [Role::X, Role::Y].map(|role| header.columns(role).first().copied()),
        };
        let [Some(x), Some(y)] = axes else { return false };
        data_frame::has_row_names(&self.data_below(line), header.names.len(), [x, y])
    }

    fn default_header(&self) -> Option<(Line<'a>, Header)> {
        let rows = self.data.iter().chain(&self.rest).filter(|row| !row.is_comment);
        let first = rows.min_by_key(|row| row.line.number)?;
        Some((first.line, data_frame::default_header(first, &self.data_below(first.line))?))
    }

    fn data_below(&self, line: Line) -> Vec<&Row<'a>> {
        self.data.iter().filter(|row| row.line.number > line.number).collect()
    }
}

fn named_axes(line: Line, header: &Header) -> Result<[usize; 2], Fault> {
    let geographic = || line.fault("the coordinates are geographic").with_help(GEOGRAPHIC_HELP);
    let only = |role, axis| match header.columns(role)[..] {
        [] => Err(geographic()),
        [column] if header.names[column].is_in_degrees() => Err(geographic()),
        [column] => Ok(column),
        [a, b, ..] => {
            let [a, b] = [a, b].map(|column| quote(&header.names[column].text));
            Err(line.fault(format!("both {a} and {b} could be {axis}")).with_help(
                "choose with --columns X,Y, by name or number; if each line is a net, pass --nets",
            ))
        }
    };
    let axes = [only(Role::X, "x")?, only(Role::Y, "y")?];
    match axes.map(|column| &header.names[column].unit) {
        [Some(x), Some(y)] if x != y => Err(line
            .fault(format!("x is in {} but y is in {}", quote(x), quote(y)))
            .with_help("convert one column, so that both have the same unit")),
        _ => Ok(axes),
    }
}

fn unnamed(line: Line, columns: usize) -> Fault {
    let nets = if columns.is_multiple_of(2) { "; if each line is a net, pass --nets" } else { "" };
    line.fault(format!("there are {columns} columns of numbers, and no header names x and y")).with_help(
        format!("add a header line such as `id,x,y`, or choose them as in --columns 2,3; 3D points are not supported{nets}"),
    )
}

pub(super) fn no_points(text: &str) -> Fault {
    let rows = Separator::Spaces.rows(text).filter(|row| !row.is_comment);
    let help = "each point needs a line with its x and y";
    match { rows }.find(|row| row.line.text.contains(|c: char| c.is_ascii_digit())) {
        Some(row) if row.line.text.contains('°') => {
            row.line.fault("the coordinates are geographic").with_help(GEOGRAPHIC_HELP)
        }
        Some(row) => row.line.fault("there are no points: no line has two numbers").with_help(help),
        None => Fault::new("there are no points").with_help(help),
    }
}
