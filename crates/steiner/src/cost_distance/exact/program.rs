//! The Dreyfus-Wagner program on the Hanan grid, over only the subsets that the allowance lets through.
//!
//! The *table* of a set holds, for each grid point, the least cost of a subtree that hangs from there
//! and reaches the set. It comes from the sums of the tables of the set's two parts, spread over the
//! grid by a wire that carries the set's weight. A set whose table is over its allowance everywhere is
//! dropped, and two sets are only joined where both are within theirs.
#![allow(
    clippy::inline_always,
    reason = "only what is inlined gets the instructions chosen at run time"
)]
#![allow(clippy::needless_range_loop, reason = "a loop over lanes indexes several arrays alike")]

use std::array;
use std::ops::Range;

use multiversion::multiversion;
use tenfold_core::OutOfBudget;

use super::MAX_TERMINALS;
use super::grid::{Axis, Lane};
use super::pruning::{Allowance, Set};
use crate::Point;
use crate::cost_distance::problem::{Cost, Problem, corners};
use crate::cost_distance::topology::Topology;

/// The most memory that tables and pairs may fill. Twelve terminals need under a quarter of it.
pub(super) const MAX_BYTES: usize = 32 << 20;

/// The rows of tables that are added or spread in a step of work.
const ROWS_PER_STEP: usize = 400;

/// Work is counted, and the limits are checked, after this many steps.
const STEPS_PER_CHECK: usize = 16;

/// Ends a list of pairs.
const END: u32 = u32::MAX;

/// Counts steps of work, and fails if the search must end.
pub(super) type Pace<'a> = &'a dyn Fn(u64) -> Result<(), OutOfBudget>;

/// The rows and the columns in which a table is within its allowance, as bits.
#[derive(Clone, Copy)]
struct Region {
    rows: u16,
    columns: u16,
}

/// The range from the lowest bit to the highest.
#[inline(always)]
fn span(bits: u16) -> Range<usize> {
    bits.trailing_zeros() as usize..(u16::BITS - bits.leading_zeros()) as usize
}

/// A set that has a table.
#[derive(Clone, Copy)]
struct Kept {
    set: Set,
    region: Region,
}

/// Two kept sets that make up a larger one.
#[derive(Clone, Copy)]
struct Pair {
    parts: [u16; 2],
    /// The rows in which they can join.
    rows: u16,
    next: u32,
}

/// Which sets are kept, and which can be made of them.
#[derive(Default)]
struct Sets {
    kept: Vec<Kept>,
    /// For each 64 kept sets and each terminal, a bit for those that hold it.
    holding: Vec<[u64; MAX_TERMINALS]>,
    /// A bit for each set that has a pair, or is a single terminal.
    waiting: Vec<u64>,
    /// The first pair of each such set.
    first_pair: Vec<u32>,
    pairs: Vec<Pair>,
}

impl Sets {
    fn reset(&mut self, sinks: usize) {
        self.kept.clear();
        self.holding.clear();
        self.pairs.clear();
        self.waiting.clear();
        self.waiting.resize((1_usize << sinks).div_ceil(64), 0);
        self.first_pair.resize(self.first_pair.len().max(1 << sinks), END);
        for single in (0..sinks).map(|sink| 1_usize << sink) {
            self.waiting[single / 64] |= 1 << (single % 64);
        }
    }

    /// Keeps a set, and pairs it with each earlier one that it can join.
    #[inline(always)]
    fn keep(&mut self, new: Kept) {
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
            while apart != 0 {
                let other = 64 * word + apart.trailing_zeros() as usize;
                apart &= apart - 1;
                let Kept { set, region } = self.kept[other];
                let rows = region.rows & new.region.rows;
                if rows != 0 && region.columns & new.region.columns != 0 {
                    let union = usize::from(set | new.set);
                    let (waiting, bit) = (&mut self.waiting[union / 64], 1 << (union % 64));
                    let next = if *waiting & bit == 0 { END } else { self.first_pair[union] };
                    *waiting |= bit;
                    self.first_pair[union] = self.pairs.len() as u32;
                    self.pairs.push(Pair { parts: [index as u16, other as u16], rows, next });
                }
            }
        }
    }

    /// The least set above `last` that waits. All its parts are less than it.
    #[inline(always)]
    fn after(&self, last: Set) -> Option<Set> {
        let mut word = usize::from(last) / 64;
        let mut bits = self.waiting[word] & (u64::MAX << 1) << (last % 64);
        while bits == 0 {
            word += 1;
            bits = *self.waiting.get(word)?;
        }
        Some((64 * word) as Set + bits.trailing_zeros() as Set)
    }

    #[inline(always)]
    fn pairs_of(&self, set: Set) -> impl Iterator<Item = &Pair> {
        let first = self.pairs.get(self.first_pair[usize::from(set)] as usize);
        std::iter::successors(first, |pair| self.pairs.get(pair.next as usize))
    }
}

