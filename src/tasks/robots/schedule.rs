//! The greedy plan for a given number of minutes.
//!
//! Toys that few small robots carry go first, each to the weakest weak robot that carries it and
//! has time. What the weak robots turn away is left to the small ones. If that is too much, the
//! weak groups that are full and the small groups so far are a crowd that needs more minutes.

use tenfold_core::{OutOfBudget, Run, Table};

use super::fleet::Fleet;
use super::hall::Crowd;

/// Something about each toy, sorted by the toys' small rank.
pub(super) struct Queue<T> {
    entries: Table<T>,
    /// Where each rank's entries end.
    ends: Table<u32>,
}

impl<T: Copy + Default> Queue<T> {
    pub(super) fn new(
        small: &Fleet,
        small_ranks: impl ExactSizeIterator<Item = u32> + Clone,
        entries: impl Iterator<Item = T>,
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        run.begin_pass(small_ranks.len())?;
        let mut ends = run.filled(small.ranks(), 0_u32)?;
        for rank in small_ranks.clone() {
            ends[rank as usize] += 1;
        }
        let mut total = 0;
        for end in &mut *ends {
            total += std::mem::replace(end, total);
        }
        let mut sorted = run.filled(small_ranks.len(), T::default())?;
        for (rank, entry) in small_ranks.zip(entries) {
            sorted[ends[rank as usize] as usize] = entry;
            ends[rank as usize] += 1;
        }
        Ok(Self { entries: sorted, ends })
    }

    /// Offers each entry to `place`, with the weak group that takes it and the trips that the group
    /// has left, or `None` if it is turned away. Returns `crowd`, or a worse one if its minutes fail.
    pub(super) fn sweep(
        &self,
        [weak, small]: [&Fleet; 2],
        crowd: Crowd,
        weak_rank: impl Fn(T) -> u32,
        mut place: impl FnMut(T, Option<(usize, u64)>),
        run: &Run,
    ) -> Result<Crowd, OutOfBudget> {
        run.begin_pass(self.entries.len())?;
        let mut openings = Openings::new(weak, crowd.minutes, run)?;
        let (mut worst, mut turned_away, mut start) = (crowd, 0, 0);
        for (rank, &end) in self.ends.iter().enumerate() {
            for &entry in &self.entries[std::mem::replace(&mut start, end as usize)..end as usize] {
                let taken = openings.take(weak_rank(entry) as usize);
                turned_away += u64::from(taken.is_none());
                place(entry, taken);
            }
            // A toy moves to a stronger group only past full ones, so the full groups at the strong
            // end hold just toys that fit no others.
            let full = openings.first_open - 1;
            let toys = turned_away + crowd.minutes * u64::from(weak.robots[full]);
            worst.raise([full, rank], toys, weak.robots[full] + small.robots[rank]);
        }
        Ok(worst)
    }
}

/// The weak groups that have time left.
struct Openings {
    trips: Table<u64>,
    /// A bit for each group.
    open: Vec<u64>,
    /// For an empty word of `open`, an earlier word with only empty ones between.
    skip: Vec<u32>,
    /// The strongest open group, or one past the last.
    first_open: usize,
}

impl Openings {
    fn new(weak: &Fleet, minutes: u64, run: &Run) -> Result<Self, OutOfBudget> {
        let sizes = (1..weak.ranks()).map(|group| u64::from(weak.group_size(group)));
        let words = weak.ranks().div_ceil(64);
        Ok(Self {
            // The last entry stops `first_open`.
            trips: run
                .collect([0].into_iter().chain(sizes.map(|size| size * minutes)).chain([1]))?,
            open: vec![u64::MAX; words],
            skip: (0..words as u32).map(|word| word.saturating_sub(1)).collect(),
            first_open: 1,
        })
    }

    /// Books a trip with the weakest open group among `1..=rank`.
    #[inline]
    fn take(&mut self, rank: usize) -> Option<(usize, u64)> {
        if rank < self.first_open {
            return None;
        }
        let mut word = rank / 64;
        let mut bits = self.open[word] & (u64::MAX >> (63 - rank % 64));
        if bits == 0 {
            word = self.open_word_before(word);
            bits = self.open[word];
        }
        let group = word * 64 + bits.ilog2() as usize;
        self.trips[group] -= 1;
        let left = self.trips[group];
        self.open[word] ^= u64::from(left == 0) << (group % 64);
        while self.trips[self.first_open] == 0 {
            self.first_open += 1;
        }
        Some((group, left))
    }

    /// Union-find with path halving, over words.
    fn open_word_before(&mut self, word: usize) -> usize {
        let mut word = word - 1;
        while self.open[word] == 0 {
            let next = self.skip[word] as usize;
            if self.open[next] == 0 {
                self.skip[word] = self.skip[next];
            }
            word = self.skip[word] as usize;
        }
        word
    }
}
