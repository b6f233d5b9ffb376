//! Independent jobs on several threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// The results of `job` on each of `inputs`, in order. If the system refuses a thread, the
/// others do its share.
pub(super) fn map<I: Sync, R: Send + Sync>(
    inputs: &[I],
    threads: usize,
    job: impl Fn(&I) -> R + Sync,
) -> Vec<R> {
    let results: Vec<OnceLock<R>> = inputs.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let work = || {
        let claims = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for index in claims.take_while(|&index| index < inputs.len()) {
            results[index].get_or_init(|| job(&inputs[index]));
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.min(inputs.len()) {
            if thread::Builder::new().spawn_scoped(scope, work).is_err() {
                break;
            }
        }
        work();
    });
    results
        .into_iter()
        .filter_map(OnceLock::into_inner)
        .collect()
}