/// Memory that serves one problem after another.
#[derive(Default)]
pub(super) struct Program {
    sets: Sets,
    narrow: Vec<i32>,
    wide: Vec<i64>,
    widest: Vec<i128>,
}

impl Program {
    /// Makes `tree` optimal and returns true, if the optimum is within the allowance. The terminals must
    /// be distinct, and at least two.
    pub(super) fn run(
        &mut self,
        problem: &Problem,
        allowance: &Allowance,
        tree: &mut Topology,
        pace: Pace,
    ) -> Result<bool, OutOfBudget> {
        let Problem { terminals, prices, .. } = problem;
        let columns = Axis::new(terminals.iter().map(|terminal| terminal.at.x));
        let rows = Axis::new(terminals.iter().map(|terminal| terminal.at.y));
        let [low, high] = corners(terminals.iter().map(|terminal| terminal.at));
        let weight: Cost = terminals[1..].iter().map(|terminal| terminal.weight).sum();
        let edge = prices.wire(low, high) + 2 * weight * Cost::from(low.distance(high));
        // Entries are capped just above the total, and the next one is two of them and a wire.
        let forest: Cost = allowance.edge_prices.iter().sum();
        let largest = (2 * allowance.total() + 2 + edge).max(forest + allowance.gap);
        let largest = largest.max(prices.x).max(prices.y);
        let input = Input { problem, allowance, columns, rows, pace };
        let sets = &mut self.sets;
        match (i32::try_from(largest).is_ok(), i64::try_from(largest).is_ok(), input.columns.count)
        {
            (true, _, ..=8) => solve::<_, 8>(&input, sets, &mut self.narrow, tree),
            (true, _, _) => solve::<_, 16>(&input, sets, &mut self.narrow, tree),
            (_, true, ..=8) => solve::<_, 8>(&input, sets, &mut self.wide, tree),
            (_, true, _) => solve::<_, 16>(&input, sets, &mut self.wide, tree),
            _ => solve::<_, 16>(&input, sets, &mut self.widest, tree),
        }
    }
}

struct Input<'a> {
    problem: &'a Problem,
    allowance: &'a Allowance,
    columns: Axis,
    rows: Axis,
    pace: Pace<'a>,
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt"))]
fn solve<L: Lane, const W: usize>(
    input: &Input,
    sets: &mut Sets,
    tables: &mut Vec<L>,
    tree: &mut Topology,
) -> Result<bool, OutOfBudget> {
    let sinks = input.problem.terminals.len() - 1;
    tables.clear();
    let mut search = Search::<L, W>::new(input, sets, tables);
    search.sets.reset(sinks);
    let mut set = 0;
    while let Some(next) = search.sets.after(set) {
        set = next;
        search.tabulate(set);
        if size_of_val(&search.tables[..]) + size_of_val(&search.sets.pairs[..]) > MAX_BYTES {
            return Err(OutOfBudget::Memory);
        }
        if search.work >= STEPS_PER_CHECK * ROWS_PER_STEP {
            (input.pace)((std::mem::take(&mut search.work) / ROWS_PER_STEP) as u64)?;
        }
    }
    // The answer stands even if the run has just ended.
    let _ = (input.pace)(search.work.div_ceil(ROWS_PER_STEP) as u64);
    let (last, root) = (search.sets.kept.len() - 1, search.place_of(0));
    let is_whole = search.sets.kept[last].set.count_ones() as usize == sinks;
    let found =
        is_whole && search.table(last)[root.row][root.column] <= L::of(input.allowance.total());
    if found {
        tree.reset(input.problem);
        let top = search.trace(last, root, tree);
        tree.finish(Some(top));
    }
    Ok(found)
}

#[derive(Clone, Copy)]
struct Place {
    row: usize,
    column: usize,
}

/// The price of a wire, and the detour that it adds to each path through it.
#[derive(Clone, Copy)]
struct Wire<T> {
    price: T,
    detour: T,
}

