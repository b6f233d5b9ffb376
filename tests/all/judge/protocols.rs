//! `check` and `validate` as other judges call them.

use super::desk::Desk;
use crate::common::{self, Run};

/// Files for an exact task, `cuts`, and a scored one, `leaf`, whose `fair` output scores 10.
fn desk() -> Desk {
    let desk = Desk::new();
    for (name, content) in [
        ("in", "5 6\n"),
        ("right", "5\n"),
        ("wrong", "6\n"),
        ("junk", "\0\u{1}NaN 9223372036854775808"),
        ("piles", "2\n1 1\n2 1\n"),
        ("best", "1 1 2 1\n"),
        ("fair", "5 5 5 6\n1 1 2 1\n"),
        ("wires", "2 0\n0 0\n"),
        ("order", "1 2\n"),
        ("denial", "IMPOSSIBLE\n"),
    ] {
        desk.write(name, content);
    }
    desk
}

#[test]
fn testlib() {
    let desk = desk();
    for (arguments, code, start) in [
        ("cuts in right right", 0, "ok "),
        ("cuts in wrong right", 1, "wrong answer "),
        ("cuts in junk right", 2, "wrong output format "),
        ("cuts in absent right", 2, "wrong output format "),
        ("cuts in right junk", 3, "FAIL "),
        ("cuts junk right right", 3, "FAIL "),
        ("cuts in right right absent/report", 3, "FAIL "),
        ("electric wires order denial", 3, "FAIL "),
        ("leaf piles fair best", 7, "points 10\n"),
        ("leaf piles fair best --points 35", 7, "points 3\n"),
        ("cuts --testset tests --group 1 in right right", 0, "ok "),
        ("cuts in right right --group -1", 0, "ok "),
        ("cuts in right right --nonesuch", 3, "FAIL "),
        ("cuts in", 3, "FAIL "),
        ("cuts in wrong right report", 1, "wrong answer "),
    ] {
        let run = desk.run(&format!("check --protocol testlib {arguments}"), &[]);
        assert_eq!(run.code, code, "{arguments}: {run:?}");
        assert!(run.stderr.starts_with(start), "{arguments}: {run:?}");
    }
    assert!(desk.read("report").contains("the optimum is 5"));
}

#[test]
fn testlib_reports_in_xml_on_request() {
    let desk = desk();
    desk.write("markup", "<é&");
    for (arguments, result) in [
        ("cuts in right right report -appes", r#""accepted">accepted"#),
        ("leaf piles fair best report -APPES", r#""points" points = "10">10"#),
        ("cuts in markup right report -appes", "found `&#60;&#233;&#38;`"),
    ] {
        desk.run(&format!("check --protocol=testlib {arguments}"), &[]);
        let report = desk.read("report");
        assert!(report.starts_with("<?xml") && report.contains(result), "{report}");
    }
}

#[test]
fn dmoj_gets_a_score_as_a_fraction() {
    let run = desk().run("check --protocol dmoj leaf piles fair best", &[]);
    assert_eq!((run.code, &*run.stderr), (7, "partial 10/100\n"));
}

#[test]
fn kattis() {
    let desk = desk();
    for (folder, arguments, output, code, score) in [
        ("a", "cuts in right", "right", 42, None),
        ("b", "cuts in right", "wrong", 43, None),
        ("c", "cuts in right", "junk", 43, None),
        ("d", "cuts in junk", "right", 2, None),
        ("e", "leaf piles best", "fair", 42, Some("10\n")),
        ("f", "leaf piles best", "junk", 43, None),
    ] {
        std::fs::create_dir(desk.path(folder)).unwrap();
        let line = format!(
            "check --protocol kattis {arguments} {folder}/ case_sensitive -x --tolerance -1e-6 -h"
        );
        let run = common::run(&mut desk.command(&line, &[]), desk.read(output));
        assert_eq!(run.code, code, "{line}: {run:?}");
        assert!(!desk.read(&format!("{folder}/judgemessage.txt")).is_empty());
        let written = std::fs::read_to_string(desk.path(folder).join("score.txt"));
        assert_eq!(written.ok().as_deref(), score);
    }
}

#[test]
fn cms() {
    let desk = desk();
    for (arguments, score, phrase) in [
        ("cuts in right right", "1.0\n", "translate:success\n"),
        ("cuts in right wrong", "0.0\n", "translate:wrong\n"),
        ("cuts in right junk", "0.0\n", "translate:wrong\n"),
        ("leaf piles best fair", "0.1\n", "translate:partial\n"),
    ] {
        let Run { code, stdout, stderr } =
            desk.run(&format!("check --protocol cms {arguments}"), &[]);
        assert_eq!((code, &*stdout, &*stderr), (0, score, phrase));
    }
    desk.assert_refused("check --protocol cms cuts in junk right", "judge error");
    desk.assert_refused("check --protocol cms cuts in right", "INPUT ANSWER OUTPUT");
}

#[test]
fn oj() {
    let desk = desk();
    for (arguments, code) in
        [("in right right", 0), ("in right", 0), ("in wrong", 1), ("in junk right", 1)]
    {
        let run = desk.run(&format!("check cuts --protocol oj {arguments}"), &[]);
        assert_eq!(run.code, code, "{arguments}: {run:?}");
    }
}

#[test]
fn validators() {
    let desk = desk();
    for (protocol, valid, invalid) in [
        ("testlib --testset tests --group st1", 0, 3),
        ("dmoj", 0, 3),
        ("kattis --max-n 5", 42, 43),
        ("cms", 0, 1),
        ("oj", 0, 1),
    ] {
        let line = format!("validate cuts --protocol {protocol}");
        let code = |input| common::run(&mut desk.command(&line, &[]), input).code;
        assert_eq!(code("5 6\n"), valid);
        for input in ["05 6\n", "5  6\n", "5 6", "5 101\n", "", "\0"] {
            assert_eq!(code(input), invalid, "{protocol}: {input:?}");
        }
    }
}

#[test]
fn a_byte_order_mark_is_skipped_where_the_judge_would_skip_it() {
    let desk = desk();
    desk.write("marked", "\u{feff}1 1 2 1\r\n");
    let run = |arguments| desk.run(&format!("check leaf --protocol {arguments}"), &[]);
    assert_eq!(run("testlib piles marked best").stderr, "points 100\n");
    assert_eq!(run("cms piles best marked").stdout, "1.0\n");
    assert_eq!(run("oj piles marked best").code, 1);
}
