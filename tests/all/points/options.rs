//! Limits for each net, weights, obstacles, designs and statistics.

use serde_json::json;

use super::results::objects;
use super::{assert_lengths, assert_refused, sample, steiner};
use crate::common::{self, Random, words};

const SQUARE: &str = "0 0 10 0 10 10 0 10\n";

/// The black squares of a chessboard, which take a long search for their few pins.
fn hard_net(side: i32) -> String {
    let cells = (0..side).flat_map(|x| (0..side).map(move |y| [x, y]));
    words(cells.filter(|[x, y]| (x + y) % 2 == 0).flatten()) + "\n"
}

/// Calls `test` with the flag that names a file of these obstacles.
fn with_obstacles(rectangles: &str, test: impl FnOnce(&str)) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, rectangles).unwrap();
    test(&format!("--obstacles {}", file.path().display()));
}

#[test]
fn a_hard_net_gets_no_share_of_the_others_limits() {
    let (hard, easy) = (hard_net(11), "0 0 4 3 6 -2\n".repeat(1000));
    for limit in ["--work-limit 300", "--effort 5"] {
        let flags = format!("--nets --json {limit}");
        let alone = objects(&steiner(&flags, &hard)).remove(0);
        assert_eq!(alone["stop"], "work", "{limit}");
        assert_eq!(objects(&steiner(&flags, format!("{hard}{easy}")))[0], alone, "{limit}");
    }
}

#[test]
fn weights_add_an_objective_and_the_paths() {
    let figures = |flags: &str, net: &str| {
        let tree = objects(&steiner(&format!("--nets --json {flags}"), net)).remove(0);
        json!(["status", "length", "paths", "objective", "bound"].map(|field| &tree[field]))
    };
    assert_eq!(figures("--path-weight 0", SQUARE), json!(["optimal", 30, 40, 30, 30]));
    assert_eq!(
        figures("--path-weight 0.03", "0 0 0.4 0.3\n"),
        json!(["optimal", 0.7, 0.7, 0.721, 0.721])
    );
    assert_eq!(figures("--axis-weights 1,2.5", SQUARE)[3], 45);
    assert_eq!(figures("--max-stretch 1", SQUARE)[2], 40);
    assert_eq!(figures("", SQUARE), json!(["optimal", 30, null, null, 30]));
    assert!(steiner("--nets --path-weight 1", SQUARE).stderr.contains("paths 40, objective 70"));
    assert!(
        steiner("--nets --path-weight 1 -o - --format svg", SQUARE).stdout.contains(">driver<")
    );
    for (flags, words) in [
        ("--path-weight -1", "--path-weight"),
        ("--max-stretch 0.9", "stretch"),
        ("--axis-weights 0,1", "axis"),
        ("--axis-weights 1", "two prices"),
    ] {
        assert_refused(flags, &[("0 0\n", words)]);
    }
}

#[test]
fn trees_go_around_obstacles_in_the_files_own_digits() {
    with_obstacles("x1,y1,x2,y2\n6,3,4,-2.5\n", |flag| {
        let nets = "0 0 10 0\n0 0.125 10 0\n0 9 10 9\n4 -9 4 9\n0 0 4000000000 0\n";
        assert_lengths(&format!("--nets {flag}"), &[nets], "15\n15.125\n10\n18\n4000000005.0");
        let tree = objects(&steiner(&format!("--json {flag}"), "0 0\n10 0\n")).remove(0);
        for edge in tree["edges"].as_array().unwrap() {
            let [a, b] = [0, 1].map(|end| &tree["nodes"][edge[end].as_u64().unwrap() as usize]);
            assert!(a[0] == b[0] || a[1] == b[1], "{tree}");
        }
        assert!(
            steiner(&format!("{flag} -o - --format svg"), "0 0\n10 0\n")
                .stdout
                .contains(">obstacle<")
        );
        let run = steiner(&format!("--nets {flag}"), "a 0 9 1 9\nb 0 0 5 0.5\n");
        assert_eq!((run.code, &*run.stdout), (2, "1\n"));
        let cause =
            r#"net 2 ("b"): pin 2 at (5, 0.5) lies inside the rectangle 6 3 4 -2.5 on line 2"#;
        assert!(run.stderr.contains(cause), "{}", run.stderr);
        for other in ["--path-weight 1", "--max-stretch 2", "--axis-weights 1,2"] {
            assert_refused(
                &format!("{flag} {other}"),
                &[("0 0\n", other.split(' ').next().unwrap())],
            );
        }
    });
    with_obstacles("0 0 9 2\n0 7 9 9\n0 0 2 9\n7 0 9 9\n", |flag| {
        assert_refused(flag, &[("20 20\n4 4\n30 30\n", "pin 2 at (4, 4) is cut off")]);
    });
    with_obstacles("1 2 3 4\n1 2 3 oops\n", |flag| assert_refused(flag, &[("0 0\n", "line 2")]));
}

#[test]
fn a_design_is_read_with_its_cells() {
    let flags = format!("--nets --lef {}", common::sample("points/tiny.lef").display());
    let design = sample("tiny.def");
    let nets = objects(&steiner(&format!("--json {flags}"), &design));
    let facts: Vec<_> =
        nets.iter().map(|net| json!([net["name"], net["length"], net["nodes"][0]])).collect();
    assert_eq!(json!(facts), json!([["in", 8200, [0, 8000]], ["fan[0]", 45200, [3600, 2200]]]));
    let unplaced = design.replace("+ FIXED ( 9000 30000 ) W", "");
    assert_refused(&flags, &[(&unplaced, "--skip-unplaced"), (SQUARE, "not a design")]);
    assert_lengths(&format!("--skip-unplaced {flags}"), &[&unplaced], "8200\n21400");
    assert_refused("--nets", &[(&design, "--lef")]);
}

#[test]
fn statistics_change_no_tree_and_each_object_has_its_own() {
    let mut random = Random::new(5);
    let net = |pins: usize| words((0..2 * pins).map(|_| random.below(1000))) + "\n";
    let nets = [200, 3, 20].map(net).concat();
    let run = steiner("--nets --json --stats --threads 2", &nets);
    let mut trees = objects(&run);
    let work = trees.iter_mut().map(|tree| {
        let phases = tree.as_object_mut().unwrap().remove("phases").unwrap();
        phases.as_array().unwrap().iter().map(|phase| phase["work"].as_u64().unwrap()).sum()
    });
    let work: Vec<u64> = work.collect();
    assert!(work[0] > work[1] + work[2], "{work:?}");
    let total = run.stderr.lines().find(|line| line.starts_with("total")).unwrap();
    assert_eq!(total.split_whitespace().nth(3), Some(&*work.iter().sum::<u64>().to_string()));
    assert_eq!(trees, objects(&steiner("--nets --json", &nets)));
}

#[test]
fn a_tree_that_is_written_in_pieces_comes_out_whole() {
    const PINS: usize = 60_000;
    let mut random = Random::new(6);
    let list: String =
        (0..PINS).map(|_| words([0; 2].map(|_| random.below(1 << 30))) + "\n").collect();
    let tree = objects(&steiner("--json --effort 0", &list)).remove(0);
    let table = steiner("--effort 0 -o - --format csv", &list).stdout;
    let length = |row: &str| {
        let cells: Vec<u64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
        cells[1].abs_diff(cells[3]) + cells[2].abs_diff(cells[4])
    };
    assert_eq!(tree["length"], table.lines().skip(1).map(length).sum::<u64>());
    assert_eq!(
        tree["edges"].as_array().unwrap().len() + 1,
        tree["nodes"].as_array().unwrap().len()
    );
}
