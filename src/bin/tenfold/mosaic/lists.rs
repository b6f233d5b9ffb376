//! The tiling and the parts list as CSV files.

use std::io::{self, Write};

use tenfold::packing::Square;

use super::design::{Mosaic, Part};
use super::spreadsheet::as_text;
use super::tiles::PARTS_HEADINGS;

/// One row for each tile, in the order in which to lay them.
pub(crate) fn tiling(mosaic: &Mosaic, out: &mut dyn Write) -> io::Result<()> {
    let rows = mosaic.tiles.iter().map(|tile| {
        let Square { row, column, side } = tile.square;
        let Part { code, kind, .. } = &mosaic.parts[tile.part];
        (row + 1, column + 1, code, side, kind.colour.to_string(), as_text(&kind.name))
    });
    let is_ascii = mosaic.parts.iter().all(|part| part.kind.name.is_ascii());
    table(["row", "column", "code", "side", "colour", "name"], rows, is_ascii, out)
}

/// One row for each type in use, with the `extras` of its tiles file at the end.
pub(crate) fn parts(mosaic: &Mosaic, extras: &[String], out: &mut dyn Write) -> io::Result<()> {
    let rows = mosaic.parts.iter().map(|Part { code, kind, count }| {
        let extras: Vec<_> = kind.extras.iter().map(|cell| as_text(cell)).collect();
        (code, kind.side, kind.colour.to_string(), as_text(&kind.name), count, extras)
    });
    let headings = PARTS_HEADINGS.into_iter().chain(extras.iter().map(String::as_str));
    let cells =
        mosaic.parts.iter().flat_map(|part| part.kind.extras.iter().chain([&part.kind.name]));
    let is_ascii = cells.chain(extras).all(|cell| cell.is_ascii());
    table(headings.map(as_text), rows, is_ascii, out)
}

fn table(
    header: impl IntoIterator<Item = impl AsRef<[u8]>>,
    rows: impl Iterator<Item = impl serde::Serialize>,
    is_ascii: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    // Without a byte-order mark, Excel reads anything past ASCII in the local code page.
    if !is_ascii {
        out.write_all("\u{feff}".as_bytes())?;
    }
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record(header)?;
    for row in rows {
        writer.serialize(row)?;
    }
    writer.flush()
}
