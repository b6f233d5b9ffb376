//! The cheapest forest for each partition of the frontier.

use tenfold_core::prefetch::prefetch;
use tenfold_core::{OutOfBudget, Run, Table};

use super::partition::Partition;

/// Stands for no state, and for the empty forest.
const NONE: u32 = u32::MAX;

/// The fewest buckets, and the fewest choices that are worth sweeping for dead ones.
const FEW: usize = 1 << 10;

/// So many states are looked up together.
const BATCH: usize = 64;

#[derive(Clone, Copy)]
struct State {
    partition: Partition,
    cost: u64,
    /// The last choice of its forest.
    choice: u32,
}

/// An edge that a forest has taken, after an earlier choice.
#[derive(Clone, Copy)]
struct Choice {
    edge: u32,
    earlier: u32,
}

pub(super) struct States {
    list: Table<State>,
    /// A hash table of the states' numbers, with linear probing. It is about half full at most.
    buckets: Table<u32>,
    choices: Table<Choice>,
    /// When there are this many choices, those that no state leads back to are dropped.
    most_choices: usize,
}

impl States {
    /// Only the empty forest.
    pub(super) fn new(run: &Run) -> Result<Self, OutOfBudget> {
        let list = run.filled(1, State { partition: Partition::APART, cost: 0, choice: NONE })?;
        Ok(Self { list, buckets: run.table(), choices: run.table(), most_choices: FEW })
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    /// Lets each forest take `edge` on `slots`, if it closes no cycle and stays under `ceiling`.
    pub(super) fn offer(
        &mut self,
        edge: u32,
        slots: &[u8],
        cost: u64,
        ceiling: u64,
    ) -> Result<(), OutOfBudget> {
        let (count, mut batch) = (self.len(), Vec::with_capacity(BATCH));
        for first in (0..count).step_by(BATCH) {
            // A state that the edge has changed cannot take it again.
            let joined = self.list[first..count.min(first + BATCH)].iter().filter_map(|from| {
                let (partition, cost) = (from.partition.joined(slots)?, from.cost + cost);
                (cost < ceiling).then_some(State { partition, cost, ..*from })
            });
            batch.extend(joined);
            self.prepare(&batch)?;
            for state in batch.drain(..) {
                let choice = u32::try_from(self.choices.len()).map_err(|_| OutOfBudget::Memory)?;
                if self.keep(State { choice, ..state })? {
                    self.choices.push(Choice { edge, earlier: state.choice })?;
                }
            }
        }
        Ok(())
    }

    /// Frees `slot`, and drops the forests in which its terminal can no longer reach the others.
    pub(super) fn retire(&mut self, slot: u8, run: &Run) -> Result<(), OutOfBudget> {
        let old = std::mem::replace(&mut self.list, run.table());
        self.index(old.len() / 2)?;
        let mut batch = Vec::with_capacity(BATCH);
        for states in old.chunks(BATCH) {
            let rest =
                |state: &State| Some(State { partition: state.partition.without(slot)?, ..*state });
            batch.extend(states.iter().filter_map(rest));
            self.prepare(&batch)?;
            for state in batch.drain(..) {
                self.keep(state)?;
            }
        }
        drop(old);
        if self.choices.len() >= self.most_choices {
            self.drop_dead_choices(run)?;
        }
        Ok(())
    }

    /// The edges of the only forest, if one is left.
    pub(super) fn edges(&self) -> Option<Vec<u32>> {
        let choice = |number: u32| self.choices.get(number as usize);
        let choices =
            std::iter::successors(choice(self.list.first()?.choice), |c| choice(c.earlier));
        Some(choices.map(|choice| choice.edge).collect())
    }

    #[inline]
    fn first_bucket(&self, partition: Partition) -> usize {
        let mixed = (partition.0 ^ partition.0 >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (mixed >> (u64::BITS - self.buckets.len().ilog2())) as usize
    }

    /// Makes room for `batch`, and has the misses of the cache overlap that its lookups would meet in turn.
    fn prepare(&mut self, batch: &[State]) -> Result<(), OutOfBudget> {
        if 2 * self.len() >= self.buckets.len() {
            self.index(self.len())?;
        }
        let buckets = batch.iter().map(|state| &self.buckets[self.first_bucket(state.partition)..]);
        buckets.clone().for_each(prefetch);
        buckets.for_each(|bucket| prefetch(&self.list[self.len().min(bucket[0] as usize)..]));
        Ok(())
    }

    /// The bucket that holds `partition`, or the empty one that would.
    #[inline]
    fn bucket(&self, partition: Partition) -> usize {
        let mut bucket = self.first_bucket(partition);
        let state = |bucket: usize| self.list.get(self.buckets[bucket] as usize);
        while state(bucket).is_some_and(|state| state.partition != partition) {
            bucket = (bucket + 1) & (self.buckets.len() - 1);
        }
        bucket
    }

    /// Says whether `new` is the cheapest so far with its partition.
    #[inline]
    fn keep(&mut self, new: State) -> Result<bool, OutOfBudget> {
        let bucket = self.bucket(new.partition);
        let number = self.len() as u32;
        match self.list.get_mut(self.buckets[bucket] as usize) {
            Some(old) if old.cost <= new.cost => return Ok(false),
            Some(old) => *old = new,
            None => {
                self.list.push(new)?;
                self.buckets[bucket] = number;
            }
        }
        Ok(true)
    }

    /// Builds the hash table afresh, with room for more than so many states.
    fn index(&mut self, room: usize) -> Result<(), OutOfBudget> {
        self.buckets.remove(0..self.buckets.len());
        self.buckets.resize((3 * room).max(FEW).next_power_of_two(), NONE)?;
        for number in 0..self.len() {
            let bucket = self.bucket(self.list[number].partition);
            self.buckets[bucket] = number as u32;
        }
        Ok(())
    }

    fn drop_dead_choices(&mut self, run: &Run) -> Result<(), OutOfBudget> {
        let mut numbers = run.filled(self.choices.len(), NONE)?;
        for state in self.list.iter() {
            let mut choice = state.choice;
            while numbers.get(choice as usize) == Some(&NONE) {
                numbers[choice as usize] = 0;
                choice = self.choices[choice as usize].earlier;
            }
        }
        let renumbered =
            |numbers: &[u32], old: u32| numbers.get(old as usize).map_or(NONE, |&new| new);
        let mut kept = 0;
        for old in 0..numbers.len() {
            if numbers[old] != NONE {
                let Choice { edge, earlier } = self.choices[old];
                self.choices[kept] = Choice { edge, earlier: renumbered(&numbers, earlier) };
                numbers[old] = kept as u32;
                kept += 1;
            }
        }
        self.choices.remove(kept..numbers.len());
        self.list.iter_mut().for_each(|state| state.choice = renumbered(&numbers, state.choice));
        self.most_choices = FEW + 4 * kept;
        Ok(())
    }
}
