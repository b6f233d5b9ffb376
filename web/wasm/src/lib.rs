//! Tenfold as the WebAssembly module of its web page. It only converts: every rule, score and
//! message comes from the library.
//!
//! Each exported function is a job that a worker runs. Requests, results and errors cross as JSON,
//! whose types are written out in `web/src/engine/types.ts`, and files cross as bytes.

#![allow(clippy::missing_errors_doc, reason = "every error is a `Problem`, which the page shows")]

mod catalogue;
mod host;
mod judging;
mod problem;
mod routing;
mod solving;
mod stress;

use serde::Serialize;
use tenfold::Budget;
use tenfold::tasks::{self, AnyTask};
use wasm_bindgen::prelude::wasm_bindgen;

use problem::{Problem, Result};

/// A module can address 4 GiB, but a phone ends a page long before that.
const MEMORY_LIMIT: usize = 1 << 30;

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| host::panicked(&panic.to_string())));
}

fn find(task: &str) -> Result<AnyTask> {
    tasks::find(task).ok_or_else(|| Problem::new(format!("there is no task `{task}`")))
}

fn budget() -> Budget {
    Budget::default().with_memory_limit(MEMORY_LIMIT)
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the page's types have only strings as keys")
}
