//! Measures trees around obstacles, on one thread, and prints Markdown tables.
//!
//! ```text
//! obstacles files FOLDER SECONDS [NAME...]   the literature's sets
//! obstacles batch                            nets that meet no obstacle, beside their usual time
//! obstacles ablation                         each method switched off in turn
//! ```
//!
//! A file `NAME.txt` has the counts of pins and of rectangles, then `x y` for each pin, and then
//! `x1 y1 x2 y2` for each rectangle. Without names it takes the rows of the folder's `reference.tsv`,
//! whose columns are a name, the two counts, the optimum, and two times of other solvers.

use std::collections::HashMap;
use std::error::Error;
use std::fs;
use std::hint::black_box;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use tenfold_core::dsu::Dsu;
use tenfold_core::random::Random;
use tenfold_steiner::nets::{self, Nets};
use tenfold_steiner::obstacles::unstable::{self, Params};
use tenfold_steiner::obstacles::{self, Obstacles};
use tenfold_steiner::{Budget, Point, Segment, Stats, Tree};

type Outcome = Result<(), Box<dyn Error>>;

/// The steps that each input of the ablation gets.
const ABLATION_STEPS: u64 = 400_000;

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["files", folder, seconds, names @ ..] => files(folder, seconds.parse()?, names),
        ["batch"] => batch(),
        ["ablation"] => ablation(),
        _ => Err("usage: obstacles files FOLDER SECONDS [NAME...] | batch | ablation".into()),
    }
}

fn files(folder: &str, seconds: f64, names: &[&str]) -> Outcome {
    println!(
        "| input | pins | rectangles | optimum | after 1 s | length | bound | gap | s | Staynerd s | SCIP-Jack s |"
    );
    println!("|---|---|---|---|---|---|---|---|---|---|---|");
    for row in fs::read_to_string(format!("{folder}/reference.tsv"))?.lines().skip(1) {
        let [name, _, _, optimum, staynerd, scip_jack] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            return Err(format!("a row of reference.tsv has not six columns: {row}").into());
        };
        if !names.is_empty() && !names.contains(&name) {
            continue;
        }
        let text = fs::read_to_string(format!("{folder}/{name}.txt"))?;
        let numbers: Vec<i32> =
            text.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
        let points: Vec<Point> =
            numbers.as_chunks().0.iter().map(|&[x, y]| Point::new(x, y)).collect();
        let (counts, points) = points.split_first().ok_or("a file is empty")?;
        let (pins, corners) =
            points.split_at_checked(counts.x as usize).ok_or("pins are missing")?;
        let rectangles = corners.as_chunks().0;

        let (started, early) = (Instant::now(), Arc::new(AtomicU64::new(u64::MAX)));
        let heard = Arc::clone(&early);
        let budget = Budget::default().with_time_limit(Duration::try_from_secs_f64(seconds)?);
        let budget = budget.with_progress(move |progress| {
            if started.elapsed().as_secs() < 1 {
                heard.store(progress.objective, Relaxed);
            }
        });
        let tree = obstacles::solve(pins, &Obstacles::new(rectangles)?, &budget)?;
        let (time, Tree { length, bound, .. }) = (started.elapsed().as_secs_f64(), &tree);
        check(pins, rectangles, &tree);
        let best = optimum.parse().unwrap_or(*length);
        assert!((*bound..=*length).contains(&best), "{name}: the published optimum is not met");
        let (early, gap) = (percent(early.load(Relaxed), best), percent(*length, *bound));
        let gap = if tree.is_optimal() { "proven".to_owned() } else { format!("{gap:.2}%") };
        println!(
            "| {name} | {} | {} | {optimum} | +{early:.2}% | {length} | {bound} | {gap} | {time:.3} | {staynerd} | {scip_jack} |",
            counts.x, counts.y
        );
    }
    Ok(())
}

fn percent(value: u64, base: u64) -> f64 {
    100.0 * (value as f64 / base as f64 - 1.0)
}

fn enters(Segment { from, to }: Segment, [a, b]: [Point; 2]) -> bool {
    to.x > a.x.min(b.x) && from.x < a.x.max(b.x) && to.y > a.y.min(b.y) && from.y < a.y.max(b.y)
}

/// Asserts that the tree joins the pins, has its length, and enters no rectangle.
fn check(pins: &[Point], rectangles: &[[Point; 2]], tree: &Tree) {
    let ends = tree.segments.iter().flat_map(|segment| [segment.from, segment.to]);
    let numbers: HashMap<Point, u32> = ends.zip(0..).collect();
    let mut parts = Dsu::new(2 * tree.segments.len());
    for &segment @ Segment { from, to } in &tree.segments {
        assert!(from < to && (from.x == to.x || from.y == to.y));
        assert!(!rectangles.iter().any(|&rectangle| enters(segment, rectangle)));
        parts.join(numbers[&from], numbers[&to]);
    }
    assert!(pins.iter().all(|pin| parts.find(numbers[pin]) == parts.find(numbers[&pins[0]])));
    assert_eq!(tree.segments.iter().map(|segment| segment.length()).sum::<u64>(), tree.length);
}

