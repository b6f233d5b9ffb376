//! Running one process under limits, and measuring it.
//!
//! Every run has a supervisor: a copy of this program that starts the process, watches it and ends
//! all that it leaves behind. Being a process of its own gives it three things. It is small, and a
//! child's peak memory starts from its parent's. It has one run at a time, so every orphan that it
//! adopts is of that run. And it outlives a judge that is killed, for long enough to end the run.

#[cfg(unix)]
mod launch;
#[cfg(unix)]
mod supervisor;
#[cfg(unix)]
mod tree;
#[cfg(not(unix))]
mod unsupported;

use std::ffi::OsString;

use serde::{Deserialize, Serialize};
pub(super) use tenfold::judging::{Ending, Limits, MIB, Usage};
#[cfg(not(unix))]
use unsupported::greatest_stack;
#[cfg(not(unix))]
pub(super) use unsupported::{Supervisor, keep_exit_statuses, serve_if_asked};

#[cfg(unix)]
use launch::greatest_stack;
#[cfg(unix)]
pub(super) use launch::keep_exit_statuses;
#[cfg(unix)]
pub(super) use supervisor::{Supervisor, serve_if_asked};

/// Names and values for a process's environment.
pub(super) type Variables = Vec<(String, OsString)>;

/// A process to run. Paths are `OsString`s because those cross JSON whatever their encoding.
#[derive(Serialize, Deserialize)]
pub(super) struct Request {
    /// The program and its arguments.
    pub(super) command: Vec<OsString>,
    /// What it finds in its environment, besides all that the judge has there.
    pub(super) variables: Variables,
    /// The working folder, or `None` for the judge's own.
    pub(super) folder: Option<OsString>,
    /// The folder for the process's temporary files.
    pub(super) temp: OsString,
    pub(super) stdin: Option<OsString>,
    pub(super) stdout: OsString,
    /// The files besides `stdout` whose growth past the output limit ends the run.
    pub(super) outputs: Vec<OsString>,
    pub(super) limits: Limits,
}

/// Contests let the stack grow to the memory limit. The C library also reserves that much for every
/// thread, so it cannot be boundless.
pub(super) fn stack_due(limits: &Limits) -> u64 {
    limits.memory.min(1024 * MIB)
}

/// The bytes of stack that a process gets, which the judge's own hard limit may lower.
pub(super) fn stack_size(limits: &Limits) -> u64 {
    stack_due(limits).min(greatest_stack())
}

/// What a signal says about the program that it ended.
pub(super) fn describe_signal(signal: i32) -> String {
    let meaning = match signal {
        libc::SIGSEGV => " (SIGSEGV: a bad memory access, or a stack overflow)",
        libc::SIGABRT => " (SIGABRT: a failed assertion, or an uncaught exception)",
        libc::SIGFPE => " (SIGFPE: a division by zero)",
        libc::SIGILL => " (SIGILL: an illegal instruction, often after undefined behaviour)",
        _ => "",
    };
    format!("ended by signal {signal}{meaning}")
}
