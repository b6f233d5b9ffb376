//! The standings as a CSV file.

use std::io;

use super::standings::Standings;
use crate::mosaic::spreadsheet::as_text;

/// One row a student: the rank, the name, each task's score and the total.
pub(crate) fn gradebook(standings: &Standings) -> io::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let tasks = standings.tasks.iter().map(|task| task.name);
    writer.write_record(["rank", "name"].into_iter().chain(tasks).chain(["total"]))?;
    for student in &standings.students {
        let scores = student.tasks.iter().map(|result| result.score).chain([student.total]);
        let start = [student.rank.to_string(), as_text(&student.name)];
        writer.write_record(start.into_iter().chain(scores.map(|score| score.to_string())))?;
    }
    let file = writer.into_inner().map_err(csv::IntoInnerError::into_error)?;
    // Without a byte-order mark, Excel reads anything past ASCII in the local code page.
    Ok(if file.is_ascii() { file } else { ["\u{feff}".as_bytes(), &file].concat() })
}
