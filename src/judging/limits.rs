//! What a program may use, and what it did use.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::tasks::About;

/// For a contest that took outputs and so had no time limit.
pub const OUTPUT_ONLY_TIME: Duration = Duration::from_mins(1);
/// Well over the longest right output within the contests' limits, which is one of `leaf`'s.
pub const OUTPUT_MIB: u32 = 64;
pub const MIB: u64 = 1 << 20;
/// How much longer than its time limit a process may wait without computing.
const IDLE_GRACE: Duration = Duration::from_secs(1);

/// What a process and its descendants may use together.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Limits {
    /// Processor time.
    pub time: Duration,
    /// Resident memory, in bytes.
    pub memory: u64,
    /// The size of standard output and of each file written, in bytes.
    pub output: u64,
}

impl Limits {
    /// The contest's limits, with Tenfold's defaults where it had none.
    pub fn of(about: &About) -> Self {
        Self {
            time: about.time_limit.unwrap_or(OUTPUT_ONLY_TIME),
            memory: about.memory_limit_mib * MIB,
            output: u64::from(OUTPUT_MIB) * MIB,
        }
    }

    /// The time that may pass with no thread wanting a processor. Waiting for a busy machine is free.
    pub fn idle(&self) -> Duration {
        self.time.saturating_add(IDLE_GRACE)
    }
}

/// How a run ended. A limit that was passed outranks the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ending {
    Exit(i32),
    Signal(i32),
    Time,
    Idle,
    Memory,
    Output,
}

/// A finished run.
#[derive(Debug, Serialize, Deserialize)]
pub struct Usage {
    pub ending: Ending,
    pub cpu: Duration,
    pub wall: Duration,
    /// The peak, in bytes.
    pub memory: u64,
    /// The start and the end of standard error.
    pub stderr: String,
}