/// Rectangles with sides up to `longest`, in a square of a million.
fn scatter(count: usize, longest: i32, random: &mut Random) -> Vec<[Point; 2]> {
    let rectangle = |_| {
        let [x, y] = [(); 2].map(|()| random.pick(0..=1_000_000));
        let [width, height] = [(); 2].map(|()| random.pick(1..=longest));
        [Point::new(x, y), Point::new(x + width, y + height)]
    };
    (0..count).map(rectangle).collect()
}

/// Small nets of a chip's sizes whose bounding boxes lie between the macros.
fn batch() -> Outcome {
    println!("| rectangles | usual ns a net | among them | ratio |\n|---|---|---|---|");
    for (count, longest) in [(10, 100_000), (1_000, 10_000), (10_000, 3_000)] {
        let random = &mut Random::new(1);
        let rectangles = scatter(count, longest, random);
        let (mut pins, mut starts) = (Vec::new(), vec![0]);
        while starts.len() <= 20_000 {
            let [x, y] = [(); 2].map(|()| random.pick(0..=1_000_000));
            let area = Segment { from: Point::new(x, y), to: Point::new(x + 2_000, y + 2_000) };
            if !rectangles.iter().any(|&rectangle| enters(area, rectangle)) {
                // The share of the nets with more than k pins is 1 / (k - 1)^1.3, up to 30 pins.
                let size = ((1.0 - random.unit()).powf(-1.0 / 1.3) as usize + 1).min(30);
                let pin = |_| Point::new(x + random.pick(0..=2_000), y + random.pick(0..=2_000));
                pins.extend((0..size).map(pin));
                starts.push(pins.len());
            }
        }
        let (nets, index) = (Nets::new(&pins, &starts)?, Obstacles::new(&rectangles)?);
        let (budget, mut least) = (Budget::default(), [f64::MAX; 2]);
        for side in [0, 1].repeat(9) {
            let started = Instant::now();
            match side {
                0 => drop(black_box(nets::trees(nets, &budget))),
                _ => drop(black_box(obstacles::trees(nets, &index, &budget)?)),
            }
            least[side] =
                least[side].min(started.elapsed().as_secs_f64() * 1e9 / nets.len() as f64);
        }
        println!("| {count} | {:.0} | {:.0} | {:.2} |", least[0], least[1], least[1] / least[0]);
    }
    Ok(())
}

fn ablation() -> Outcome {
    type Change = fn(&mut Params);
    let changes: [(&str, Change); 10] = [
        ("nothing", |_| ()),
        ("the tree without obstacles", |params| params.ignores_obstacles = false),
        ("fixed Steiner points", |params| params.fixes_junctions = false),
        ("obstacles on demand", |params| params.obstacles_at_once = f64::INFINITY),
        ("meeting in the middle, in relaxations", |params| params.last_meeting = 0),
        ("the test of overlaps", |params| params.pruning.overlaps = false),
        ("the test of homes", |params| params.pruning.homes = false),
        ("the test of subsets", |params| params.pruning.subsets = false),
        ("the test of arms", |params| params.pruning.arms = false),
        ("the test of every root", |params| params.pruning.every_root = false),
    ];
    let mut inputs = Vec::new();
    let sizes = [(10, 200, 60_000), (20, 20, 150_000), (20, 100, 70_000), (30, 60, 60_000)];
    let larger = [(50, 10, 250_000), (60, 30, 90_000), (100, 500, 30_000), (500, 500, 30_000)];
    for ((count, many, longest), seed) in sizes.into_iter().chain(larger).zip(0..) {
        let random = &mut Random::new(seed);
        let rectangles = scatter(many, longest, random);
        let index = Obstacles::new(&rectangles)?;
        // Only pins that can be reached from outside.
        let is_open = |&pin: &Point| {
            obstacles::solve(
                &[pin, Point::new(-1, pin.y)],
                &index,
                &Budget::default().with_effort(0),
            )
            .is_ok()
        };
        let pin = || Point::new(random.pick(0..=1_000_000), random.pick(0..=1_000_000));
        let pins: Vec<Point> = std::iter::repeat_with(pin).filter(is_open).take(count).collect();
        inputs.push((pins, rectangles, index));
    }
    println!(
        "| switched off | proven of {} | thousand steps | total length | mean gap |",
        inputs.len()
    );
    println!("|---|---|---|---|---|");
    for (name, change) in changes {
        let (mut params, stats) = (Params::default(), Stats::default());
        change(&mut params);
        let budget = Budget::default().with_work_limit(ABLATION_STEPS).with_stats(stats.clone());
        let (mut proven, mut length, mut gap) = (0, 0, 0.0);
        for (pins, rectangles, index) in &inputs {
            let tree = unstable::solve(pins, index, &params, &budget)?;
            check(pins, rectangles, &tree);
            proven += usize::from(tree.is_optimal());
            length += tree.length;
            gap += percent(tree.length, tree.bound) / inputs.len() as f64;
        }
        let steps = stats.phases().iter().map(|phase| phase.work).sum::<u64>() / 1000;
        println!("| {name} | {proven} | {steps} | {length} | {gap:.2}% |");
    }
    Ok(())
}
