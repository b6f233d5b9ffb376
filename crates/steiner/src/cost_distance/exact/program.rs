//! The Dreyfus-Wagner program on the Hanan grid, over only the subsets that the allowance lets through.
//!
//! The table of a set holds, for each grid point, the least cost of a subtree that hangs from there and
//! reaches the set. It comes from the sums of the tables of the set's two parts, spread over the grid by
//! a wire that carries the set's weight. A set whose table is over its allowance everywhere is dropped,
//! and two sets are only joined where both are within theirs.

use std::array;

use multiversion::multiversion;
use tenfold_core::OutOfBudget;

use super::MAX_TERMINALS;
use super::grid::{self, Axis, Lane, PricedAxis, Table};
use super::pruning::{Allowance, Set};
use super::sets::{Kept, Sets};
use crate::Point;
use crate::cost_distance::problem::{Cost, Problem, corners};
use crate::cost_distance::topology::{ROOT, Topology};

/// The most memory that tables and pairs may fill. Twelve terminals need under a third of it.
pub(super) const MAX_BYTES: usize = 32 << 20;

/// The bytes of tables that are added in a step of work.
const BYTES_PER_STEP: usize = 32 << 10;

/// Making a table takes as long as adding this many.
const ADDITIONS_PER_TABLE: usize = 8;

/// Work is counted, and the limits are checked, after this many steps.
const STEPS_PER_CHECK: usize = 16;

/// There is room for this many entries from the start, so that the tables seldom move off the cache lines.
const ALIGNED_ENTRIES: usize = 1 << 14;
const CACHE_LINE: usize = 64;

/// Counts steps of work, and fails if the search must end.
pub(super) type Pace<'a> = &'a dyn Fn(u64) -> Result<(), OutOfBudget>;

/// Memory that serves one problem after another.
#[derive(Default)]
pub(super) struct Program {
    sets: Sets,
    narrow: Vec<i32>,
    wide: Vec<i64>,
    widest: Vec<i128>,
}

impl Program {
    /// Gives `tree` the places and links of an optimal one and returns true, if the optimum is within
    /// the allowance. The tree is not measured. The terminals must be distinct, and at least two.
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
        let edge = prices.wire(low, high) + 2 * weight.max(1) * Cost::from(low.distance(high));
        // Entries are capped just above the total, and no sum has more than two of them and a wire.
        let forest: Cost = allowance.edge_prices.iter().sum();
        let largest = (2 * allowance.total() + 2 + edge).max(forest + allowance.gap);
        let bits = largest.max(prices.x).max(prices.y).ilog2() + 2;
        let lines = columns.count.max(rows.count);
        let (input, sets) = (&Input { problem, allowance, columns, rows, pace }, &mut self.sets);
        match (bits, lines) {
            (..=32, ..=5) => vectorised::<_, 8, 5>(input, sets, &mut self.narrow, tree),
            (..=32, ..=10) => vectorised::<_, 16, 10>(input, sets, &mut self.narrow, tree),
            (..=64, ..=5) => vectorised::<_, 8, 5>(input, sets, &mut self.wide, tree),
            (..=64, ..=10) => vectorised::<_, 12, 10>(input, sets, &mut self.wide, tree),
            (..=64, _) => plain::<_, 16, 16>(input, sets, &mut self.wide, tree),
            (_, ..=10) => plain::<_, 10, 10>(input, sets, &mut self.widest, tree),
            _ => plain::<_, 16, 16>(input, sets, &mut self.widest, tree),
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

#[multiversion(targets(
    "x86_64+avx512f+avx512vl+avx512bw+avx512dq+bmi1+bmi2+lzcnt",
    "x86_64+avx2+bmi1+bmi2+lzcnt"
))]
fn vectorised<L: Lane, const W: usize, const H: usize>(
    input: &Input,
    sets: &mut Sets,
    tables: &mut Vec<L>,
    tree: &mut Topology,
) -> Result<bool, OutOfBudget> {
    Search::<L, W, H>::new(input, sets, tables).solve(tree)
}

/// For the rare shapes, which are not worth the code for each kind of processor.
#[inline(never)]
fn plain<L: Lane, const W: usize, const H: usize>(
    input: &Input,
    sets: &mut Sets,
    tables: &mut Vec<L>,
    tree: &mut Topology,
) -> Result<bool, OutOfBudget> {
    Search::<L, W, H>::new(input, sets, tables).solve(tree)
}

