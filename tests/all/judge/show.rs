//! The conditions and the model solution that `show` prints.

use super::desk::{Desk, has};

#[test]
fn limits_are_the_contests_or_said_to_be_ours() {
    let desk = Desk::new();
    for (task, told) in [
        ("roads", "Time limit: 10 s (the contest's)\n- Memory limit: 256 MiB (Tenfold's default"),
        ("roads", "`ROADS.IN` and `ROADS.OUT`"),
        ("cuts", "Time limit: 1 s (Tenfold's default"),
        ("snake", "Time limit: 1 s (the contest's)\n- Memory limit: 512 MiB (the contest's)"),
        ("leaf", "60 s (Tenfold's default; the contest took outputs"),
        ("robots", "int putaway(int A"),
    ] {
        let page = desk.run("show", &[task]).stdout;
        assert!(page.contains(told), "{page}");
    }
}

#[test]
fn the_model_solution_is_ready_to_be_judged() {
    let desk = Desk::new();
    desk.write("a.cpp", desk.run("show cuts --solution", &[]).stdout);
    if has("g++") {
        assert_eq!(desk.json("judge cuts --json a.cpp", &[])["score"], 100.0);
    }
}

#[test]
fn a_handout_has_the_statement_a_figure_and_the_samples_but_no_method() {
    let desk = Desk::new();
    for task in tenfold::tasks::all() {
        let about = task.about();
        let page = desk.run("handout", &[about.name]).stdout;
        assert!(page.contains("<h2>Rules</h2>") && page.contains("<svg"), "{page}");
        assert!(
            about
                .samples
                .iter()
                .all(|sample| page.contains(sample.input) && page.contains(sample.output))
        );
        let statement = desk.run("show --statement", &[about.name]).stdout;
        for secret in ["The idea", "Steiner", "bottleneck", "dynamic programm", "median"] {
            assert!(!page.contains(secret) && !statement.contains(secret), "{task:?}: {secret}");
        }
    }
}

#[test]
fn a_handout_for_a_round_states_its_points_and_the_chosen_limits() {
    let desk = Desk::new();
    assert_eq!(desk.run("handout --round ceoi1996 --time-limit 2.5 -o day.html", &[]).code, 0);
    let page = desk.read("day.html");
    let counts = ["40 points", "20 points", "2.5 s and 256 MiB", "<svg"]
        .map(|part| page.matches(part).count());
    assert_eq!(counts, [2, 1, 3, 3]);
    desk.assert_refused("handout cuts -o cuts.pdf", "print it from a browser");
}
