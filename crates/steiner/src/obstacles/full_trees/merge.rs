//! Merges pairs of labels at one vertex into seeds for the union of their sets.

use rustc_hash::FxHashMap;
use tenfold_core::{OutOfBudget, Table};

use super::{Arms, Generator};
use crate::obstacles::graph::NONE;

/// The memory of an entry in the map of pairs.
const PAIR_BYTES: usize = 64;

/// The operations that the first meeting of two sets counts as.
const PAIR_OPERATIONS: usize = 16;

/// A place from which the labels of a set may grow.
#[derive(Clone, Copy)]
pub(super) struct Seed {
    pub(super) set: u32,
    pub(super) fork: Arms,
}

/// What is known about two sets whose labels have met.
struct Pair {
    bottleneck: u64,
    /// [`NONE`] until they have a seed.
    union: u32,
}

impl Generator<'_> {
    /// The seeds of all sets of this size, in the order of their sets.
    pub(super) fn merge(&mut self, size: usize) -> Result<Table<Seed>, OutOfBudget> {
        let mut seeds = self.run.table();
        for smaller in 1..=size / 2 {
            self.merge_levels(smaller, size - smaller, &mut seeds)?;
        }
        self.run.begin_pass(4 * seeds.len())?;
        seeds.sort_unstable_by_key(|seed| (seed.set, seed.fork[0]));
        Ok(seeds)
    }

    fn merge_levels(
        &mut self,
        smaller: usize,
        larger: usize,
        seeds: &mut Table<Seed>,
    ) -> Result<(), OutOfBudget> {
        let mut pairs: FxHashMap<[u32; 2], Pair> = FxHashMap::default();
        let mut charge = self.run.empty_charge();
        let mut partners = self.levels[smaller].clone();
        for first in self.levels[larger].clone() {
            let a = self.labels[first];
            partners.start += gallop(&self.labels[partners.clone()], |b| b.vertex < a.vertex);
            for second in partners.start..partners.end.min(first) {
                let b = self.labels[second];
                if b.vertex != a.vertex {
                    break;
                }
                if !self.can_meet(&a, &b) {
                    continue;
                }
                self.run.tick(2)?;
                let known = pairs.len();
                let pair = pairs.entry([a.set, b.set]).or_insert_with(|| {
                    let [a, b] = [a.set, b.set].map(|set| self.sets.members(set));
                    Pair { bottleneck: self.network.bottleneck_between(b, a), union: NONE }
                });
                if a.excess.max(b.excess) < pair.bottleneck {
                    if pair.union == NONE {
                        pair.union = self.sets.union(a.set, b.set)?;
                        let apart = self.sets.cost(a.set) + self.sets.cost(b.set);
                        self.sets.offer(pair.union, apart + pair.bottleneck);
                    }
                    self.sets.offer(pair.union, self.cost(&a) + self.cost(&b));
                    seeds.push(Seed { set: pair.union, fork: [first as u32, second as u32] })?;
                }
                if pairs.len() > known {
                    self.run.tick(PAIR_OPERATIONS)?;
                    charge.resize(PAIR_BYTES * pairs.len())?;
                }
            }
            self.run.tick(1)?;
        }
        Ok(())
    }
}

/// The number of leading `items` that are `before`, in time logarithmic in that number.
#[inline]
fn gallop<T>(items: &[T], before: impl Fn(&T) -> bool) -> usize {
    let mut end = 1;
    while items.get(end - 1).is_some_and(&before) {
        end *= 2;
    }
    end / 2 + items[end / 2..items.len().min(end - 1)].partition_point(before)
}