#[derive(Clone, Copy, Default)]
struct Place {
    row: usize,
    column: usize,
}

struct Search<'a, L, const W: usize, const H: usize> {
    input: &'a Input<'a>,
    sets: &'a mut Sets,
    /// Those of the kept sets, and perhaps more from an earlier search.
    tables: &'a mut Vec<L>,
    /// Where the first table starts, so that its rows lie on cache lines.
    start: usize,
    columns: PricedAxis<'a, L, W>,
    rows: PricedAxis<'a, L, H>,
    weights: [L; MAX_TERMINALS],
    edge_prices: [L; MAX_TERMINALS],
    /// Just above the total. Any such cost is as bad as any other, and this one cannot overflow.
    too_much: L,
    /// The additions of tables that are not counted yet.
    additions: usize,
}

impl<'a, L: Lane, const W: usize, const H: usize> Search<'a, L, W, H> {
    #[inline(always)]
    fn new(input: &'a Input<'a>, sets: &'a mut Sets, tables: &'a mut Vec<L>) -> Self {
        let Problem { terminals, prices, .. } = input.problem;
        let weight = |sink: usize| terminals.get(sink + 1).map_or(0, |terminal| terminal.weight);
        sets.reset(terminals.len() - 1);
        tables.reserve(ALIGNED_ENTRIES.saturating_sub(tables.len()));
        let start = tables.as_ptr().align_offset(CACHE_LINE) % CACHE_LINE;
        Self {
            input,
            sets,
            tables,
            start,
            columns: PricedAxis::new(&input.columns, prices.x),
            rows: PricedAxis::new(&input.rows, prices.y),
            weights: array::from_fn(|sink| L::of(weight(sink))),
            edge_prices: input.allowance.edge_prices.map(L::of),
            too_much: L::of(input.allowance.total() + 1),
            additions: 0,
        }
    }

    #[inline(always)]
    fn solve(&mut self, tree: &mut Topology) -> Result<bool, OutOfBudget> {
        let (table_bytes, mut set) = (size_of::<Table<L, W, H>>(), 0);
        while let Some(next) = self.sets.after(set) {
            set = next;
            self.tabulate(set);
            if self.additions * table_bytes >= STEPS_PER_CHECK * BYTES_PER_STEP {
                (self.input.pace)((self.additions * table_bytes / BYTES_PER_STEP) as u64)?;
                self.additions = 0;
                if self.sets.kept.len() * table_bytes + self.sets.bytes() > MAX_BYTES {
                    return Err(OutOfBudget::Memory);
                }
            }
        }
        // The answer stands even if the run has just ended.
        let _ = (self.input.pace)((self.additions * table_bytes).div_ceil(BYTES_PER_STEP) as u64);
        let (sinks, root) = (self.input.problem.terminals.len() - 1, self.place_of(0));
        let is_whole = |kept: &Kept| kept.set.count_ones() as usize == sinks;
        let found = self.sets.kept.last().is_some_and(is_whole)
            && self.table(self.sets.kept.len() - 1)[root.row][root.column] < self.too_much;
        if found {
            self.trace(tree);
        }
        Ok(found)
    }

    #[inline(always)]
    fn place_of(&self, terminal: usize) -> Place {
        let Input { rows, columns, .. } = self.input;
        Place { row: rows.line_of[terminal].into(), column: columns.line_of[terminal].into() }
    }

    #[inline(always)]
    fn table(&self, kept: usize) -> &Table<L, W, H> {
        let entries = &self.tables[self.start + kept * W * H..][..W * H];
        &entries.as_chunks().0.as_chunks().0[0]
    }

    #[inline(always)]
    fn weight(&self, set: Set) -> L {
        let mut weight = L::default();
        for sink in 0..MAX_TERMINALS {
            weight = weight + if set & 1 << sink == 0 { L::default() } else { self.weights[sink] };
        }
        weight
    }

    /// The gap, and the price of the forest that links a set to the other terminals.
    #[inline(always)]
    fn allowance(&self, set: Set) -> L {
        let Allowance { sides, gap, .. } = self.input.allowance;
        let mut forest = L::of(*gap);
        for edge in 0..MAX_TERMINALS {
            let is_needed = (sides[0][edge] & !set).min(sides[1][edge] & !set) == 0;
            forest = forest + if is_needed { self.edge_prices[edge] } else { L::default() };
        }
        forest
    }

