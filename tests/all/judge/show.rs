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
