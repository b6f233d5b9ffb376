//! Finding and shrinking failures.

use super::desk::{Desk, GREEDY_CUTS, TENFOLD, assert_mentions};
use crate::common;

#[test]
fn the_greedy_for_cuts_shrinks_to_five_by_six_from_any_seed() {
    let desk = Desk::new();
    for flags in ["", "--seed 77 --jobs 3", "--seed 123456"] {
        let report =
            desk.json(&format!("stress cuts --json -o bad.in {flags} -- sh -c"), &[GREEDY_CUTS]);
        let failure = &report["failure"];
        assert!(["5 6\n", "6 5\n"].contains(&&*desk.read("bad.in")), "{report}");
        assert_eq!(failure["input"], desk.read("bad.in"));
        assert_eq!([&failure["output"], &failure["answer"]], ["6\n", "5\n"]);
        assert_eq!(failure["minimal"], true);
    }
}

#[test]
fn a_failure_shrinks_to_a_valid_input_with_nothing_to_spare() {
    let desk = Desk::new();
    let crash_from_three = "read n; [ $n -lt 3 ] && { echo $n; cat; } | \"$0\" solve soldiers";
    let report =
        desk.json("stress soldiers --json -o bad.in -- sh -c", &[crash_from_three, TENFOLD]);
    assert_eq!(report["verdict"], "runtime_error");
    assert!(report["failure"]["shrink_steps"].as_u64().unwrap() > 0, "{report}");
    let input = desk.read("bad.in");
    let numbers: Vec<i32> = input.split_whitespace().map(|word| word.parse().unwrap()).collect();
    assert!(numbers[0] == 3 && numbers.iter().all(|number| number.abs() <= 3), "{input}");
    assert_eq!(desk.run("validate soldiers bad.in", &[]).code, 0);
}

#[test]
fn the_printed_command_makes_an_input_that_fails() {
    let desk = Desk::new();
    let run = desk.run("stress cuts -- sh -c", &[GREEDY_CUTS]);
    assert_eq!(run.code, 1);
    let (_, command) = run.stdout.split_once("tenfold ").unwrap();
    let input = desk.run(command.lines().next().unwrap(), &[]).stdout;
    let output = common::run(std::process::Command::new("sh").args(["-c", GREEDY_CUTS]), &input);
    assert!(!common::check("cuts", &input, &output.stdout).is_accepted());
}

#[test]
fn a_right_program_passes() {
    let desk = Desk::new();
    let report =
        desk.json("stress roads --json --runs 30 -o bad.in --", &[TENFOLD, "solve", "roads"]);
    assert!(report["runs"] == 30 && report["failure"].is_null(), "{report}");
    assert!(!desk.path("bad.in").exists());
}

#[test]
fn a_valid_output_of_a_scored_task_fails_only_below_the_least_score() {
    let desk = Desk::new();
    let wasteful = ["\"$0\" solve leaf; echo 1 1 1 2 1 2 1 1", TENFOLD];
    let report = desk.json("stress leaf --json --runs 5 -- sh -c", &wasteful);
    assert_eq!(report["verdict"], "accepted");
    let report =
        desk.json("stress leaf --json --min-score 100 --shrink-time 0 -- sh -c", &wasteful);
    assert_mentions(&report["failure"]["message"], "is valid, but scores");
}

#[test]
fn the_program_is_never_overwritten() {
    let desk = Desk::new();
    desk.write("mine.sh", "echo 0");
    desk.assert_refused("stress cuts -o mine.sh -- sh mine.sh", "never overwritten");
}

#[test]
fn the_search_goes_on_to_contest_size_and_says_how_far_it_went() {
    let desk = Desk::new();
    let short_array =
        ["read n; [ $n -le 9000 ] && { echo $n; cat; } | \"$0\" solve soldiers", TENFOLD];
    let report =
        desk.json("stress soldiers --json --runs 40 --shrink-time 0 -- sh -c", &short_array);
    assert!(report["verdict"] == "runtime_error" && report["max_size"] == 10_000, "{report}");
    let run = desk.run("stress soldiers --runs 40 --size 700 -- sh -c", &short_array);
    assert!(run.stdout.contains("sizes up to 700; the contest allows 10000"), "{run:?}");
}