    /// The least cost of a subtree for `set` that forks at each point.
    #[inline(always)]
    fn forks(&mut self, set: Set) -> Table<L, W, H> {
        let (mut sums, mut pairs) = ([[self.too_much; W]; H], 0);
        for [a, b] in self.sets.pairs_of(set) {
            grid::add(&mut sums, [self.table(a), self.table(b)]);
            pairs += 1;
        }
        self.additions += pairs;
        sums
    }

    /// Makes the table of a set, and keeps it unless it is over its allowance everywhere.
    #[inline(always)]
    fn tabulate(&mut self, set: Set) {
        let mut forks = self.forks(set);
        if set.is_power_of_two() {
            let Place { row, column } = self.place_of(set.trailing_zeros() as usize + 1);
            forks[row][column] = L::default();
        }
        // The rest of the tree spans the box of the other terminals, and leads from there to the subtree.
        let ((width, across), (height, along)) =
            (self.columns.outside(set), self.rows.outside(set));
        let allowance = self.allowance(set).min(self.too_much - L::of(1) - width - height);
        let in_grid = u16::MAX >> (16 - self.input.columns.count);
        let columns = grid::within(&forks, (&across, &along), allowance).columns & in_grid;
        if columns == 0 {
            return;
        }
        let (weight, mut table) = (self.weight(set), [[self.too_much; W]; H]);
        grid::spread(
            &mut table,
            (&forks, columns),
            (&self.columns.wires(weight), &self.rows.wires(weight)),
        );
        let first = self.start + self.sets.kept.len() * W * H;
        if self.tables.len() < first + W * H {
            self.tables.resize(first + W * H, L::default());
        }
        self.tables[first..][..W * H].copy_from_slice(table.as_flattened());
        self.sets.keep(Kept { set, region: grid::within(&table, (&across, &along), allowance) });
        self.additions += ADDITIONS_PER_TABLE;
    }

    /// Follows the tables down from the root, and builds the tree that they price.
    #[inline(always)]
    fn trace(&mut self, tree: &mut Topology) {
        let Input { problem, rows, columns, .. } = self.input;
        tree.reset(problem);
        // The Steiner points in their order, each with its kept set and its parent's place.
        let mut steiner_points = [(0, Place::default()); MAX_TERMINALS];
        let add =
            |kept: usize, parent: Place, sets: &Sets, points: &mut [_], tree: &mut Topology| {
                let set = sets.kept[kept].set;
                if set.is_power_of_two() {
                    return set.trailing_zeros() + 1;
                }
                points[tree.nodes.len() - problem.terminals.len()] = (kept, parent);
                tree.nodes.push(tree[ROOT]);
                tree.nodes.len() as u32 - 1
            };
        let top =
            add(self.sets.kept.len() - 1, self.place_of(0), self.sets, &mut steiner_points, tree);
        tree.adopt(ROOT, [top; 2]);
        for (index, node) in (tree.terminals..2 * tree.terminals - 2).enumerate() {
            let (kept, parent) = steiner_points[index];
            let (fork, parts) = self.split(kept, parent);
            let children = parts.map(|part| add(part, fork, self.sets, &mut steiner_points, tree));
            tree[node].at = Point::new(columns.lines[fork.column], rows.lines[fork.row]);
            tree.adopt(node, children);
        }
    }

    /// Where the best subtree of a kept set forks if it hangs from `parent`, and into which parts.
    #[inline(always)]
    fn split(&mut self, kept: usize, parent: Place) -> (Place, [usize; 2]) {
        let (set, cost) = (self.sets.kept[kept].set, self.table(kept)[parent.row][parent.column]);
        let (forks, weight) = (self.forks(set), self.weight(set));
        let across = self.columns.wires(weight).down_from(parent.column);
        let along = self.rows.wires(weight).down_from(parent.row);
        let row = grid::within(&forks, (&across, &along), cost).rows.trailing_zeros() as usize;
        let column =
            (0..W).find(|&column| forks[row][column] + across[column] + along[row] <= cost);
        let column = column.expect("the row has a fork of that cost");
        let cost = |part: usize| self.table(part)[row][column];
        let parts = self.sets.pairs_of(set).find(|&[a, b]| cost(a) + cost(b) == forks[row][column]);
        (Place { row, column }, parts.expect("a fork is the sum of a pair"))
    }
}
