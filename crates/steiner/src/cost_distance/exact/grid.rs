//! The Hanan grid of a problem, and tables that hold a cost for each of its points.
//!
//! A table has a fixed shape, so that its loops unroll into vector instructions without a branch. The
//! lines past the last one repeat it. The loops over lanes are the outer ones, because the compiler
//! unrolls an inner loop and vectorises the one around it.

use std::array;
use std::ops::{Add, Mul, Sub};

use super::MAX_TERMINALS;
use super::pruning::{Set, bit};
use super::sets::Region;
use crate::cost_distance::problem::Cost;

/// An integer for costs. The narrower it is, the more of them a vector instruction takes.
pub(super) trait Lane:
    Copy + Default + Ord + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    /// A cost that is known to fit.
    fn of(cost: Cost) -> Self;
}

macro_rules! lanes {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            #[inline(always)]
            fn of(cost: Cost) -> Self {
                cost as Self
            }
        }
    )*};
}

lanes!(i32, i64, i128);

/// A cost for each point, in `H` rows of `W` columns.
pub(super) type Table<L, const W: usize, const H: usize> = [[L; W]; H];

/// The grid lines along one axis.
pub(super) struct Axis {
    /// The coordinates in ascending order.
    pub(super) lines: [i32; MAX_TERMINALS],
    pub(super) count: usize,
    /// The line of each terminal.
    pub(super) line_of: [u8; MAX_TERMINALS],
    /// The terminals on each line.
    on_line: [Set; MAX_TERMINALS],
}

impl Axis {
    pub(super) fn new(coordinates: impl ExactSizeIterator<Item = i32>) -> Self {
        let mut keys = [0; MAX_TERMINALS];
        let keys = &mut keys[..coordinates.len()];
        for ((key, coordinate), terminal) in keys.iter_mut().zip(coordinates).zip(0..) {
            *key = i64::from(coordinate) << 8 | terminal;
        }
        keys.sort_unstable();
        let lines = [(keys[keys.len() - 1] >> 8) as i32; MAX_TERMINALS];
        let mut axis = Self { lines, count: 0, line_of: [0; _], on_line: [0; _] };
        let mut previous = i64::MIN;
        for &mut key in keys {
            axis.count += usize::from(key >> 8 != previous);
            previous = key >> 8;
            let (line, terminal) = (axis.count - 1, usize::from(key as u8));
            axis.lines[line] = previous as i32;
            axis.line_of[terminal] = line as u8;
            axis.on_line[line] |= bit(terminal);
        }
        axis
    }

    /// The first and the last line of the terminals outside a set, among which is the root.
    #[inline(always)]
    fn extent_outside(&self, set: Set) -> [usize; 2] {
        let mut lines = 0_u16;
        for line in 0..MAX_TERMINALS {
            lines |= u16::from(self.on_line[line] & !set != 0) << line;
        }
        [lines.trailing_zeros() as usize, lines.ilog2() as usize]
    }
}

/// An axis of `N` lines, in the integers of the costs.
pub(super) struct PricedAxis<'a, L, const N: usize> {
    pub(super) axis: &'a Axis,
    /// The price of the wire from the first line to each.
    priced: [L; N],
    /// Twice the distance of each line from the root's: below it, and above it.
    below: [L; N],
    above: [L; N],
}

impl<'a, L: Lane, const N: usize> PricedAxis<'a, L, N> {
    #[inline(always)]
    pub(super) fn new(axis: &'a Axis, price: Cost) -> Self {
        let zero = L::default();
        let (mut priced, mut below, mut above) = ([zero; N], [zero; N], [zero; N]);
        let offset = |line: usize| L::of(axis.lines[line].abs_diff(axis.lines[0]).into());
        let root = offset(axis.line_of[0].into());
        for line in 0..N {
            priced[line] = L::of(price) * offset(line);
            below[line] = L::of(2) * (root - offset(line)).max(zero);
            above[line] = L::of(2) * (offset(line) - root).max(zero);
        }
        Self { axis, priced, below, above }
    }

