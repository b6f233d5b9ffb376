//! Randomness that is the same on every machine and in every release.
//!
//! The raw words come from `ChaCha8`, whose stream is fixed. The mapping to ranges is written out
//! here because `rand` reserves the right to change its own between versions.

use std::ops::RangeInclusive;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// A seeded generator.
#[derive(Clone)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// The generator whose stream belongs to `seed`.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// The next 64 random bits.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A value in `0..bound`, or 0 if that is empty.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }

    /// A value in a range that is not empty.
    #[inline]
    pub fn within(&mut self, range: RangeInclusive<i64>) -> i64 {
        let span = u128::from(range.end().abs_diff(*range.start())) + 1;
        let offset = (u128::from(self.word()) * span) >> 64;
        range.start().wrapping_add(offset as i64)
    }

    /// A value in `[0, 1)`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.word() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// Puts `items` in a random order, by the Fisher-Yates shuffle.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// A value in a range that is not empty, of any integer type whose ends fit an `i64`.
    pub fn pick<T>(&mut self, range: RangeInclusive<T>) -> T
    where
        T: Copy + TryInto<i64> + TryFrom<i64>,
    {
        let [least, most] = [range.start(), range.end()].map(|&end| end.try_into().unwrap_or(0));
        T::try_from(self.within(least..=most)).unwrap_or(*range.start())
    }

    /// True once in `times`, on average.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    /// `count` distinct cells of a grid that has at least as many, as `[x, y]` from 0, in any order.
    ///
    /// Sorted draws from a range that is `count` short become distinct when each is raised by its
    /// rank, which needs no table of the cells taken.
    pub fn distinct_cells(
        &mut self,
        count: usize,
        [width, height]: [usize; 2],
    ) -> impl Iterator<Item = [i32; 2]> + use<> {
        let width = width as u64;
        let spare = width * height as u64 - count as u64;
        let mut cells: Vec<u64> = (0..count).map(|_| self.pick(0..=spare)).collect();
        cells.sort_unstable();
        cells.iter_mut().zip(0..).for_each(|(cell, rank)| *cell += rank);
        self.shuffle(&mut cells);
        cells.into_iter().map(move |cell| [(cell % width) as i32, (cell / width) as i32])
    }
}
