//! What a contestant gives for one input, and the verdicts that it may get.

use serde::{Deserialize, Serialize};

use super::Usage;

/// An output, or the verdict and the reason for there being none.
pub type Output = Result<Vec<u8>, (Verdict, String)>;

pub struct Attempt {
    pub output: Output,
    /// `None` if no program was run.
    pub usage: Option<Usage>,
    /// A likely cause, should the attempt fail.
    pub hint: Option<String>,
}

impl Attempt {
    /// For a contestant that could not be asked at all.
    pub fn none(verdict: Verdict, why: String) -> Self {
        Self { output: Err((verdict, why)), usage: None, hint: None }
    }
}

/// What a compiler said of a source file that it refused.
pub struct CompileError(pub String);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Accepted,
    WrongAnswer,
    NoOutput,
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    RuntimeError,
    CompileError,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::WrongAnswer => "wrong answer",
            Self::NoOutput => "no output",
            Self::TimeLimit => "time limit",
            Self::MemoryLimit => "memory limit",
            Self::OutputLimit => "output limit",
            Self::RuntimeError => "runtime error",
            Self::CompileError => "compile error",
        }
    }
}
