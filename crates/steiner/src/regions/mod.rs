//! A close bound in a few microseconds a point, for when there is no time to list full Steiner trees.
//!
//! A tree's *gain* is what its combs save against the spanning tree. Two sets of combs never gain more
//! together than apart, so the plane is cut into regions, each comb goes to the region of its root,
//! and the most that each region can gain is bounded on its own. A region's combs are listed with
//! few screens, priced by dual ascent and forgotten. O(n log n), and a region stays in cache.
//!
//! Any two terminals may also be joined at a fixed price, the *cap*. That can only shorten the best
//! tree, and hardly does; but then no wire is as long as the cap, and so every search is local.
#![allow(clippy::needless_bitwise_bool, reason = "a lazy operator is a branch to guess")]

mod ceilings;
mod chain;
mod combs;
mod frame;
mod gain;
mod grid;
#[cfg(test)]
mod tests;

use tenfold_core::{OutOfBudget, Run, threads};

use crate::Point;
use crate::fst::Axis;
use crate::spanning::Link;
use crate::terminals::Terminals;
use ceilings::Ceilings;
use frame::Frame;
use grid::Grid;

/// The caps to choose from, in median links. The first takes 0.005% off the spanning tree of random points.
/// The others are slower, and are for densities that vary so widely that this share is gained by them.
const CAPS: [f64; 3] = [2.6, 4.5, 8.0];
const MAX_LOSS: f64 = 0.005;

/// Sums of up to eight wires must fit 31 bits.
const MAX_CAP: u64 = 1 << 28;

/// The terminals in a region. Neighbours count some gains twice, which costs 0.3% on random points.
const REGION: usize = 8_192;

/// The most sites that a terminal looks at, on average, in search of its followers. Random points take about 50.
const MAX_LOOKS: usize = 1_000;

/// A bound on any tree. It is weaker, down to 0, if the budget refuses or the combs are too many.
pub(crate) fn bound(terminals: &Terminals, run: &Run) -> u64 {
    let grid = Grid::new(&terminals.points, REGION);
    capped_bound(terminals, choose_cap(&terminals.links), &grid, run).unwrap_or(0)
}

/// The lowest cap that loses little against the highest. `links` are in ascending order.
fn choose_cap(links: &[Link]) -> i32 {
    let (median, widest) = (links[links.len() / 2].length, links[links.len() - 1].length);
    let caps = CAPS.map(|cap| ((cap * median as f64) as u64).min(widest).min(MAX_CAP) as i32);
    let highest = caps[caps.len() - 1];
    let enough = (1.0 - MAX_LOSS) * capped_length(links, highest) as f64;
    caps.into_iter().find(|&cap| capped_length(links, cap) as f64 >= enough).unwrap_or(highest)
}

fn capped_length(links: &[Link], cap: i32) -> u64 {
    links.iter().map(|link| link.length.min(cap as u64)).sum()
}

fn capped_bound(
    terminals: &Terminals,
    cap: i32,
    grid: &Grid,
    run: &Run,
) -> Result<u64, OutOfBudget> {
    let gains = gains(terminals, &Ceilings::new(terminals, cap, run)?, grid, run)?;
    // No comb reaches further than two wires to the left of its root, or below it.
    let is_open = |&Point { x, y }: &Point| {
        let corner = Point::new(x.saturating_add(2 * cap), y.saturating_add(2 * cap));
        grid.region(corner) as usize >= gains.len()
    };
    let open = (0..).zip(&terminals.points).filter(|(_, point)| is_open(point));
    let open = chain::chain(terminals, open.map(|(terminal, _)| terminal), cap);
    // By Hwang's Steiner ratio, the other combs gain at most a third of the links that they replace.
    let rest = open.map(|(_, link)| link.length).sum::<u64>() / 3;
    Ok(capped_length(&terminals.links, cap).saturating_sub(gains.iter().sum::<u64>() + rest))
}

/// The most that each region gains, up to the first that is refused.
fn gains(
    terminals: &Terminals,
    ceilings: &Ceilings,
    grid: &Grid,
    run: &Run,
) -> Result<Vec<u64>, OutOfBudget> {
    let max_looks = MAX_LOOKS * terminals.len();
    let frames = share_out(Axis::BOTH.to_vec(), run, |axis, run| {
        Frame::new(terminals, axis, ceilings, grid, max_looks, run)
    });
    let frames: Option<Vec<Frame>> = frames.into_iter().collect::<Result<_, _>>()?;
    let Some(Ok(frames)) = frames.map(<[Frame; 2]>::try_from) else {
        return Ok(Vec::new());
    };
    let (regions, mut gains): (Vec<u32>, _) = ((0..grid.len()).collect(), Vec::new());
    for batch in regions.chunks(run.threads()).take_while(|_| !run.is_spent()) {
        let found = share_out(batch.to_vec(), run, |region, run| {
            gain::most(terminals, &frames, region, run)
        });
        for most in found {
            let Ok(Some(most)) = most else { return Ok(gains) };
            gains.push(most);
        }
    }
    Ok(gains)
}

/// Does the `jobs` on all threads, and then counts their work.
fn share_out<T: Send, R: Send>(
    jobs: Vec<T>,
    run: &Run,
    work: impl Fn(T, &Run) -> R + Sync,
) -> Vec<R> {
    let done = threads::map(run.threads(), jobs, |job| {
        let run = run.job(u64::MAX);
        (work(job, &run), run.work_done())
    });
    run.spend(done.iter().map(|job| job.1).sum());
    done.into_iter().map(|job| job.0).collect()
}
