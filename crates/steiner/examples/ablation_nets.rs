//! Switches off each method for nets in turn, and prints what that costs as a Markdown table.
//!
//! A cell gives the time as a multiple of that with every method, and the wire above the best that any
//! row found. It takes about half a minute.

use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

use tenfold_core::random::Random;
use tenfold_steiner::nets::unstable::Params;
use tenfold_steiner::nets::{Nets, Solver};
use tenfold_steiner::{Budget, Point};

/// A cell is timed again and again until it has taken this long.
const TIME: Duration = Duration::from_millis(50);

type Change = fn(&mut Params);

const CHANGES: [(&str, Change); 13] = [
    ("nothing", |_| ()),
    ("tables for 4 to 6 pins", |params| params.small.tabled_pins = 3),
    ("packing over all subsets", |params| params.small.subset_links = 0),
    ("dominance", |params| params.small.dominance_swaps = usize::MAX),
    ("sweeps of the prices", |params| params.small.most_sweeps = 0),
    ("free moves", |params| params.small.free_moves = 0),
    ("skipping hopeless searches", |params| params.small.moves_per_comb = 0),
    ("more moves under 48 pins", |params| params.small.least_pins = 0),
    ("greedy choice of combs", |params| params.small.greedy_pins = params.small.proven_pins),
    ("stars on three terminals", |params| params.subtrees.triples = false),
    ("spanning all nodes anew", |params| params.subtrees.respanning = false),
    ("growing subtrees", |params| params.subtrees.more_pins = 0),
    ("subtrees at low effort", |params| (params.general_effort, params.general_steps) = (0, 0)),
];

/// Each column's sizes of net, its pins in all, and its effort.
const COLUMNS: [(RangeInclusive<usize>, usize, Option<u64>); 7] = [
    (4..=12, 20_000, None),
    (13..=32, 10_000, None),
    (33..=100, 5_000, None),
    (13..=32, 20_000, Some(0)),
    (33..=2_000, 20_000, Some(0)),
    (13..=128, 10_000, Some(2)),
    (129..=2_000, 10_000, Some(10)),
];

/// A net of one of four kinds: uniform, in clusters, in the rows of a placed design, and full of ties.
fn net(random: &mut Random, count: usize, kind: usize) -> Vec<Point> {
    let side = (count as f64).sqrt() as usize + 1;
    let mut below = |bound: usize| random.below(bound) as i32;
    let centres = [(); 4].map(|()| [below(1 << 20), below(1 << 20)]);
    let pins = (0..count).map(|pin| match kind % 4 {
        0 => Point::new(below(1 << 20), below(1 << 20)),
        1 => Point::new(centres[pin % 4][0] + below(1 << 16), centres[pin % 4][1] + below(1 << 16)),
        2 => Point::new(380 * below(20 * side), 2_800 * below(3 * side) + 400 * below(3)),
        _ => Point::new(below(3 * side), below(3 * side)),
    });
    pins.collect()
}

/// The seconds and the total length for each change.
fn column(sizes: &RangeInclusive<usize>, total: usize, effort: Option<u64>) -> Vec<(f64, u64)> {
    let (mut random, mut pins, mut starts) = (Random::new(1), Vec::new(), vec![0]);
    while pins.len() < total {
        // Small sizes come more often, as on a chip.
        let most = random.pick(sizes.clone());
        let count = random.pick(*sizes.start()..=most);
        pins.extend(net(&mut random, count, starts.len()));
        starts.push(pins.len());
    }
    let nets = Nets::new(&pins, &starts).expect("the starts rise");
    let budget = effort.into_iter().fold(Budget::default(), Budget::with_effort);
    let measure = |change: Change| {
        let mut params = Params::default();
        change(&mut params);
        let mut solver = Solver::new().with_params(&params);
        let (mut fastest, mut length, first) = (Duration::MAX, 0, Instant::now());
        while first.elapsed() < TIME {
            let start = Instant::now();
            length = solver.trees(nets, &budget).lengths.iter().sum();
            fastest = fastest.min(start.elapsed());
        }
        (fastest.as_secs_f64(), length)
    };
    CHANGES.iter().map(|&(_, change)| measure(change)).collect()
}

fn main() {
    print!("| switched off |");
    for (sizes, _, effort) in &COLUMNS {
        let limit = effort.map_or("proven".into(), |effort| format!("effort {effort}"));
        print!(" {} to {} pins, {limit} |", sizes.start(), sizes.end());
    }
    println!("\n|{}", "---|".repeat(COLUMNS.len() + 1));
    let columns = COLUMNS.map(|(sizes, total, effort)| (column(&sizes, total, effort), effort));
    for (row, (name, _)) in CHANGES.iter().enumerate() {
        print!("| {name} |");
        for (cells, effort) in &columns {
            let best = cells.iter().map(|&(_, length)| length).min().unwrap_or(0);
            let (seconds, length) = cells[row];
            print!(" {:.2}×", seconds / cells[0].0);
            if effort.is_some() {
                print!(", {:.2}%", 100.0 * (length as f64 / best as f64 - 1.0));
            }
            print!(" |");
        }
        println!();
    }
}
