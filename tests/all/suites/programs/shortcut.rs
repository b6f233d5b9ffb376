//! Many wrong programs in one: a right method, and the corners that a student may cut in it.

/// A program, from its input to its output.
pub type Solver = fn(&str) -> String;

pub struct Shortcuts {
    /// The method with no corner cut, which shows that a failure is the shortcut's own.
    pub right: Solver,
    /// What each wrong program does, and the program.
    pub wrong: &'static [(&'static str, Solver)],
}

pub fn numbers<T: std::str::FromStr<Err: std::fmt::Debug>>(text: &str) -> Vec<T> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

pub fn or_minus_one(answer: Option<usize>) -> String {
    answer.map_or("-1".to_owned(), |answer| answer.to_string())
}
