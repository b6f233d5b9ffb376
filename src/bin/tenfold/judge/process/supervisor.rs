//! The supervisor of one run, and the judge's side of talking to it.
//!
//! It takes a [`Request`] as its argument and prints a [`Reply`]. Its standard input is a lifeline:
//! nothing is ever written to it, and its end means that the judge has gone.

use std::io::{self, PipeReader, Read};
use std::os::unix::process::CommandExt;
use std::process::{ChildStderr, Command, ExitCode};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use super::launch::{self, Reaped};
use super::tree::Tree;
use super::{Ending, Request, Usage};
use crate::judge::{Error, Result, crash};

/// The program name under which this binary is a supervisor.
const NAME: &str = "tenfold-supervisor";
/// The kernel counts processor time in steps of this size.
const POLL: Duration = Duration::from_millis(10);
/// How long to go on killing before giving up on a process that cannot be killed.
const PATIENCE: Duration = Duration::from_secs(10);
/// The bytes held from each end of standard error, from which [`crash::abridge`] chooses. The longest
/// reports of a crash, Java's, take a thousand lines.
const STDERR_HELD: usize = 256 << 10;

/// The run, or why there was none.
type Reply = std::result::Result<Usage, String>;

/// Has a supervisor carry out `request`, for as long as the other end of `lifeline` is open.
pub(in crate::judge) fn run(request: &Request, lifeline: PipeReader) -> Result<Usage> {
    let ask = || -> io::Result<Reply> {
        let answer = Command::new(env::current_exe()?)
            .arg0(NAME)
            .arg(serde_json::to_string(request)?)
            .stdin(lifeline)
            // Out of reach of Ctrl-C, which would end it before it has tidied up.
            .process_group(0)
            .output()?;
        serde_json::from_slice(&answer.stdout)
            .map_err(|_| io::Error::other(format!("its supervisor ended with {}", answer.status)))
    };
    let program = request.command.first().cloned().unwrap_or_default();
    let reply = ask().unwrap_or_else(|error| Err(error.to_string()));
    reply.map_err(|cause| Error::new(format!("cannot run {}: {cause}", program.display())))
}

/// Supervises a run, if this process was started for that.
pub(in crate::judge) fn serve_if_asked() -> Option<ExitCode> {
    let mut arguments = env::args_os();
    arguments.next().filter(|name| name == NAME)?;
    let request = serde_json::from_slice(arguments.next()?.as_encoded_bytes()).ok()?;
    let reply: Reply = supervise(&request).map_err(|error| error.to_string());
    let sent = serde_json::to_writer(io::stdout(), &reply);
    Some(sent.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS))
}

enum Event {
    Reaped(Reaped),
    /// No descendant is left, or standard error has ended. The run is over after both.
    Drained,
    JudgeGone,
}

fn supervise(request: &Request) -> io::Result<Usage> {
    launch::adopt_orphans();
    let start = Instant::now();
    let mut child = launch::start(request)?;
    let (sender, events) = mpsc::channel();
    let stderr = listen(child.stderr.take(), &sender);
    let mut watch = Watch {
        request,
        events,
        leader: child.id() as i32,
        tree: Tree::default(),
        cpu: Duration::ZERO,
        memory: 0,
        undrained: 2,
    };
    let ending = watch.until_ending();
    let wall = start.elapsed();
    watch.kill_all();
    let ending = ending.ok_or_else(|| io::Error::other("the judge was interrupted"))?;
    let stderr = stderr.lock().unwrap_or_else(PoisonError::into_inner);
    Ok(Usage {
        ending: watch.passed_limit(Duration::ZERO).unwrap_or(ending),
        cpu: watch.cpu,
        wall,
        memory: watch.memory,
        stderr: crash::abridge(&String::from_utf8_lossy(&stderr)),
    })
}