    /// The wires that carry `weight`. Only a step towards the root makes a detour, of twice its length.
    #[inline(always)]
    pub(super) fn wires(&self, weight: L) -> Wires<L, N> {
        let mut wires = Wires { rising: self.priced, falling: self.priced };
        for line in 0..N {
            wires.rising[line] = self.priced[line] - weight * self.below[line];
            wires.falling[line] = self.priced[line] + weight * self.above[line];
        }
        wires
    }

    /// The price of the extent of the terminals outside a set, and of the way to it from each line.
    #[inline(always)]
    pub(super) fn outside(&self, set: Set) -> (L, [L; N]) {
        let [first, last] = self.axis.extent_outside(set);
        let (low, high, mut ways) = (self.priced[first], self.priced[last], self.priced);
        for way in &mut ways {
            *way = (low - *way).max(*way - high).max(L::default());
        }
        (high - low, ways)
    }
}

/// The costs of wires along one axis, as differences of two running sums.
pub(super) struct Wires<L, const N: usize> {
    /// For a child on a higher line than its parent's, and on a lower one.
    rising: [L; N],
    falling: [L; N],
}

impl<L: Lane, const N: usize> Wires<L, N> {
    #[inline(always)]
    pub(super) fn between(&self, parent: usize, child: usize) -> L {
        (self.rising[child] - self.rising[parent]).max(self.falling[parent] - self.falling[child])
    }

    /// The wire from `parent` to each line.
    #[inline(always)]
    pub(super) fn down_from(&self, parent: usize) -> [L; N] {
        array::from_fn(|child| self.between(parent, child))
    }
}

/// Lowers each entry of `sums` to the sum of those of `a` and `b`.
#[inline(always)]
pub(super) fn add<L: Lane, const W: usize, const H: usize>(
    sums: &mut Table<L, W, H>,
    [a, b]: [&Table<L, W, H>; 2],
) {
    for lane in 0..W {
        for row in 0..H {
            sums[row][lane] = sums[row][lane].min(a[row][lane] + b[row][lane]);
        }
    }
}

/// Where an entry, with the extra costs of its column and its row, is at most `limit`.
#[inline(always)]
pub(super) fn within<L: Lane, const W: usize, const H: usize>(
    table: &Table<L, W, H>,
    (columns, rows): (&[L; W], &[L; H]),
    limit: L,
) -> Region {
    let mut bits = 0;
    for lane in 0..W {
        let mut own = 0;
        for row in 0..H {
            own |= u32::from(table[row][lane] + rows[row] <= limit - columns[lane]) << row;
        }
        bits |= own | u32::from(own != 0) << (16 + lane);
    }
    Region { rows: bits as u16, columns: (bits >> 16) as u16 }
}

/// Lowers each entry of `table` to the cost of a wire from there to an entry of `forks` in one of the
/// given `columns`, plus that entry.
#[inline(always)]
pub(super) fn spread<L: Lane, const W: usize, const H: usize>(
    table: &mut Table<L, W, H>,
    (forks, mut columns): (&Table<L, W, H>, u16),
    (across, along): (&Wires<L, W>, &Wires<L, H>),
) {
    while columns != 0 {
        let column = columns.trailing_zeros() as usize % W;
        columns &= columns - 1;
        for lane in 0..W {
            let wire = across.between(lane, column);
            for row in 0..H {
                table[row][lane] = table[row][lane].min(forks[row][column] + wire);
            }
        }
    }
    for lane in 0..W {
        for row in 1..H {
            let wire = along.falling[row] - along.falling[row - 1];
            table[row][lane] = table[row][lane].min(table[row - 1][lane] + wire);
        }
        for row in 1..H {
            let (row, above) = (H - 1 - row, H - row);
            let wire = along.rising[above] - along.rising[row];
            table[row][lane] = table[row][lane].min(table[above][lane] + wire);
        }
    }
}
