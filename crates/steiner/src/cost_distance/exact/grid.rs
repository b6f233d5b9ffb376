//! The Hanan grid of a problem, and the integers in which the program prices its points.

use std::ops::{Add, Mul, Sub};

use super::MAX_TERMINALS;
use crate::cost_distance::problem::Cost;

/// An integer for costs. The narrower it is, the more of them a vector instruction takes.
pub(super) trait Lane:
    Copy + Default + Ord + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    /// Above every cost.
    const INFINITE: Self;

    /// A cost that is known to fit.
    fn of(cost: Cost) -> Self;
}

macro_rules! lanes {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            const INFINITE: Self = Self::MAX;

            #[inline]
            fn of(cost: Cost) -> Self {
                cost as Self
            }
        }
    )*};
}

lanes!(i32, i64, i128);

/// The grid lines along one axis.
pub(super) struct Axis {
    /// The coordinates in ascending order. The last fills the rest of the array.
    pub(super) lines: [i32; MAX_TERMINALS],
    pub(super) count: usize,
    /// The line of each terminal.
    pub(super) line_of: [u8; MAX_TERMINALS],
}

impl Axis {
    pub(super) fn new(coordinates: impl ExactSizeIterator<Item = i32>) -> Self {
        let mut keys = [0; MAX_TERMINALS];
        let keys = &mut keys[..coordinates.len()];
        for ((key, coordinate), terminal) in keys.iter_mut().zip(coordinates).zip(0..) {
            *key = i64::from(coordinate) << 8 | terminal;
        }
        keys.sort_unstable();
        let last = (keys[keys.len() - 1] >> 8) as i32;
        let mut axis = Self { lines: [last; MAX_TERMINALS], count: 0, line_of: [0; MAX_TERMINALS] };
        let mut previous = i64::MIN;
        for &mut key in keys {
            axis.count += usize::from(key >> 8 != previous);
            previous = key >> 8;
            axis.lines[axis.count - 1] = previous as i32;
            axis.line_of[usize::from(key as u8)] = axis.count as u8 - 1;
        }
        axis
    }

    /// The length of a wire from the line `parent` to the line `child`, and the detour that it adds
    /// to each path through it.
    #[inline]
    pub(super) fn wire(&self, parent: usize, child: usize) -> [Cost; 2] {
        let [root, parent, child] =
            [self.line_of[0].into(), parent, child].map(|it| self.lines[it]);
        let length = i64::from(parent.abs_diff(child));
        let detour = i64::from(root.abs_diff(parent)) + length - i64::from(root.abs_diff(child));
        [length.into(), detour.into()]
    }
}
