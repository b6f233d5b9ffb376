//! A close bound by spatial decomposition, in a few steps a point and little memory.
//!
//! A tree's *gain* is what its combs save against the spanning tree. Gain is submodular, so two sets of
//! combs never gain more together than apart. The plane is therefore cut into regions, each comb goes to
//! the region of its root, and the most that each region can gain is bounded on its own. A region's combs
//! are grown without the screen, priced by dual ascent and forgotten. O(n log n), and a region stays in
//! cache.
//!
//! Where the long combs are too many to grow, they are relaxed to chains of discounted links. The
//! spanning tree then takes those links, and only the short combs are left to gain against it.
//!
//! It is tested against proven optima, for regions of any size and when it is cut short.

mod gain;
mod grid;
#[cfg(test)]
mod tests;

use tenfold_core::dsu::Dsu;
use tenfold_core::{OutOfBudget, Run, Table};

use crate::fst::{Generator, Growth, SCALE};
use crate::hypergraph::simplex::Lists;
use crate::jobs;
use crate::params::Params;
use crate::spanning::{Bottlenecks, Link};
use crate::terminals::Terminals;
use gain::Baseline;
use grid::Grid;

/// The memory per terminal of the regions' roots, and of the terminals that unfinished regions reach.
const TERMINAL_BYTES: usize = 32;

/// A bound on any tree. If the budget ends, the regions that are left count by Hwang's ratio, so the
/// bound rises evenly with the work.
pub(crate) fn bound(
    terminals: &Terminals,
    generator: &Generator,
    params: &Params,
    run: &Run,
) -> Result<u64, OutOfBudget> {
    let _charge = run.charge(TERMINAL_BYTES * terminals.len())?;
    let grid = Grid::new(&terminals.points, params.region_size);
    let roots = generator.roots().map(|roots| {
        let homes: Vec<u32> = roots.map(|root| grid.region(root)).collect();
        let mut lists = Lists::default();
        lists.group(grid.len(), || homes.iter().copied().zip(0..));
        lists
    });
    let mut regions = Regions { generator, roots, gains: Vec::new() };
    let Terminals { links, bottlenecks, .. } = terminals;
    let plain = Baseline { links, bottlenecks, factor: SCALE };
    let mut length = plain.length();
    if regions.advance(plain, params.spare_terms, run) == Ok(false)
        && let Ok(links) = discounted_tree(
            terminals,
            generator,
            &run.slice(params.chain_work * terminals.len() as u64),
        )
        && let Ok(_charge) = run.charge(Bottlenecks::bytes(links.len()))
    {
        // Against a shorter tree, the regions so far gain no more than they did.
        let discounted =
            Baseline { links: &links, bottlenecks: &Bottlenecks::new(&links), factor: 1 };
        length = discounted.length();
        let _ = regions.advance(discounted, 0, run);
    }
    let mut gain: u64 = regions.gains.iter().sum();
    if regions.gains.len() < grid.len() {
        let is_open = |&(_, root): &(u32, _)| grid.region(root) as usize >= regions.gains.len();
        let open = (0..).zip(generator.farthest_roots()).filter(is_open);
        gain += plain.most_by_ratio(open.map(|(terminal, _)| terminal).collect());
    }
    Ok(length.saturating_sub(gain).div_ceil(SCALE))
}

struct Regions<'a> {
    generator: &'a Generator<'a>,
    /// The roots of each region, on each axis.
    roots: [Lists<u32>; 2],
    /// The most that each of the first regions can gain.
    gains: Vec<u64>,
}

impl Regions<'_> {
    /// Bounds the gains of further regions, and returns whether that is all. It stops at the first whose
    /// long combs take more than `spare_terms`; with none to spare, only short combs count.
    fn advance(
        &mut self,
        baseline: Baseline,
        spare_terms: usize,
        run: &Run,
    ) -> Result<bool, OutOfBudget> {
        let regions: Vec<usize> = (self.gains.len()..self.roots[0].len()).collect();
        let growth = Growth { is_screened: false, spare_terms };
        for batch in regions.chunks(run.threads()) {
            let gains = jobs::map(run, batch.to_vec(), |region, run| {
                let roots = [&self.roots[0][region], &self.roots[1][region]];
                let combs = self.generator.grow(roots, growth, run)?;
                let is_enough = combs.is_complete || spare_terms == 0;
                is_enough.then(|| baseline.most(&combs.graph, run)).transpose()
            });
            for gain in gains {
                let Some(gain) = gain? else { return Ok(false) };
                self.gains.push(gain);
            }
        }
        Ok(true)
    }
}

/// A minimum spanning tree that may use the links of the long combs' chains, in units of 1 / [`SCALE`].
fn discounted_tree(
    terminals: &Terminals,
    generator: &Generator,
    run: &Run,
) -> Result<Table<Link>, OutOfBudget> {
    let _phase = run.phase("chain relaxation");
    let plain = terminals.links.iter().map(|&link| Link { length: SCALE * link.length, ..link });
    let mut links = run.collect(plain)?;
    for discounted in generator.chain_links(run)? {
        links.extend(discounted.iter().copied())?;
    }
    run.begin_pass(4 * links.len())?;
    links.sort_unstable();
    let mut parts = Dsu::new(terminals.len());
    run.collect(links.iter().copied().filter(|link| parts.join(link.ends[0], link.ends[1])))
}
