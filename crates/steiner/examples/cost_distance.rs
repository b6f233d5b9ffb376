//! Times cost-distance trees on a file of nets, for `benches/weights.py`.
//!
//! `cost_distance [weight=W] [stretch=S] [effort=E] FILE` prints the seconds of the fastest of five
//! passes, the total length, the total of the paths, and how many nets were proven. The file has one
//! net a line, `x1 y1 x2 y2 ...`, with its driver first.

use std::error::Error;
use std::time::Instant;

use tenfold_steiner::cost_distance::{Objective, WeightedSolver, WeightedTree};
use tenfold_steiner::nets::Nets;
use tenfold_steiner::{Budget, Point};

const PASSES: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let mut settings: Vec<String> = std::env::args().skip(1).collect();
    let file = settings.pop().ok_or("usage: cost_distance [NAME=VALUE]... FILE")?;
    let (mut objective, mut budget) = (Objective::default(), Budget::default());
    for setting in &settings {
        match setting.split_once('=') {
            Some(("weight", value)) => objective = objective.with_path_weight(value.parse()?),
            Some(("stretch", value)) => objective = objective.with_max_stretch(value.parse()?),
            Some(("effort", value)) => budget = budget.with_effort(value.parse()?),
            _ => return Err(format!("{setting} is not weight=W, stretch=S or effort=E").into()),
        }
    }
    let (mut pins, mut starts) = (Vec::new(), vec![0]);
    for line in std::fs::read_to_string(file)?.lines() {
        let values: Vec<i32> = line.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
        pins.extend(values.as_chunks().0.iter().map(|&[x, y]| Point::new(x, y)));
        starts.push(pins.len());
    }
    let (mut fastest, mut totals) = (f64::INFINITY, String::new());
    for _ in 0..PASSES {
        let (start, mut solver) = (Instant::now(), WeightedSolver::new());
        let trees = solver.trees(Nets::new(&pins, &starts)?, &objective, &budget)?;
        fastest = fastest.min(start.elapsed().as_secs_f64());
        let [length, paths] = [&trees.lengths, &trees.paths].map(|each| each.iter().sum::<u64>());
        totals =
            format!("{length} {paths} {}", trees.iter().filter(WeightedTree::is_optimal).count());
    }
    println!("{fastest:.9} {totals}");
    Ok(())
}