struct Search<'a, L, const W: usize> {
    input: &'a Input<'a>,
    sets: &'a mut Sets,
    /// The rows of the kept sets' tables. Lanes past the last column repeat it.
    tables: &'a mut Vec<L>,
    weights: [L; MAX_TERMINALS],
    edge_prices: [L; MAX_TERMINALS],
    /// By the child's column, the wires from a parent in each column.
    across: [Wire<[L; W]>; W],
    /// By the lower row, the wires between two neighbouring rows: with the parent above, and below.
    along: [[Wire<L>; 2]; MAX_TERMINALS],
    /// The least sums of the pairs of one set.
    sums: [[L; W]; MAX_TERMINALS],
    work: usize,
}

impl<'a, L: Lane, const W: usize> Search<'a, L, W> {
    #[inline(always)]
    fn new(input: &'a Input<'a>, sets: &'a mut Sets, tables: &'a mut Vec<L>) -> Self {
        let Input { problem: Problem { terminals, prices, .. }, columns, rows, .. } = input;
        let zero = L::default();
        let offsets: [L; W] =
            array::from_fn(|it| L::of(columns.lines[it].abs_diff(columns.lines[0]).into()));
        let gap = |a: L, b: L| a.max(b) - a.min(b);
        let (root, price) = (offsets[usize::from(columns.line_of[0])], L::of(prices.x));
        let mut across = [Wire { price: [zero; W], detour: [zero; W] }; W];
        for (wires, &child) in across.iter_mut().zip(&offsets).take(columns.count) {
            for (lane, &parent) in offsets.iter().enumerate() {
                wires.price[lane] = price * gap(parent, child);
                wires.detour[lane] = gap(root, parent) + gap(parent, child) - gap(root, child);
            }
        }
        let mut along = [[Wire { price: zero, detour: zero }; 2]; MAX_TERMINALS];
        for row in 0..rows.count - 1 {
            along[row] =
                [rows.wire(row + 1, row), rows.wire(row, row + 1)].map(|[length, detour]| Wire {
                    price: L::of(prices.y * length),
                    detour: L::of(detour),
                });
        }
        let weights =
            array::from_fn(|sink| terminals.get(sink + 1).map_or(zero, |it| L::of(it.weight)));
        let edge_prices = input.allowance.edge_prices.map(L::of);
        let sums = [[zero; W]; MAX_TERMINALS];
        Self { input, sets, tables, weights, edge_prices, across, along, sums, work: 0 }
    }

    #[inline(always)]
    fn place_of(&self, terminal: usize) -> Place {
        let Input { rows, columns, .. } = self.input;
        Place { row: rows.line_of[terminal].into(), column: columns.line_of[terminal].into() }
    }

    #[inline(always)]
    fn table(&self, kept: usize) -> &[[L; W]] {
        let rows = self.input.rows.count;
        &self.tables.as_chunks().0[kept * rows..][..rows]
    }

    #[inline(always)]
    fn weight(&self, set: Set) -> L {
        let part =
            |sink: usize| if set >> sink & 1 == 1 { self.weights[sink] } else { L::default() };
        (0..MAX_TERMINALS).fold(L::default(), |sum, sink| sum + part(sink))
    }

    #[inline(always)]
    fn allowance(&self, set: Set) -> L {
        let Allowance { sides, gap, .. } = self.input.allowance;
        let mut forest = L::default();
        for edge in 0..MAX_TERMINALS {
            let is_needed = (sides[0][edge] & !set).min(sides[1][edge] & !set) == 0;
            forest = forest + if is_needed { self.edge_prices[edge] } else { L::default() };
        }
        (forest + L::of(*gap)).min(L::of(self.input.allowance.total()))
    }

    /// Works out the least cost of a subtree for `set` that forks at each point, in the rows returned.
    #[inline(always)]
    fn sum_pairs(&mut self, set: Set) -> Range<usize> {
        let rows = self.input.rows.count;
        let (tables, _) = self.tables.as_chunks::<W>();
        self.sums[..rows].fill([L::INFINITE; W]);
        let mut filled = 0;
        for pair in self.sets.pairs_of(set) {
            filled |= pair.rows;
            let [a, b] = pair.parts.map(|part| &tables[usize::from(part) * rows..][..rows]);
            for ((sums, a), b) in self.sums.iter_mut().zip(a).zip(b) {
                *sums = array::from_fn(|lane| sums[lane].min(a[lane] + b[lane]));
            }
            self.work += rows;
        }
        span(filled)
    }

