//! Chooses the combs that shorten the spanning tree most.
//!
//! The links that any choice of combs replaces can be dealt out among them so that each comb could
//! replace its share alone (the multiple exchange property of matroid bases: see arXiv:2511.16021).
//! So no choice gains more than the best packing of swaps. Nearly always that packing is a tree, and so
//! the answer. If it closes a cycle instead, a branch and bound leaves out a comb on that cycle, and then
//! forces it in.

use super::bits::Bits;
use super::combs::Comb;
use super::dominance::Dominance;
use super::links::Links;
use super::packing::{self, Packing};
use super::subsets::{self, Subsets};
use super::swaps::{self, Cycles, Swap};

/// To list and price a swap takes as long as trying this many moves of a packing.
const WORK_PER_SWAP: usize = 4;

/// What a search chooses from.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a, M, const N: usize> {
    pub(super) combs: &'a [Comb<M>],
    pub(super) links: &'a Links<M, N>,
}

pub(super) struct Concat<M, const N: usize> {
    cycles: Cycles<M, N>,
    /// Those of the branch at hand.
    swaps: Vec<Swap<M>>,
    subsets: Subsets,
    dominance: Dominance<M>,
    packing: Packing<M, N>,
    /// The swaps that the branches force, then those of the packing.
    chosen: Vec<Swap<M>>,
    /// The combs that the branches have decided.
    decided: Vec<usize>,
    /// The incumbent.
    pub(super) best: Vec<Swap<M>>,
    gain: i32,
}

impl<M: Bits, const N: usize> Concat<M, N> {
    pub(super) fn new() -> Self {
        Self {
            cycles: Cycles::EMPTY,
            swaps: Vec::with_capacity(2 * N),
            subsets: Subsets::default(),
            dominance: Dominance::default(),
            packing: Packing::new(),
            chosen: Vec::with_capacity(N / 2),
            decided: Vec::new(),
            best: Vec::new(),
            gain: 0,
        }
    }

    /// The greatest gain, unless it takes more than the `work` left, from which it is deducted.
    #[inline(always)]
    pub(super) fn solve(&mut self, problem: Problem<M, N>, work: &mut usize) -> Option<i32> {
        let Problem { combs, links } = problem;
        self.best.clear();
        self.chosen.clear();
        self.decided.clear();
        self.swaps.clear();
        for (index, comb) in combs.iter().enumerate() {
            let blank = Swap::new(index, comb.gain);
            if let (swap, false) = swaps::best(blank, comb.members, links) {
                self.swaps.push(swap);
            } else {
                self.cycles.load(comb.members, &links.paths)?;
                self.cycles.list(blank, links, &mut self.swaps);
            }
        }
        (self.gain, self.packing.work_left) = (0, *work);
        let searched = self.search(problem, &links.paths, 0);
        *work = self.packing.work_left;
        searched.map(|()| self.gain)
    }

    /// Searches the branch whose forced combs have `gained` so much, and leave a tree of these `paths`.
    fn search(&mut self, problem: Problem<M, N>, paths: &[M; N], gained: i32) -> Option<()> {
        if swaps::is_full::<M, N>(&self.swaps) {
            return None;
        }
        let forced = self.chosen.len();
        let bound = gained + self.pack(problem.links.count)?;
        let culprit = comb_on_cycle(&self.chosen[forced..], problem.combs, paths);
        if bound > self.gain && culprit.is_none() {
            self.gain = bound;
            self.best.clone_from(&self.chosen);
        }
        self.chosen.truncate(forced);
        if let Some(comb) = culprit
            && bound > self.gain
        {
            self.decided.push(comb);
            self.swaps.retain(|swap| swap.comb as usize != comb);
            self.search(problem, paths, gained)?;
            if bound > self.gain {
                self.force(comb, problem, *paths, gained)?;
            }
            self.decided.pop();
        }
        Some(())
    }

    /// Adds the best packing of the swaps to those chosen, and returns its gain.
    fn pack(&mut self, links: usize) -> Option<i32> {
        self.packing.work_left =
            self.packing.work_left.checked_sub(WORK_PER_SWAP * self.swaps.len())?;
        if links <= subsets::MAX_LINKS {
            return Some(subsets::pack(&mut self.subsets, &self.swaps, links, &mut self.chosen));
        }
        packing::pack(&mut self.packing, self.dominance.filter::<N>(&self.swaps), &mut self.chosen)
    }

    /// Searches the branch that has `comb`.
    #[cold]
    fn force(
        &mut self,
        comb: usize,
        problem: Problem<M, N>,
        mut paths: [M; N],
        gained: i32,
    ) -> Option<()> {
        let swap = self.reload(comb, problem, &paths)?;
        self.chosen.push(Swap { links: self.cycles.longest, ..swap });
        self.cycles.contract(&mut paths);
        self.swaps.clear();
        for other in 0..problem.combs.len() {
            if !self.decided.contains(&other)
                && let Some(blank) = self.reload(other, problem, &paths)
            {
                self.cycles.list(blank, problem.links, &mut self.swaps);
            }
        }
        self.packing.work_left = self.packing.work_left.checked_sub(problem.combs.len())?;
        self.search(problem, &paths, gained + swap.gain)?;
        self.chosen.pop().map(drop)
    }

    /// Loads the cycles of a comb in the tree of these `paths`. Returns a swap without links that has
    /// the comb's gain there, if it has any.
    fn reload(&mut self, comb: usize, problem: Problem<M, N>, paths: &[M; N]) -> Option<Swap<M>> {
        let (Comb { members, gain, .. }, links) = (problem.combs[comb], problem.links);
        let total = |set: M| set.elements().map(|link| i64::from(links.lengths[link])).sum::<i64>();
        let at_first = swaps::best(Swap::new(comb, gain), members, links).0.links;
        self.cycles.load(members, paths)?;
        let gain = i64::from(gain) - total(at_first) + total(self.cycles.longest);
        (gain > 0).then(|| Swap::new(comb, gain as i32))
    }
}

/// A comb of the `packed` swaps that closes a cycle with the others and the links that they leave.
fn comb_on_cycle<M: Bits, const N: usize>(
    packed: &[Swap<M>],
    combs: &[Comb<M>],
    paths: &[M; N],
) -> Option<usize> {
    let dropped = packed.iter().fold(M::NONE, |all, swap| all | swap.links);
    let mut cycles = Cycles::<M, N>::EMPTY;
    let mut combs_packed = packed.iter().map(|swap| swap.comb as usize);
    combs_packed.find(|&comb| cycles.add(combs[comb].members, paths, dropped).is_none())
}
