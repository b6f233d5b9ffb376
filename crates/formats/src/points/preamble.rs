//! What stands above the first point of a table: titles, the header, its units and a count.
//!
//! The danger is to take a damaged first point for a title. So a row is passed over only if it reads
//! as words, and the user is told if it also has a number where a coordinate would be.

use super::cells::{Row, Separator};
use super::fault::{Fault, Line, quote};
use super::header::{Header, Role};
use super::layout::{self, Layout};
use super::number::{self, GEOGRAPHIC_HELP};

pub(super) struct Preamble<'a> {
    /// The line of the first point.
    pub(super) end: u64,
    count: Option<(Line<'a>, usize)>,
}

impl<'a> Preamble<'a> {
    pub(super) fn read(
        text: &'a str,
        layout: &Layout,
        axes: [usize; 2],
        notes: &mut Vec<String>,
    ) -> Result<Self, Fault> {
        let header_line = layout.header.as_ref().map_or(0, |(line, _)| line.number);
        let rows = layout.separator.rows(text);
        let mut count = None;
        let is_unnamed = layout.header.is_none() && !layout.is_chosen;
        for row in rows.filter(|row| row.line.number != header_line) {
            if is_unnamed {
                check_near_header(&row, layout)?;
            }
            if row.is_comment {
                continue;
            }
            let Line { number, text } = row.line;
            if let ([only], None) = (&row.cells[..], count)
                && let Ok(points) = only.parse()
            {
                count = Some((row.line, points));
            } else if number < header_line && row.numbers() == row.cells.len() {
                let help = "move the header to the top, or start this line with #";
                return Err(row.line.fault("these numbers stand above the header").with_help(help));
            } else if number > header_line && !is_passed_over(&row, layout, axes) {
                return Ok(Self { end: number, count });
            } else if axes.iter().any(|&column| number::is_quantity(row.cell(column))) {
                notes.push(format!("line {number} is taken as a title: {}", quote(text)));
            }
        }
        Err(layout::no_points(text))
    }

    pub(super) fn check_count(&self, points: usize) -> Result<(), Fault> {
        match self.count {
            Some((line, count)) if count != points => {
                let fault = line.fault(format!("the count is {count}, but {points} points follow"));
                Err(fault.with_help("correct the count, or remove it"))
            }
            _ => Ok(()),
        }
    }
}

/// Whether a row that may be the first point is a title, or the units or the rule under a header.
fn is_passed_over(row: &Row, layout: &Layout, axes: [usize; 2]) -> bool {
    let is_unit = |cell: &str| {
        let inside = cell.trim_matches(['(', ')', '[', ']', '-', '=', ':', '_', '*', '+']);
        inside.is_empty() || number::is_unit(inside)
    };
    let cells = axes.map(|column| row.cell(column));
    if cells.into_iter().all(is_unit) && cells != ["", ""] && row.numbers() == 0 {
        true
    } else if row.has_numbers_in(axes) || layout.header.is_some() {
        false
    } else if row.numbers() > 0 {
        layout.is_title(row)
    } else {
        // `1O 2O`, `NaN NaN` and `A - -` are damaged points, and so is `0,0` among `4 3`.
        let is_numeric = |cell: &str| cell.starts_with(|c: char| c.is_ascii_digit() || c == '-');
        let splits = Separator::ALL.map(|separator| Row::new(row.line, separator));
        !(cells.into_iter().any(number::is_missing)
            || cells.into_iter().all(is_numeric)
            || splits.iter().any(|row| row.numbers() >= row.cells.len().max(2)))
    }
}

/// Refuses what is nearly a header, and says that two columns of numbers are not x and y: `id,x`, or
/// `city name lat lon` above three columns.
fn check_near_header(row: &Row, layout: &Layout) -> Result<(), Fault> {
    let Some(header) = Header::new(&row.cells, layout.separator) else {
        return Ok(());
    };
    let width = header.names.len();
    if header.has_coordinates() && !header.has(Role::X) && width <= layout.width + 2 {
        Err(row.line.fault("the coordinates are geographic").with_help(GEOGRAPHIC_HELP))
    } else if !row.is_comment && width == layout.width && header.has(Role::X) != header.has(Role::Y)
    {
        let help = "rename the columns, or choose them as in --columns 1,2";
        Err(row.line.fault("the header does not name both x and y").with_help(help))
    } else {
        Ok(())
    }
}
