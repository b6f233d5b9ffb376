//! Fuzzes the input and output readers of the task that the variable `TASK` names.
#![no_main]

#[path = "../tests/all/hostile.rs"]
mod hostile;

use std::sync::LazyLock;

use tenfold::tasks::{self, AnyTask};

static TASK: LazyLock<AnyTask> = LazyLock::new(|| {
    let name = std::env::var("TASK").unwrap_or_default();
    tasks::find(&name).expect("set TASK to the name of a task")
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hostile::exercise(*TASK, bytes));
