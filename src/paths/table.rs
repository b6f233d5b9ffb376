//! The textbook table, least length by city and toll paid, filled a row at a time.
//!
//! When the bounds leave a gap and nearly every toll has a label of its own, as in a subset-sum
//! problem, labels cost a hundred times more than table cells. A road then shifts a stretch of one
//! row into another, which the compiler does in vector lanes. Cities are swept in the corridor's
//! order until nothing changes: once if all roads run upwards, and at worst once for each city.
//! A sweep costs O(R · K).

use std::ops::Range;

use multiversion::multiversion;

use super::bounds::Bounds;
use super::graph::{Graph, Link, Path};
use crate::OutOfBudget;
use crate::paths::meter::Table;

/// The largest table to try: 512 MiB.
const MOST_CELLS: u64 = 1 << 27;

/// Labels get one extension for this many cells that a sweep might touch. By measurement, that is
/// a fraction of the time that the sweep then takes.
const CELLS_PER_EXTENSION: u64 = 4096;

/// Clearing and scanning a city's row costs about as much as shifting it along this many roads.
const ROADS_PER_CITY: usize = 32;

/// How many extensions labels should get before the table is the better bet, if it ever is.
pub(super) fn break_even(graph: &Graph, max_toll: u64, to_beat: u64) -> Option<u64> {
    let width = max_toll + 1;
    let fits = width.saturating_mul(graph.cities() as u64) <= MOST_CELLS && to_beat < 1 << 31;
    let rows = (graph.roads() + ROADS_PER_CITY * graph.cities()) as u64;
    fits.then(|| width * rows / CELLS_PER_EXTENSION)
}

pub(super) struct TollTable<'a, 'm> {
    graph: &'a Graph<'m>,
    bounds: &'a Bounds<'m>,
    /// `rows[city][toll]` is the length of a walk that pays just that toll, or else `to_beat`.
    rows: Table<'m, Table<'m, u32>>,
    /// The stretch of each row that has changed since it was last passed on.
    changed: Table<'m, Option<Range<usize>>>,
    to_beat: u32,
}

impl<'a, 'm> TollTable<'a, 'm> {
    /// An empty table. [`break_even`] must have allowed it.
    pub fn new(
        graph: &'a Graph<'m>,
        bounds: &'a Bounds<'m>,
        to_beat: u64,
    ) -> Result<Self, OutOfBudget> {
        let (meter, to_beat) = (graph.meter, to_beat as u32);
        let mut rows = meter.table();
        for city in 0..graph.cities() as u32 {
            let width = bounds
                .toll_allowed(city)
                .map_or(0, |toll| toll as usize + 1);
            meter.work(width)?;
            rows.push(meter.filled(width, to_beat)?)?;
        }
        Ok(Self {
            graph,
            bounds,
            rows,
            changed: meter.filled(graph.cities(), None)?,
            to_beat,
        })
    }

    /// The optimal path, if it is shorter than `to_beat`.
    pub fn solve(mut self) -> Result<Option<Path>, OutOfBudget> {
        let start = self.graph.start as usize;
        if let Some(cell) = self.rows[start].first_mut() {
            *cell = 0;
            self.changed[start] = Some(0..1);
        }
        while self.changed.iter().any(Option::is_some) {
            for city in 0..self.graph.cities() {
                if let Some(changed) = self.changed[city].take() {
                    self.pass_on(city as u32, changed)?;
                }
            }
        }
        let arrivals = self.rows[self.graph.goal as usize].iter().zip(0..);
        match arrivals.min().filter(|&(&length, _)| length < self.to_beat) {
            Some((_, toll)) => self.trace(toll).map(Some),
            None => Ok(None),
        }
    }

    /// Extends the useful part of a changed stretch along every road that leaves `city`.
    fn pass_on(&mut self, city: u32, changed: Range<usize>) -> Result<(), OutOfBudget> {
        self.graph.meter.work(changed.end)?;
        let Some(useful) = self.useful(city, changed) else {
            return Ok(());
        };
        for link in self.graph.leaving[city]
            .iter()
            .filter(|link| link.length < self.to_beat)
        {
            self.graph.meter.work(1 + useful.len() / 64)?;
            let [from, to] = (self
                .rows
                .get_disjoint_mut([city as usize, link.city as usize]))
            .expect("the graph has no loops");
            let first = useful
                .start
                .saturating_add(link.toll as usize)
                .min(to.len());
            let end = (first + useful.len()).min(to.len());
            if lower(&mut to[first..end], &from[useful.clone()], link.length) {
                let changed = self.changed[link.city as usize].get_or_insert(first..end);
                *changed = changed.start.min(first)..changed.end.max(end);
            }
        }
        Ok(())
    }

    /// Trims a stretch to end in cells that beat all cheaper ones and pass the bounds.
    fn useful(&self, city: u32, stretch: Range<usize>) -> Option<Range<usize>> {
        let row = &self.rows[city as usize];
        let hopeful = |&toll: &usize| {
            let (length, to_beat) = (row[toll].into(), self.to_beat.into());
            self.bounds
                .final_length(city, length, toll as u64, to_beat)
                .is_some()
        };
        let cheaper = least(&row[..stretch.start]);
        let first = stretch
            .clone()
            .filter(|&toll| row[toll] < cheaper)
            .find(hopeful)?;
        let shortest = least(&row[first..stretch.end]);
        let last = (first..stretch.end).find(|&toll| row[toll] == shortest)?;
        Some(first..(first..=last).rfind(hopeful)? + 1)
    }

    /// Walks back from the goal's cheapest shortest cell over links that account for each cell.
    /// The search is depth first only to find its way out of cycles of zero length and zero toll.
    fn trace(&self, mut toll: usize) -> Result<Path, OutOfBudget> {
        let graph = self.graph;
        let mut seen = graph.meter.filled(graph.cities(), false)?;
        let mut trail: Table<Link> = graph.meter.table();
        let mut city = graph.goal;
        while city != graph.start {
            seen[city as usize] = true;
            let accounts = |link: &&Link| {
                let before = toll.checked_sub(link.toll as usize);
                let length = before.and_then(|toll| self.rows[link.city as usize].get(toll));
                length.and_then(|length| length.checked_add(link.length))
                    == Some(self.rows[city as usize][toll])
            };
            let mut unseen = graph.entering[city]
                .iter()
                .filter(|link| !seen[link.city as usize]);
            if let Some(&link) = unseen.find(accounts) {
                toll -= link.toll as usize;
                trail.push(link)?;
            } else {
                toll += trail
                    .pop()
                    .expect("a filled cell leads back to the start")
                    .toll as usize;
            }
            city = trail.last().map_or(graph.goal, |link| link.city);
        }
        Path::along(trail.iter().rev().copied())
    }
}

/// Lowers each cell of `to` to its counterpart in `from` plus `length`. Says whether any fell.
#[multiversion(targets("x86_64+avx2"))]
fn lower(to: &mut [u32], from: &[u32], length: u32) -> bool {
    let mut fallen = 0;
    for (cell, &before) in to.iter_mut().zip(from) {
        let lowered = (*cell).min(before + length);
        fallen |= *cell ^ lowered;
        *cell = lowered;
    }
    fallen != 0
}

#[multiversion(targets("x86_64+avx2"))]
fn least(cells: &[u32]) -> u32 {
    // A `fold` would be compiled outside this function, without its vector instructions.
    let mut least = u32::MAX;
    for &cell in cells {
        least = least.min(cell);
    }
    least
}
