//! Handed-in outputs: their names, and the tests that they are scored on.

use serde_json::{Value, json};

use super::desk::{Desk, assert_mentions, column, leaf_output, zip_of};

/// The report on outputs for `leaf`, against the best that Tenfold finds at once.
fn judge_leaf(desk: &Desk, rest: &str) -> Value {
    desk.json(&format!("judge leaf --json --search-time 0 {rest}"), &[])
}

#[test]
fn leaf_is_scored_on_ten_files_so_leaving_one_out_never_gains() {
    let desk = Desk::new();
    let notes = desk.run("export leaf --format inputs -o t", &[]).stderr;
    assert!(notes.contains("scored on tests 1 to 10, at 10 points each"), "{notes}");
    assert_eq!(desk.list("t").len(), 12);
    desk.write("mine/leaf.10.out", leaf_output(&desk.read("t/leaf.10.in")));
    desk.write("mine/leaf.11.out", "");
    let with = judge_leaf(&desk, "mine");
    assert_eq!(with["tests"].as_array().unwrap().len(), 10);
    assert_eq!(
        with["subtasks"][9],
        json!({"name": "10-largest", "points": 1.0, "max_points": 10.0, "tests": ["10-largest"]})
    );
    assert_mentions(&with["notes"][0], "no score for leaf.11.out");
    std::fs::remove_file(desk.path("mine/leaf.11.out")).unwrap();
    assert_eq!(judge_leaf(&desk, "mine")["score"], with["score"]);
    desk.assert_refused("judge leaf --only 11-slanted mine", "only tests 1 to 10");
    assert_eq!(judge_leaf(&desk, "--only 11-slanted -- true")["max_score"], 10.0);
}

#[test]
fn names_from_windows_are_read_and_near_misses_are_named() {
    let desk = Desk::new();
    let output =
        leaf_output(&desk.run("gen leaf --family spanning-tree --size 4 --seed 1", &[]).stdout);
    desk.write("slash.zip", zip_of(&[(r"out\leaf.1.out", output.as_bytes())]));
    assert_eq!(judge_leaf(&desk, "slash.zip")["tests"][0]["verdict"], "accepted");
    desk.write("mine/leaf.1.out.txt", &output);
    desk.write("mine/leaf_02.out", "");
    desk.write("mine/leaf.3.in", "");
    let report = judge_leaf(&desk, "mine");
    assert_eq!(report["tests"][0]["verdict"], "accepted");
    assert_mentions(&report["notes"][0], "extra .txt");
    assert_mentions(&report["tests"][1]["message"], "if leaf_02.out is meant");
    assert_eq!(report["tests"][2]["message"], "there is no leaf.3.out or 03-crossing.out");
    desk.write("near/leaf1.out", "");
    desk.assert_refused("judge leaf near", "if leaf1.out is meant");
}

#[test]
fn of_two_outputs_for_a_test_neither_is_chosen_in_silence() {
    let desk = Desk::new();
    for (name, output) in [("x/a.out", "5"), ("y/a.out", "5"), ("x/old/a.out", "6")] {
        desk.write(&format!("mine/{name}"), output);
    }
    let report = desk.json("judge cuts --tests one --json mine", &[]);
    assert_eq!(column(&report, "score"), json!([100]));
    assert_eq!(report["notes"], json!(["x/a.out is scored, and not x/old/a.out"]));
    desk.write("mine/y/a.out", "6");
    desk.assert_refused("judge cuts --tests one mine", "both x/a.out and y/a.out");
}

#[test]
fn outputs_for_each_release_of_a_suite_keep_their_score() {
    let desk = Desk::new();
    let suite = tenfold::tasks::find("robots").unwrap().suite();
    let test = |name: &str| suite[2].tests.iter().find(|test| test.name == name).unwrap();
    let line = "judge robots --json --only 11-random --only 39-ties --only 52-many-robots mine";
    for (count, name) in (1..).zip(["11-random", "39-ties", "52-many-robots"]) {
        let tenfold::tasks::Test { family, size, seed, .. } = test(name);
        let input =
            desk.run(&format!("gen robots --family {family} --size {size} --seed {seed}"), &[]);
        desk.write(&format!("mine/{name}.out"), crate::common::solve("robots", &input.stdout));
        let report = desk.json(line, &[]);
        assert_eq!(
            (&report["score"], report["tests"].as_array().unwrap().len()),
            (&json!(25.0), count)
        );
    }
}
