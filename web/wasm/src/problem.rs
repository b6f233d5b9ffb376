//! Why a job gave no result, in the command's words.

use std::fmt::Display;

use serde::Serialize;
use tenfold::tasks::ReadError;
use wasm_bindgen::JsValue;

pub(crate) type Result<T> = std::result::Result<T, Problem>;

#[derive(Serialize)]
pub struct Problem {
    message: String,
    help: Option<String>,
    excerpt: Option<Box<Excerpt>>,
}

/// The line of a fault, in three parts.
#[derive(Serialize)]
struct Excerpt {
    line: u64,
    before: String,
    fault: String,
    after: String,
}

impl Problem {
    pub(crate) fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), help: None, excerpt: None }
    }

    pub(crate) fn with_help(self, help: Option<&str>) -> Self {
        Self { help: help.map(str::to_owned), ..self }
    }

    /// Shows the bytes `span` of a line's `text`.
    pub(crate) fn at(self, line: u64, text: &str, span: std::ops::Range<usize>) -> Self {
        let part = |part: Option<&str>| part.unwrap_or_default().to_owned();
        let (before, after) = (part(text.get(..span.start)), part(text.get(span.end..)));
        let excerpt = Excerpt { line, before, fault: part(text.get(span)), after };
        Self { excerpt: (!text.is_empty()).then(|| Box::new(excerpt)), ..self }
    }

    /// A fault in the file that is called `name`.
    pub(crate) fn in_file(name: &str, error: &ReadError) -> Self {
        let (line, column) = (error.line(), error.column());
        let cases = "the file seems to start with a count of cases; remove it and give one case";
        let problem =
            Self::new(format!("{name}: line {line}, column {column}: {}", error.message()))
                .with_help(if error.suggests_cases() { Some(cases) } else { error.help() });
        match error.excerpt() {
            Some((text, span)) => problem.at(line, text, span),
            None => problem,
        }
    }
}

impl<E: std::error::Error> From<E> for Problem {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

impl From<Problem> for JsValue {
    fn from(problem: Problem) -> Self {
        serde_json::to_string(&problem).unwrap_or_default().into()
    }
}
