//! Many nets: blocks, threads and pipes.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use tenfold::Budget;
use tenfold::steiner::{self, Point};

use super::steiner;
use crate::common::{self, Random};

/// Nets for several blocks, with numbers of every length, and the lengths of their trees.
fn chip() -> (Vec<String>, Vec<String>) {
    let mut random = Random::new(4);
    let net = |index: usize| {
        let reach = 10_i64.pow(random.below(10) as u32) * 2;
        let size = if index % 1500 == 7 { 100 } else { 1 + random.below(5) };
        let mut coordinate = || random.within(-reach..=reach) as i32;
        let pins: Vec<Point> = (0..size).map(|_| Point::new(coordinate(), coordinate())).collect();
        let line = common::words(pins.iter().flat_map(|pin| [pin.x, pin.y]));
        (line + "\r\n", format!("{}\n", steiner::solve(&pins, &Budget::default()).length))
    };
    (0..6000).map(net).unzip()
}

#[test]
fn threads_keep_the_order_and_a_fault_keeps_what_came_before() {
    let (mut lines, lengths) = chip();
    for flags in ["--json", "-o - --format csv"] {
        let [one, three] = [1, 3]
            .map(|threads| steiner(&format!("--nets --threads {threads} {flags}"), lines.concat()));
        assert!(one.code == 0 && one.stdout == three.stdout, "{flags}");
    }
    assert!(steiner("--nets --threads 2", lines.concat()).stdout == lengths.concat());
    lines[5000] = "1 2 3\n".to_owned();
    for threads in [1, 3] {
        let run = steiner(&format!("--nets --threads {threads}"), lines.concat());
        assert!(run.code == 2 && run.stderr.contains("line 5001,"), "{}", run.stderr);
        assert!(run.stdout == lengths[..5000].concat());
    }
}

#[test]
fn each_net_is_answered_before_the_next_is_sent() {
    for threads in ["1", "2"] {
        let mut command = common::tenfold();
        command.args(["steiner", "--nets", "--quiet", "--threads", threads]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (net, length) in [("0 0 4 3 6 -2", "11"), ("1 1 2 5.5", "5.5")] {
            writeln!(input, "{net}").unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), length);
        }
        // The reader leaves early, which is no failure, and the input is still open.
        drop(answers);
        // Another test's child may hold the pipe for a moment, between its fork and its exec.
        while writeln!(input, "0 0 1 1").is_ok() {}
        assert!(child.wait().unwrap().success());
    }
}
