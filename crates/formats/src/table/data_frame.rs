//! What pandas and R add to a data frame when they save it: a first column that names the rows, and
//! numbers for the columns that have no names. Both look like coordinates.

use super::cells::{Row, Separator};
use super::header::Header;
use crate::fault::{Fault, Line};
use crate::number;
use crate::source::filled_lines;

/// The headers of two unnamed columns after the row names: pandas' own, and R's.
const DEFAULT_HEADERS: [[&str; 3]; 3] = [["", "0", "1"], ["", "V1", "V2"], ["", "X1", "X2"]];

/// Whether `rows` start with row names, for which their header of `columns` names has none. `axes` are
/// the places of the coordinates in that header.
pub(crate) fn has_row_names(rows: &[&Row], columns: usize, axes: &[usize]) -> bool {
    let moved: Vec<usize> = axes.iter().map(|at| at + 1).collect();
    let fits_if_moved = |row: &&Row| row.cells.len() == columns + 1 && row.has_numbers_in(&moved);
    // R puts row names in quotes, and no other numbers.
    let is_quoted = |row: &&Row| row.line.text.starts_with('"') && number::is_number(row.cell(0));
    !rows.is_empty()
        && rows.iter().all(fits_if_moved)
        && (rows.iter().all(|row| !row.has_numbers_in(axes))
            || rows.iter().all(is_quoted)
            || axes.contains(&0) && are_counted(rows))
}

/// The header that `first` stands for, if it is the default one above `rows`.
pub(crate) fn default_header(first: &Row, rows: &[&Row]) -> Option<Header> {
    let is_default = DEFAULT_HEADERS.iter().any(|names| first.cells == names);
    let has_index = rows.iter().all(|row| row.cell(0).parse::<u64>().is_ok());
    Header::new(&["", "x", "y"], Separator::One(',')).filter(|_| is_default && has_index)
}

/// Whether the first cells count the rows, from 0 or from 1.
fn are_counted(rows: &[&Row]) -> bool {
    let counts_from =
        |first: usize| (first..).zip(rows).all(|(count, row)| row.cell(0).parse() == Ok(count));
    rows.len() > 1 && (counts_from(0) || counts_from(1))
}

/// A first line `0,1,...` may be pandas' numbers for the columns, but is likelier to be data.
pub(crate) fn column_numbers_note(head: &str) -> Option<String> {
    let line = column_numbers(head)?.number;
    Some(format!("line {line} is taken as data; if it numbers the columns, remove it"))
}

/// Refuses such a line above nothing but decimals.
pub(crate) fn check_column_numbers(text: &str) -> Result<(), Fault> {
    let has_only_decimals = |line: Line| line.text.split(',').all(|cell| cell.contains(['.', 'e']));
    let mut below = filled_lines(text).skip(1).peekable();
    match column_numbers(text) {
        Some(line) if below.peek().is_some() && below.all(has_only_decimals) => Err(line
            .fault("this line may number the columns, as pandas does, or be a point")
            .with_help("remove it, or if it is a point write its first number as 0.0")),
        _ => Ok(()),
    }
}

fn column_numbers(text: &str) -> Option<Line<'_>> {
    let line = filled_lines(text).next().filter(|line| line.text.starts_with("0,1"))?;
    line.text.split(',').enumerate().all(|(at, cell)| cell.parse() == Ok(at)).then_some(line)
}
