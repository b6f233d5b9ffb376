//! Keeping text from being run as a formula when a spreadsheet opens a CSV file.

/// A cell that a spreadsheet shows as text and never runs as a formula. One that splits rows at
/// semicolons starts a new cell after each, so those places are guarded too.
pub(crate) fn as_text(cell: &str) -> String {
    let guard = |piece: &str| format!("{}{piece}", if is_formula(piece) { "'" } else { "" });
    cell.split_inclusive(';').map(guard).collect()
}

/// Undoes [`as_text`].
pub(crate) fn from_text(cell: &str) -> String {
    let pieces = cell.split_inclusive(';');
    pieces
        .map(|piece| piece.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(piece))
        .collect()
}

fn is_formula(text: &str) -> bool {
    text.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}
