//! Full disks, closed pipes, memory caps and signals.

use std::process::{Command, Stdio};
use std::time::Duration;

use crate::common::{Run, run, tenfold, words};
use crate::files::Folder;

/// Runs a shell script in which `$0` is the binary.
fn shell(folder: &Folder, script: &str, stdin: &str) -> Run {
    run(
        Command::new("sh").current_dir(&folder.0).args([
            "-c",
            script,
            env!("CARGO_BIN_EXE_tenfold"),
        ]),
        stdin,
    )
}

#[test]
fn a_full_disk_leaves_the_old_file() {
    let folder = Folder::with(&[("kept.out", "old")]);
    let done = shell(&folder, r#"ulimit -f 1; "$0" solve electric -o kept.out"#, "100000 0");
    assert!(done.code == 2 && done.stderr.contains("cannot write kept.out"), "{done:?}");
    assert_eq!((folder.names().len(), &*folder.read("kept.out")), (1, "old"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let done = shell(
        &Folder::with(&[]),
        r#"("$0" solve electric; echo "exit $?" >&2) | head -c 1"#,
        "1000000 0",
    );
    assert_eq!((&*done.stdout, &*done.stderr), ("1", "exit 0\n"));
}

#[test]
#[cfg(target_os = "linux")]
fn counts_that_promise_too_much_are_refused_in_little_memory() {
    for (task, input) in [
        ("leaf", "1000000 1 1"),
        ("blue", "1 1 0 4096 4096 0"),
        ("soldiers", "100000000 1 1"),
        ("roads", "5 4000000000 100000000 1 2 3 4"),
        ("binpack", "100 100000000 1"),
        ("cuts", "1000000 1000001"),
        ("electric", "10000000 100000000 1 2"),
        ("robots", "10000000 10000000 100000000 1"),
        ("snake", "1000 1000 1"),
    ] {
        let done =
            shell(&Folder::with(&[]), &format!(r#"ulimit -v 262144; "$0" solve {task}"#), input);
        assert!(done.code == 2 && done.stderr.contains("line 1"), "{task}: {done:?}");
    }
}

#[test]
fn ctrl_c_writes_the_best_so_far() {
    // A slanted lattice of this size stays unproven for far longer than the test waits.
    let cells = (1..=200).flat_map(|x| (1..=200).map(move |y| [x, y]));
    let piles: Vec<_> =
        cells.filter(|[x, y]| (x + 2 * y) % 5 == 0 && (x * x + 3 * y) % 7 != 0).collect();
    let input = format!("{} {}", piles.len(), words(piles.iter().flatten()));
    let folder = Folder::with(&[("hard.in", &input)]);
    let mut solve = tenfold();
    solve.current_dir(&folder.0).args([
        "solve",
        "leaf",
        "hard.in",
        "-o",
        "hard.out",
        "--time-limit",
        "600",
    ]);
    let mut child = solve.stderr(Stdio::null()).spawn().unwrap();
    while folder.names().len() < 2 {
        std::thread::sleep(Duration::from_millis(10));
    }
    std::thread::sleep(Duration::from_secs(1));
    shell(&folder, &format!("kill -INT {}", child.id()), "");
    assert!(child.wait().unwrap().success());
    assert_eq!(shell(&folder, r#""$0" check leaf hard.in hard.out hard.out"#, "").code, 0);
}
