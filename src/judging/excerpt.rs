//! A few lines of a file, safe to print.

use serde::Serialize;

/// Longer lines are cut.
const WIDTH: usize = 100;
/// The same for a compiler's messages, which say their point last.
const MESSAGE_WIDTH: usize = 300;

/// Consecutive lines, and how many were left out on either side.
#[derive(Serialize)]
pub struct Excerpt {
    pub before: usize,
    pub lines: Vec<String>,
    pub after: usize,
}

impl Excerpt {
    /// At most `count` lines, from the start unless that would miss line `focus`.
    pub fn of(text: &[u8], count: usize, focus: u64) -> Self {
        Self::cut(text, count, focus, WIDTH)
    }

    /// The first `count` lines of what a compiler said.
    pub fn of_messages(text: &str, count: usize) -> Self {
        Self::cut(text.as_bytes(), count, 1, MESSAGE_WIDTH)
    }

    fn cut(text: &[u8], count: usize, focus: u64, width: usize) -> Self {
        let all = || text.split_inclusive(|&byte| byte == b'\n');
        let total = all().count();
        let before = match focus as usize {
            focus if focus <= count => 0,
            focus => (focus - count / 2 - 1).min(total.saturating_sub(count)),
        };
        let lines: Vec<String> =
            all().skip(before).take(count).map(|line| within(line, width)).collect();
        Self { before, after: total - before - lines.len(), lines }
    }
}

/// A program's output must not be able to steer the terminal.
pub fn printable(line: &[u8]) -> String {
    within(line, WIDTH)
}

fn within(line: &[u8], width: usize) -> String {
    let line = line.trim_ascii_end();
    let shown = &line[..line.len().min(width)];
    let is_unsafe = |letter: char| letter.is_control() && letter != '\t';
    let text = String::from_utf8_lossy(shown).replace(is_unsafe, "\u{fffd}");
    if shown.len() < line.len() { text + " ..." } else { text }
}
