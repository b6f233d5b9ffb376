//! Ctrl-C. During a search the first one asks for the best answer so far; any other cleans up and exits.

use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tenfold::Cancel;

/// What shells report for a process that Ctrl-C ended.
pub(super) const INTERRUPTED: u8 = 130;

enum Response {
    Cancel(Cancel),
    CleanUp(Box<dyn Fn() + Send>),
}

/// A slot for each live [`Guard`].
static RESPONSES: Mutex<Vec<Option<Response>>> = Mutex::new(Vec::new());

/// Keeps a response to Ctrl-C in force until it is dropped.
#[must_use]
pub(crate) struct Guard(usize);

impl Drop for Guard {
    fn drop(&mut self) {
        responses()[self.0] = None;
    }
}

/// Makes the first Ctrl-C trigger `cancel` and let the program go on.
pub(crate) fn cancel_search(cancel: Cancel) -> Guard {
    register(Response::Cancel(cancel))
}

/// Runs `clean_up` if Ctrl-C ends the program.
pub(crate) fn on_exit(clean_up: impl Fn() + Send + 'static) -> Guard {
    register(Response::CleanUp(Box::new(clean_up)))
}

fn register(response: Response) -> Guard {
    static HANDLER: Once = Once::new();
    // Without a handler Ctrl-C still ends the program, only less tidily.
    HANDLER.call_once(|| keeping_ignored_signals(|| drop(ctrlc::set_handler(respond))));
    let mut slots = responses();
    let free = slots.iter().position(Option::is_none).unwrap_or_else(|| {
        slots.push(None);
        slots.len() - 1
    });
    slots[free] = Some(response);
    Guard(free)
}

/// Lets `install` set handlers, and then ignores again the signals that whoever started the program
/// had it ignore, as `nohup` does.
#[cfg(unix)]
fn keeping_ignored_signals(install: impl FnOnce()) {
    let is_ignored = |&signal: &libc::c_int| {
        // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills it in.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &raw mut action);
            action.sa_sigaction == libc::SIG_IGN
        }
    };
    let ignored: Vec<_> = [libc::SIGHUP, libc::SIGTERM].into_iter().filter(is_ignored).collect();
    install();
    for signal in ignored {
        // SAFETY: ignoring a signal runs no code.
        unsafe { libc::signal(signal, libc::SIG_IGN) };
    }
}

#[cfg(not(unix))]
fn keeping_ignored_signals(install: impl FnOnce()) {
    install();
}

fn respond() {
    let slots = responses();
    for response in slots.iter().flatten() {
        if let Response::Cancel(cancel) = response
            && !cancel.is_cancelled()
        {
            return cancel.cancel();
        }
    }
    run_clean_ups(&slots);
    std::process::exit(INTERRUPTED.into());
}

/// Cleans up as Ctrl-C would, for a program that must end for another reason. It never waits.
#[cfg(target_os = "linux")]
pub(super) fn clean_up() {
    if let Ok(slots) = RESPONSES.try_lock() {
        run_clean_ups(&slots);
    }
}

fn run_clean_ups(slots: &[Option<Response>]) {
    for response in slots.iter().flatten() {
        if let Response::CleanUp(clean_up) = response {
            clean_up();
        }
    }
}

fn responses() -> MutexGuard<'static, Vec<Option<Response>>> {
    RESPONSES.lock().unwrap_or_else(PoisonError::into_inner)
}
