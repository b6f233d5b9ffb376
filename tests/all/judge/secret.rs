//! The suite of a secret word.

use serde_json::{Value, json};
use tenfold::judging::{Form, TestSet};

use super::desk::{Desk, column};

#[test]
fn a_word_changes_the_seeds_alone_and_always_in_the_same_way() {
    let desk = Desk::new();
    let judge = |flags| desk.json(&format!("judge cuts --json {flags} -- echo 5"), &[]);
    let (open, secret) = (judge(""), judge("--secret tulip"));
    let of_generators = |report: &Value, field: &str| -> Vec<Value> {
        column(report, "generator")
            .as_array()
            .unwrap()
            .iter()
            .map(|one| one[field].clone())
            .collect()
    };
    assert_eq!(column(&open, "name"), column(&secret, "name"));
    for field in ["family", "size"] {
        assert_eq!(of_generators(&open, field), of_generators(&secret, field));
    }
    let seeds = of_generators(&secret, "seed");
    assert!(of_generators(&open, "seed").iter().all(|seed| !seeds.contains(seed)));
    assert_eq!(seeds[0], json!(4_891_001_112_752_550_u64));
    let name = open["tests"][0]["name"].as_str().unwrap();
    assert_ne!(
        of_generators(&judge(&format!("--secret Tulip --only {name}")), "seed")[0],
        seeds[0]
    );
}

#[test]
fn outputs_for_the_exported_inputs_are_right_only_under_the_same_word() {
    let desk = Desk::new();
    assert_eq!(desk.run("export cuts --format inputs --secret tulip -o t", &[]).code, 0);
    for name in desk.list("t") {
        let output = crate::common::solve("cuts", &desk.read(&format!("t/{name}")));
        desk.write(&format!("mine/{}", name.replace(".in", ".out")), output);
    }
    assert_eq!(desk.json("judge cuts --json --secret tulip mine", &[])["score"], 100.0);
    let run = desk.run("judge cuts --secret rose mine", &[]);
    assert_eq!(run.code, 1);
    assert!(desk.follow(&run, "run it again:").stdout.contains("0 of 1 tests accepted"));
    desk.assert_refused("judge cuts --tests one --secret tulip mine", "cannot be used with");
}

#[test]
fn other_seeds_keep_to_the_contests_limits_and_subtasks() {
    for (&task, round) in
        tenfold::tasks::all().iter().flat_map(|task| (1..=2).map(move |round| (task, round)))
    {
        let mut tests = TestSet::suite(Form::contest(task));
        tests.cases.retain(|case| matches!(case.origin, tenfold::judging::Origin::Generated(recipe) if recipe.size <= 50));
        tests.reseed(|name, draw| 1000 * round + 10 * name.len() as u64 + draw).unwrap();
        for case in &tests.cases {
            let question = case.load(tests.form).unwrap();
            assert!(tests.form.is_legal(&question), "{task:?} {}", case.name);
            let text = String::from_utf8(question.text).unwrap();
            let numbers = || text.split_whitespace().map(|word| word.parse::<usize>().unwrap());
            let fits = match (task.about().name, case.subtask + 1) {
                ("robots", 1) => numbers().take(2).sum::<usize>() == 2,
                ("robots", 2) => numbers().nth(1) == Some(0),
                ("robots", 3) => numbers().take(2).sum::<usize>() <= 50,
                ("snake", subtask) => {
                    let board = tenfold::tasks::snake::read(text.as_bytes()).unwrap();
                    board.foods().len() <= subtask.div_ceil(4)
                }
                _ => true,
            };
            assert!(fits, "{task:?} {}", case.name);
        }
    }
}
