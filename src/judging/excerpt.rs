//! A few lines of a file, safe to print.

use serde::{Deserialize, Serialize};

/// Longer lines are cut.
const WIDTH: usize = 100;
/// The same for a compiler's messages, which say their point last.
const MESSAGE_WIDTH: usize = 300;

/// Consecutive lines, and how many were left out on either side.
#[derive(Clone, Serialize, Deserialize)]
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

/// One line of text without what would steer a terminal or turn the text around it backwards.
pub fn harmless(line: &str) -> String {
    let is_unsafe = |letter: char| match letter {
        '\t' => false,
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => true,
        _ => letter.is_control(),
    };
    line.replace(is_unsafe, "\u{fffd}")
}

/// The start of a line, made [`harmless`].
pub fn printable(line: &[u8]) -> String {
    within(line, WIDTH)
}

fn within(line: &[u8], width: usize) -> String {
    let line = line.trim_ascii_end();
    let shown = &line[..line.len().min(width)];
    let text = harmless(&String::from_utf8_lossy(shown));
    if shown.len() < line.len() { text + " ..." } else { text }
}
