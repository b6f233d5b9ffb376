//! A value for every city that takes memory only where a search goes: a sparse array in pages.
//!
//! Of N cities, a page holds about N^(1/3). Making a map costs one word a page.

use std::ops::Index;

use tenfold_core::{OutOfBudget, Run, Table};

/// Two cities share a page if their numbers differ only in so many of the lowest bits.
pub(crate) fn page_bits(cities: usize) -> u32 {
    cities.max(1).ilog2() / 3
}

pub(crate) struct CityMap<T> {
    page_bits: u32,
    /// Where each page starts in `cells`. All that were never written to share the first, blank one.
    starts: Table<u32>,
    cells: Table<T>,
}

impl<T: Copy> CityMap<T> {
    pub fn new(cities: usize, blank: T, run: &Run) -> Result<Self, OutOfBudget> {
        let page_bits = page_bits(cities);
        let starts = run.filled((cities >> page_bits) + 1, 0)?;
        Ok(Self { page_bits, starts, cells: run.filled(1 << page_bits, blank)? })
    }

    #[inline(always)]
    pub fn entry(&mut self, city: u32) -> Result<&mut T, OutOfBudget> {
        if self.starts[(city >> self.page_bits) as usize] == 0 {
            self.add_page(city)?;
        }
        let place = self.place(city);
        Ok(&mut self.cells[place])
    }

    #[cold]
    fn add_page(&mut self, city: u32) -> Result<(), OutOfBudget> {
        let (start, whole) = (self.cells.len(), (self.starts.len() + 1) << self.page_bits);
        if start > whole / 3 {
            // Growing by halves could end well past the whole.
            self.cells.reserve(whole - start)?;
        }
        self.cells.resize(start + (1 << self.page_bits), self.cells[0])?;
        self.starts[(city >> self.page_bits) as usize] = start as u32;
        Ok(())
    }

    #[inline(always)]
    fn place(&self, city: u32) -> usize {
        let start = self.starts[(city >> self.page_bits) as usize];
        (start + (city & ((1 << self.page_bits) - 1))) as usize
    }
}

impl<T: Copy> Index<u32> for CityMap<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, city: u32) -> &T {
        &self.cells[self.place(city)]
    }
}
