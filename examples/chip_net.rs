//! Routes one net of a chip with the least wire: `cargo run --example chip_net`.

use std::time::Duration;

use tenfold::Budget;
use tenfold::steiner::{self, Point, Segment};

/// A clock buffer and the flip-flops that it drives, in nanometres.
const PINS: [(i32, i32); 8] = [
    (0, 0),
    (-4_200, 1_400),
    (-2_660, -2_800),
    (-1_140, 4_200),
    (1_900, -4_200),
    (3_040, 2_800),
    (5_320, -1_400),
    (6_460, 5_600),
];

fn main() {
    let pins = PINS.map(|(x, y)| Point::new(x, y));
    let budget = Budget::default().with_time_limit(Duration::from_secs(1));
    let tree = steiner::solve(&pins, &budget);

    for Segment { from, to } in &tree.segments {
        let layer = if from.y == to.y { "metal 2" } else { "metal 3" };
        println!("{layer}: ({}, {}) to ({}, {})", from.x, from.y, to.x, to.y);
    }
    println!("{} nm of wire, {} junctions", tree.length, tree.steiner_points.len());
    if tree.is_optimal() {
        println!("no routing is shorter");
    } else {
        println!("no routing is shorter than {} nm", tree.bound);
    }
}
