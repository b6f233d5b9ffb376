//! Bounds what the combs of one region can gain.
//!
//! They need only their own terminals, and a tree on those with the true bottlenecks. The gain is at most
//! that tree's length less a bound from dual ascent.

use tenfold_core::{Charge, OutOfBudget, Run};

use super::chain::chain;
use super::combs::Grower;
use super::frame::Frame;
use crate::hypergraph::Hypergraph;
use crate::hypergraph::dual;
use crate::terminals::Terminals;

/// The steps of growth that each root adds to the allowance: five times what random points take.
const STEPS_PER_ROOT: usize = 300;

/// The allowance before the first root, and at most.
const SPARE_STEPS: usize = 20_000;

/// The steps of growth in a microsecond, with the copying of the combs.
const STEPS_PER_MICROSECOND: usize = 40;

/// The budget is checked after this many roots.
const ROOTS_PER_CHECK: usize = 64;

/// The memory for each terminal of a region, besides that of the ascent.
const MEMBER_BYTES: usize = 40;

/// The most that the combs with a root in `region` can gain, or `None` if they are too many.
pub(super) fn most(
    terminals: &Terminals,
    frames: &[Frame; 2],
    region: u32,
    run: &Run,
) -> Result<Option<u64>, OutOfBudget> {
    let mut charge = run.empty_charge();
    let mut combs = Hypergraph::new(terminals.len());
    for frame in frames {
        if !list(frame, region, &mut combs, &mut charge, run)? {
            return Ok(None);
        }
    }
    if combs.edge_count() == 0 {
        return Ok(Some(0));
    }
    let members = combs.member_count().min(terminals.len());
    charge
        .resize(2 * combs.bytes() + size_of::<u32>() * terminals.len() + MEMBER_BYTES * members)?;
    let graph = localise(terminals, &combs, frames[0].ceilings.cap);
    let spanning: u64 = (1..graph.terminal_count() as u32).map(|link| graph.cost(link - 1)).sum();
    let prices = dual::ascend(&graph, None, run)?;
    // An ascent that was cut short may say less than Hwang's ratio.
    Ok(Some((spanning - dual::round_up(prices.sum())).min(spanning / 3)))
}

/// Adds the region's `combs` in one frame, and returns whether those are all.
fn list(
    frame: &Frame,
    region: u32,
    combs: &mut Hypergraph,
    charge: &mut Charge,
    run: &Run,
) -> Result<bool, OutOfBudget> {
    let (mut grower, mut spare) = (Grower::new(frame), SPARE_STEPS);
    for roots in frame.regions[region as usize].chunks(ROOTS_PER_CHECK) {
        run.check()?;
        let mut steps = 0;
        for &root in roots {
            let allowed = (spare + STEPS_PER_ROOT).min(SPARE_STEPS);
            spare = grower.grow(root, allowed, combs);
            if spare == 0 {
                return Ok(false);
            }
            steps += allowed - spare;
        }
        charge.resize(2 * combs.bytes())?;
        run.spend(steps.div_ceil(STEPS_PER_MICROSECOND) as u64);
    }
    Ok(true)
}

/// A graph on just the terminals of `combs`. Its first edges are a tree with the true bottlenecks.
fn localise(terminals: &Terminals, combs: &Hypergraph, cap: i32) -> Hypergraph {
    // Numbers count from 1 here, so that most of this table is never touched.
    let (mut numbers, mut members) = (vec![0; terminals.len()], Vec::new());
    for &terminal in combs.edges().flat_map(|comb| combs.terminals(comb)) {
        if numbers[terminal as usize] == 0 {
            members.push(terminal);
            numbers[terminal as usize] = members.len() as u32;
        }
    }
    let count = members.len();
    let mut graph = Hypergraph::with_capacity(
        count,
        count + combs.edge_count(),
        2 * count + combs.member_count(),
    );
    for (pair, link) in chain(terminals, members.into_iter(), cap) {
        // Either joins the same two clusters, and the ascent does better on links between neighbours.
        let is_local = link.ends.iter().all(|&end| numbers[end as usize] > 0);
        let ends = if is_local { link.ends } else { pair };
        graph.add_edge(&ends.map(|end| numbers[end as usize] - 1), link.length);
    }
    let mut ends = Vec::new();
    for comb in combs.edges() {
        ends.clear();
        ends.extend(combs.terminals(comb).iter().map(|&end| numbers[end as usize] - 1));
        graph.add_edge(&ends, combs.cost(comb));
    }
    graph
}