/// Starts the threads that block for the supervisor, and returns what is kept of standard error.
fn listen(stderr: Option<ChildStderr>, events: &Sender<Event>) -> Arc<Mutex<Vec<u8>>> {
    let kept = Arc::new(Mutex::new(Vec::new()));
    let (sender, ends) = (events.clone(), Arc::clone(&kept));
    thread::spawn(move || {
        if let Some(stderr) = stderr {
            keep_ends(stderr, &ends);
        }
        sender.send(Event::Drained)
    });
    let sender = events.clone();
    thread::spawn(move || {
        while let Some(reaped) = launch::reap() {
            sender.send(Event::Reaped(reaped))?;
        }
        sender.send(Event::Drained)
    });
    let sender = events.clone();
    thread::spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        sender.send(Event::JudgeGone)
    });
    kept
}

fn keep_ends(mut source: impl Read, kept: &Mutex<Vec<u8>>) {
    let mut buffer = vec![0; 1 << 16];
    while let Ok(length @ 1..) = source.read(&mut buffer) {
        let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
        kept.extend_from_slice(&buffer[..length]);
        if kept.len() > 4 * STDERR_HELD {
            let middle = STDERR_HELD..kept.len() - STDERR_HELD;
            kept.splice(middle, crash::GAP.bytes());
        }
    }
}

struct Watch<'a> {
    request: &'a Request,
    events: Receiver<Event>,
    /// The process that was started, which also names its group.
    leader: i32,
    tree: Tree,
    /// The time of the processes that have been reaped.
    cpu: Duration,
    /// The peak so far.
    memory: u64,
    undrained: u8,
}

impl Watch<'_> {
    /// Waits until the leader ends or a limit is passed; `None` if the judge goes first.
    fn until_ending(&mut self) -> Option<Ending> {
        let (mut idle, mut last_look) = (Duration::ZERO, Instant::now());
        loop {
            match self.next_event(POLL.saturating_sub(last_look.elapsed())) {
                Some(Event::Reaped(reaped)) if reaped.pid == self.leader => {
                    return Some(reaped.ending);
                }
                Some(Event::JudgeGone) => return None,
                _ if last_look.elapsed() < POLL => continue,
                _ => {}
            }
            let live = self.tree.snapshot();
            if !live.is_computing {
                idle += last_look.elapsed();
            }
            last_look = Instant::now();
            self.memory = self.memory.max(live.memory);
            let is_stuck = idle > self.request.limits.idle();
            if let Some(ending) = (self.passed_limit(live.cpu)).or(is_stuck.then_some(Ending::Idle))
            {
                return Some(ending);
            }
        }
    }

    fn passed_limit(&self, live_cpu: Duration) -> Option<Ending> {
        let limits = &self.request.limits;
        let mut outputs = self.request.outputs.iter().chain([&self.request.stdout]);
        if outputs.any(|path| fs::metadata(path).is_ok_and(|file| file.len() > limits.output)) {
            Some(Ending::Output)
        } else if self.memory > limits.memory {
            Some(Ending::Memory)
        } else {
            (self.cpu + live_cpu > limits.time).then_some(Ending::Time)
        }
    }

    fn kill_all(&mut self) {
        launch::kill(-self.leader);
        let start = Instant::now();
        let mut last_look = start;
        while self.undrained > 0 && start.elapsed() < PATIENCE {
            self.next_event(POLL);
            if last_look.elapsed() >= POLL {
                // Somebody has left the group.
                self.tree.snapshot().pids.into_iter().for_each(launch::kill);
                last_look = Instant::now();
            }
        }
    }

    fn next_event(&mut self, timeout: Duration) -> Option<Event> {
        let event = self.events.recv_timeout(timeout).ok()?;
        match &event {
            Event::Reaped(reaped) => {
                self.cpu += reaped.cpu;
                self.memory = self.memory.max(reaped.memory);
            }
            Event::Drained => self.undrained -= 1,
            Event::JudgeGone => {}
        }
        Some(event)
    }
}
