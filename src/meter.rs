//! Tables that are charged to a [`Budget`], for searches whose size the input does not foretell.
//!
//! A table that would pass the memory limit, or that the system refuses to allocate, gives
//! [`OutOfBudget::Memory`] where a plain `Vec` would abort the process.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, TryReserveError};
use std::ops::{Deref, DerefMut, Range};

use crate::{Budget, OutOfBudget};

/// Steps of work between looks at the clock: well under a millisecond's worth.
const WORK_PER_CHECK: usize = 2048;

/// Counts the memory and the work of one search.
pub(crate) struct Meter {
    budget: Budget,
    bytes: Cell<usize>,
    work_until_check: Cell<usize>,
}

impl Meter {
    pub(crate) fn new(budget: &Budget) -> Self {
        Self { budget: budget.clone(), bytes: Cell::new(0), work_until_check: Cell::new(0) }
    }

    /// Notes some steps of work. The first call, and one now and then, checks the budget.
    #[inline]
    pub(crate) fn work(&self, steps: usize) -> Result<(), OutOfBudget> {
        if let Some(left) = self.work_until_check.get().checked_sub(steps) {
            self.work_until_check.set(left);
            return Ok(());
        }
        self.work_until_check.set(WORK_PER_CHECK);
        self.budget.check()
    }

    pub(crate) fn table<T>(&self) -> Table<'_, T> {
        Table { items: Vec::new(), charge: Charge::new(self) }
    }

    /// A table of `len` copies of `value`.
    pub(crate) fn filled<T: Clone>(
        &self,
        len: usize,
        value: T,
    ) -> Result<Table<'_, T>, OutOfBudget> {
        let mut table = self.table();
        table.resize(len, value)?;
        Ok(table)
    }

    /// A table of everything that `items` yields.
    pub(crate) fn collect<T>(
        &self,
        items: impl IntoIterator<Item = T>,
    ) -> Result<Table<'_, T>, OutOfBudget> {
        let (mut table, items) = (self.table(), items.into_iter());
        table.reserve(items.size_hint().0)?;
        for item in items {
            table.push(item)?;
        }
        Ok(table)
    }

    pub(crate) fn heap<T: Ord>(&self) -> MinHeap<'_, T> {
        MinHeap { items: BinaryHeap::new(), charge: Charge::new(self) }
    }
}

/// The bytes that one table holds. They go back to the meter when it is dropped.
struct Charge<'m> {
    meter: &'m Meter,
    bytes: usize,
}

impl<'m> Charge<'m> {
    fn new(meter: &'m Meter) -> Self {
        Self { meter, bytes: 0 }
    }

    /// Has a table of `len` items reserve room for `extra` more, or for more still so that growth
    /// is geometric.
    #[cold]
    fn grow<T>(
        &mut self,
        len: usize,
        extra: usize,
        reserve_exact: impl FnOnce(usize) -> Result<(), TryReserveError>,
    ) -> Result<(), OutOfBudget> {
        let extra = extra.max(len / 2 + 1);
        let bytes = len.saturating_add(extra).saturating_mul(size_of::<T>());
        let total = (self.meter.bytes.get() - self.bytes).saturating_add(bytes);
        self.meter.budget.check_memory(total)?;
        reserve_exact(extra).map_err(|_| OutOfBudget::Memory)?;
        self.meter.bytes.set(total);
        self.bytes = bytes;
        Ok(())
    }
}

impl Drop for Charge<'_> {
    fn drop(&mut self) {
        self.meter.bytes.update(|bytes| bytes - self.bytes);
    }
}

/// A `Vec` whose growth can fail.
pub(crate) struct Table<'m, T> {
    items: Vec<T>,
    charge: Charge<'m>,
}

impl<T> Table<'_, T> {
    #[inline]
    fn reserve(&mut self, extra: usize) -> Result<(), OutOfBudget> {
        let (items, charge) = (&mut self.items, &mut self.charge);
        if items.capacity() - items.len() >= extra {
            return Ok(());
        }
        charge.grow::<T>(items.len(), extra, |extra| items.try_reserve_exact(extra))
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) -> Result<(), OutOfBudget> {
        self.reserve(1)?;
        self.items.push(item);
        Ok(())
    }

    pub(crate) fn insert(&mut self, index: usize, item: T) -> Result<(), OutOfBudget> {
        self.reserve(1)?;
        self.items.insert(index, item);
        Ok(())
    }

    pub(crate) fn resize(&mut self, len: usize, value: T) -> Result<(), OutOfBudget>
    where
        T: Clone,
    {
        self.reserve(len.saturating_sub(self.items.len()))?;
        self.items.resize(len, value);
        Ok(())
    }

    pub(crate) fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    pub(crate) fn remove(&mut self, range: Range<usize>) {
        self.items.drain(range);
    }
}

impl<T> Deref for Table<'_, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for Table<'_, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

/// A priority queue, least item first, whose growth can fail.
pub(crate) struct MinHeap<'m, T> {
    items: BinaryHeap<Reverse<T>>,
    charge: Charge<'m>,
}

impl<T: Ord> MinHeap<'_, T> {
    #[inline]
    pub(crate) fn push(&mut self, item: T) -> Result<(), OutOfBudget> {
        let (items, charge) = (&mut self.items, &mut self.charge);
        if items.len() == items.capacity() {
            charge.grow::<T>(items.len(), 1, |extra| items.try_reserve_exact(extra))?;
        }
        items.push(Reverse(item));
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.items.pop().map(|Reverse(item)| item)
    }
}
