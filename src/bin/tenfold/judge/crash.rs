//! Finding the cause of a crash in what a program wrote to standard error.
//!
//! Runtimes bury it: Java prints a thousand frames after it, and the address sanitizer a map of
//! memory. Each is known by the words that start its report.

use std::ops::Range;

use super::Excerpt;

/// The bytes kept of the start of standard error, of its end, and of a report in between.
const KEPT: usize = 4096;
/// The lines of standard error that are shown; enough for the frames that matter.
const LINES_SHOWN: usize = 12;
const LONGEST_CAUSE: usize = 160;
pub(super) const GAP: &str = "\n...\n";

/// Where a report names the error, relative to its sign.
#[derive(Clone, Copy)]
enum Cause {
    /// In the sign and the rest of its line.
    FromSign,
    /// In the rest of the line.
    AfterSign,
    NextLine,
    /// In the next line that is not indented, and so is no frame.
    AfterFrames,
}

/// What starts a report. An earlier sign outranks a later one.
const SIGNS: [(&str, Cause); 15] = [
    ("ERROR: AddressSanitizer: ", Cause::AfterSign),
    ("Exception in thread \"main\" ", Cause::AfterSign),
    ("Exception in thread ", Cause::FromSign),
    ("Traceback (most recent call last):", Cause::AfterFrames),
    (" panicked at ", Cause::NextLine),
    ("has overflowed its stack", Cause::FromSign),
    ("panic: ", Cause::AfterSign),
    ("fatal error: ", Cause::AfterSign),
    ("Unhandled Exception:", Cause::NextLine),
    ("terminate called after ", Cause::AfterSign),
    ("Assertion ", Cause::FromSign),
    ("runtime error: ", Cause::AfterSign),
    ("StackOverflowException", Cause::FromSign),
    ("Stack overflow", Cause::FromSign),
    // Node.js starts with the name of the error's class.
    ("Error: ", Cause::FromSign),
];

/// A runtime's report of a crash.
pub(super) struct Crash<'a> {
    /// From its first line to the end of standard error.
    report: &'a str,
    /// The error, in one line.
    cause: &'a str,
}

impl<'a> Crash<'a> {
    pub(super) fn find(stderr: &'a str) -> Option<Self> {
        let (sign, place) = SIGNS.iter().find_map(|&(sign, place)| {
            stderr.find(sign).map(|at| (Range { start: at, end: at + sign.len() }, place))
        })?;
        let (before, after) = (&stderr[..sign.start], &stderr[sign.end..]);
        let mut later_lines = after.lines().skip(1);
        let cause = match place {
            Cause::FromSign => &stderr[before.trim_end_matches(char::is_alphabetic).len()..],
            Cause::AfterSign => after,
            Cause::NextLine => later_lines.next()?,
            Cause::AfterFrames => later_lines.find(|line| line.starts_with(char::is_alphabetic))?,
        };
        // Addresses differ from run to run, and tell a student nothing.
        let cause = cause.lines().next()?.split(" on address 0x").next()?.trim();
        let cause = &cause[..cause.floor_char_boundary(LONGEST_CAUSE)];
        Some(Self { report: &stderr[before.rfind('\n').map_or(0, |end| end + 1)..], cause })
    }

    /// The error, with the innermost line of the source file `name` that the report has.
    pub(super) fn describe(&self, name: Option<&str>) -> String {
        match name.and_then(|name| Some((name, self.line_in(name)?))) {
            Some((name, line)) => format!("{}, at {name}:{line}", self.cause),
            None => self.cause.to_owned(),
        }
    }

    fn line_in(&self, name: &str) -> Option<u32> {
        let after = |separator: &'static str| {
            self.report.split(name).skip(1).filter_map(move |rest| {
                let digits = rest.strip_prefix(separator)?;
                digits.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
            })
        };
        // Python alone lists the innermost frame last.
        after("\", line ").last().or_else(|| after(":").next())
    }
}

/// The lines of `stderr` that a person should see: the last ones, unless they miss the cause.
pub(crate) fn excerpt(stderr: &str) -> Option<Excerpt> {
    let text = Some(stderr.trim_end()).filter(|text| !text.is_empty())?;
    let end = Excerpt::of(text.as_bytes(), LINES_SHOWN, text.len() as u64);
    let Some(Crash { report, cause }) = Crash::find(text) else { return Some(end) };
    let lines_before =
        |part: &str| text[..part.as_ptr().addr() - text.as_ptr().addr()].matches('\n');
    Some(if lines_before(cause).count() >= end.before {
        end
    } else {
        Excerpt {
            before: lines_before(report).count(),
            ..Excerpt::of_messages(report, LINES_SHOWN)
        }
    })
}

/// The start and the end of `stderr`, and the start of any report that lies between them.
#[cfg_attr(not(unix), allow(dead_code, reason = "only a supervisor reads standard error"))]
pub(super) fn abridge(stderr: &str) -> String {
    let end = stderr.len();
    let report = Crash::find(stderr).map_or(0, |crash| end - crash.report.len());
    let (mut text, mut reached) = (String::new(), 0);
    for start in [0, report.min(end.saturating_sub(KEPT)), end.saturating_sub(KEPT)] {
        let [start, stop] = [start, start + KEPT].map(|at| stderr.floor_char_boundary(at));
        if start > reached {
            text += GAP;
        }
        text += &stderr[start.max(reached)..stop.max(reached)];
        reached = stop.max(reached);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::{Crash, abridge};

    #[test]
    fn each_runtime_gives_its_error_and_line() {
        for (stderr, told) in [
            (
                "Traceback (most recent call last):\n  File \"/x/a\", line 9, in <module>\n    f()\n  \
                 File \"/x/a\", line 2, in f\n    1 / 0\nZeroDivisionError: division by zero\n",
                "ZeroDivisionError: division by zero, at a:2",
            ),
            ("\nthread 'main' panicked at a:3:5:\nno way\nnote: run with", "no way, at a:3"),
            (
                "panic: runtime error: index out of range\n\nmain.main()\n\t/x/a:4 +0x1d",
                "runtime error: index out of range, at a:4",
            ),
            (
                "/x/a:7\nnull.b\n^\n\nTypeError: no b\n    at f (/x/a:7:6)",
                "TypeError: no b, at a:7",
            ),
            ("p: a:5: main: Assertion `n > 0' failed.\n", "Assertion `n > 0' failed., at a:5"),
        ] {
            assert_eq!(Crash::find(stderr).unwrap().describe(Some("a")), told);
        }
        assert!(Crash::find("n = 5\n").is_none());
    }

    #[test]
    fn a_report_is_kept_between_much_else() {
        let (chatter, frames) = ("é\n".repeat(9000), "\tat Main.f\n".repeat(1024));
        let kept =
            abridge(&format!("first{chatter}Exception in thread \"main\" Oops\n{frames}last"));
        assert!(kept.starts_with("first") && kept.contains("Oops") && kept.ends_with("last"));
        assert!(kept.len() < 13_000);
        assert_eq!(abridge(&chatter[..6000]), chatter[..6000]);
    }
}
