//! The sets of terminals that the program keeps, and the pairs of them that make up larger ones.
//!
//! Few of the subsets survive, so each new one is paired with the kept ones that are disjoint from it,
//! and nothing looks at all 3ⁿ pairs.

use std::array;
use std::hint::select_unpredictable;

use super::MAX_TERMINALS;
use super::pruning::Set;

/// Ends a list of pairs.
const END: u32 = u32::MAX;

/// The rows and the columns in which a table is within its allowance, as bits.
#[derive(Clone, Copy)]
pub(super) struct Region {
    pub(super) rows: u16,
    pub(super) columns: u16,
}

impl Region {
    #[inline(always)]
    fn meets(self, other: Self) -> bool {
        (self.rows & other.rows).min(self.columns & other.columns) != 0
    }
}

/// A set that has a table.
#[derive(Clone, Copy)]
pub(super) struct Kept {
    pub(super) set: Set,
    pub(super) region: Region,
}

/// Two kept sets that make up a larger one.
#[derive(Clone, Copy)]
struct Pair {
    parts: [u16; 2],
    next: u32,
}

/// Which sets are kept, and which can be made of them.
#[derive(Default)]
pub(super) struct Sets {
    pub(super) kept: Vec<Kept>,
    /// For each 64 kept sets and each terminal, a bit for those that hold it.
    holding: Vec<[u64; MAX_TERMINALS]>,
    /// A bit for each set that has a pair, or is a single terminal.
    waiting: Vec<u64>,
    /// The first pair of each such set.
    first_pair: Vec<u32>,
    pairs: Vec<Pair>,
}

impl Sets {
    pub(super) fn reset(&mut self, sinks: usize) {
        self.kept.clear();
        self.holding.clear();
        self.pairs.clear();
        self.waiting.clear();
        self.waiting.resize((1_usize << sinks).div_ceil(64), 0);
        self.first_pair.resize(self.first_pair.len().max(1 << sinks), END);
        for single in (0..sinks).map(|sink| 1_usize << sink) {
            self.waiting[single / 64] |= 1 << (single % 64);
            self.first_pair[single] = END;
        }
    }

    /// Keeps a set, and pairs it with each earlier one that it can join.
    #[inline(always)]
    pub(super) fn keep(&mut self, new: Kept) {
        let index = self.kept.len();
        if index.is_multiple_of(64) {
            self.holding.push([0; MAX_TERMINALS]);
        }
        self.kept.push(new);
        let members: [u64; MAX_TERMINALS] = array::from_fn(|sink| u64::from(new.set >> sink & 1));
        for sink in 0..MAX_TERMINALS {
            self.holding[index / 64][sink] |= members[sink] << (index % 64);
        }
        for (word, holding) in self.holding.iter().enumerate() {
            let mut apart = u64::MAX >> (64 * word + 63).saturating_sub(index);
            for sink in 0..MAX_TERMINALS {
                apart &= !(holding[sink] & members[sink].wrapping_neg());
            }
            let mut meeting = 0_u64;
            while apart != 0 {
                let place = apart.trailing_zeros();
                apart &= apart - 1;
                meeting |=
                    u64::from(self.kept[64 * word + place as usize].region.meets(new.region))
                        << place;
            }
            while meeting != 0 {
                let other = 64 * word + meeting.trailing_zeros() as usize;
                meeting &= meeting - 1;
                let union = usize::from(self.kept[other].set | new.set);
                let (waiting, bit) = (&mut self.waiting[union / 64], 1 << (union % 64));
                let next = select_unpredictable(*waiting & bit == 0, END, self.first_pair[union]);
                *waiting |= bit;
                self.first_pair[union] = self.pairs.len() as u32;
                self.pairs.push(Pair { parts: [index as u16, other as u16], next });
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.pairs[..])
    }

    /// The least set above `last` that waits. All its parts are less than it.
    #[inline(always)]
    pub(super) fn after(&self, last: Set) -> Option<Set> {
        let mut word = usize::from(last) / 64;
        let mut bits = self.waiting[word] & (u64::MAX << 1) << (last % 64);
        while bits == 0 {
            word += 1;
            bits = *self.waiting.get(word)?;
        }
        Some((64 * word) as Set + bits.trailing_zeros() as Set)
    }

    #[inline(always)]
    pub(super) fn pairs_of(&self, set: Set) -> impl Iterator<Item = [usize; 2]> {
        let first = self.pairs.get(self.first_pair[usize::from(set)] as usize);
        std::iter::successors(first, |pair| self.pairs.get(pair.next as usize))
            .map(|pair| pair.parts.map(usize::from))
    }
}