    /// Makes the table of a set, and keeps it unless it is over its allowance everywhere.
    #[inline(always)]
    fn tabulate(&mut self, set: Set) {
        let allowance = self.allowance(set);
        let forks = if set.is_power_of_two() {
            let Place { row, column } = self.place_of(set.trailing_zeros() as usize + 1);
            self.sums[row][column] = L::default();
            Region { rows: 1 << row, columns: 1 << column }
        } else {
            let rows = self.sum_pairs(set);
            self.region(&self.sums, rows, allowance)
        };
        if forks.rows != 0 {
            self.spread(forks, self.weight(set));
            let table = self.table(self.sets.kept.len());
            let region = self.region(table, 0..table.len(), allowance);
            self.sets.keep(Kept { set, region });
        }
    }

    #[inline(always)]
    fn region(&self, table: &[[L; W]], rows: Range<usize>, allowance: L) -> Region {
        let mut region = Region { rows: 0, columns: 0 };
        for row in rows {
            let mut within = 0;
            for lane in 0..W {
                within |= u16::from(table[row][lane] <= allowance) << lane;
            }
            region.rows |= u16::from(within != 0) << row;
            region.columns |= within;
        }
        region.columns &= u16::MAX >> (16 - self.input.columns.count);
        region
    }

    /// Writes the next table: the cheapest wire from each point to one of the `forks`, and on from there.
    #[inline(always)]
    fn spread(&mut self, forks: Region, weight: L) {
        let (rows, index) = (self.input.rows.count, self.sets.kept.len());
        // Any cost over the total is as bad as any other, and this one cannot overflow.
        self.tables.resize((index + 1) * rows * W, L::of(self.input.allowance.total() + 1));
        let table = &mut self.tables.as_chunks_mut::<W>().0[index * rows..][..rows];
        for column in span(forks.columns) {
            let Wire { price, detour } = &self.across[column];
            let wires: [L; W] = array::from_fn(|lane| price[lane] + weight * detour[lane]);
            for row in span(forks.rows) {
                let fork = self.sums[row][column];
                table[row] = array::from_fn(|lane| table[row][lane].min(fork + wires[lane]));
            }
        }
        let mut extend = |parent: usize, child: usize, wire: Wire<L>| {
            let (wire, below) = (wire.price + weight * wire.detour, table[child]);
            table[parent] = array::from_fn(|lane| table[parent][lane].min(below[lane] + wire));
        };
        for row in 0..rows - 1 {
            extend(row + 1, row, self.along[row][0]);
        }
        for row in (0..rows - 1).rev() {
            extend(row, row + 1, self.along[row][1]);
        }
        self.work += 8 * rows + span(forks.rows).len() * span(forks.columns).len();
    }

    /// Adds the subtree of a kept set that hangs from `parent` to `tree`, and returns its top.
    fn trace(&mut self, kept: usize, parent: Place, tree: &mut Topology) -> u32 {
        let Kept { set, region } = self.sets.kept[kept];
        if set.is_power_of_two() {
            return set.trailing_zeros() + 1;
        }
        let Input { problem, rows, columns, .. } = self.input;
        let (cost, weight) = (self.table(kept)[parent.row][parent.column], self.weight(set));
        self.sum_pairs(set);
        let fork = span(region.rows).find_map(|row| {
            let [length, detour] = rows.wire(parent.row, row);
            let left = cost - L::of(problem.prices.y * length) - weight * L::of(detour);
            let column = span(region.columns).find(|&column| {
                let Wire { price, detour } = &self.across[column];
                self.sums[row][column]
                    == left - price[parent.column] - weight * detour[parent.column]
            });
            column.map(|column| Place { row, column })
        });
        let fork = fork.expect("a cost within the allowance comes from a fork");
        let cost = |part: u16| self.table(part.into())[fork.row][fork.column];
        let pairs = self.sets.pairs_of(set).map(|pair| pair.parts);
        let parts = pairs.min_by_key(|&[a, b]| cost(a) + cost(b)).expect("the set has a pair");
        let children = parts.map(|part| self.trace(part.into(), fork, tree));
        tree.join(children, Point::new(columns.lines[fork.column], rows.lines[fork.row]))
    }
}
