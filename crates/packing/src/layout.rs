//! A packing that can be edited: which square lies on each cell.

use crate::gains::Gains;
use crate::rectangle::{Rectangle, Square};

/// Where a cell lies in the square that covers it. The side is 0 for a free cell.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Spot {
    side: u8,
    down: u8,
    right: u8,
}

/// The squares over a rectangle, which do not overlap. Those that stick out of the rectangle never change.
///
/// A free cell counts as a square of side 1 that gains nothing, so every cell has one *piece*.
#[derive(Clone)]
pub(crate) struct Layout<'a> {
    gains: &'a Gains,
    rectangle: Rectangle,
    spots: Vec<Spot>,
}

impl<'a> Layout<'a> {
    /// The memory of a layout, for each cell of its rectangle.
    pub(crate) const BYTES_PER_CELL: usize = size_of::<Spot>();

    /// The whole grid, with no squares.
    pub(crate) fn new(gains: &'a Gains) -> Self {
        let rectangle = gains.grid();
        Self { gains, spots: vec![Spot::default(); rectangle.area()], rectangle }
    }

    pub(crate) fn rectangle(&self) -> &Rectangle {
        &self.rectangle
    }

    /// A copy of the part inside a smaller rectangle.
    pub(crate) fn crop(&self, rectangle: Rectangle) -> Self {
        let spots = rectangle.cells().map(|cell| self.spots[self.rectangle.place(cell)]).collect();
        Self { gains: self.gains, rectangle, spots }
    }

    /// A copy with only the squares that cannot change.
    pub(crate) fn emptied(&self) -> Self {
        let mut layout = self.clone();
        self.squares().for_each(|square| layout.remove(square));
        layout
    }

    /// The piece that covers the top left cell of `cell`.
    pub(crate) fn over(&self, cell: Square) -> Square {
        let spot = self.spots[self.rectangle.place(cell)];
        Square {
            row: cell.row - usize::from(spot.down),
            column: cell.column - usize::from(spot.right),
            side: usize::from(spot.side.max(1)),
        }
    }

    pub(crate) fn holds(&self, piece: Square) -> bool {
        self.over(piece) == piece
    }

    /// Whether the square lies inside the rectangle, on free cells.
    pub(crate) fn has_room(&self, square: Square) -> bool {
        let is_free = |span| {
            self.spots
                .get(span)
                .is_some_and(|spots: &[Spot]| spots.iter().all(|spot| spot.side == 0))
        };
        self.rectangle.contains(square) && self.rectangle.spans(square).all(is_free)
    }

    /// The pieces inside the rectangle, in reading order.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = Square> {
        let corners = self
            .rectangle
            .cells()
            .zip(&self.spots)
            .filter(|(_, spot)| spot.down == 0 && spot.right == 0);
        let pieces = corners.map(|(cell, spot)| Square { side: spot.side.max(1).into(), ..cell });
        pieces.filter(|&piece| self.rectangle.contains(piece))
    }

    /// The squares inside the rectangle, in reading order.
    pub(crate) fn squares(&self) -> impl Iterator<Item = Square> {
        self.pieces().filter(|piece| piece.side > 1)
    }

    /// Adds a piece and removes the squares in its way. Returns the change of gain.
    pub(crate) fn place(&mut self, piece: Square) -> i64 {
        let mut change = i64::from(self.gains.get(piece));
        let side = piece.side as u8;
        for (down, span) in (0..).zip(self.rectangle.spans(piece)) {
            for (right, place) in (0..).zip(span) {
                if self.spots[place].side > 0 {
                    let evicted = self.over(self.rectangle.square(place, 1));
                    change -= i64::from(self.gains.get(evicted));
                    self.remove(evicted);
                }
                if side > 1 {
                    self.spots[place] = Spot { side, down, right };
                }
            }
        }
        change
    }

    fn remove(&mut self, square: Square) {
        for span in self.rectangle.spans(square) {
            self.spots[span].fill(Spot::default());
        }
    }

    /// Takes over every part of `other` that is no worse, and returns what that gains. The rectangle of
    /// `other` must lie inside this one.
    ///
    /// The squares that only one of the two has fall into groups that overlap each other and nothing
    /// else, so each group can be decided on its own. This is the partition crossover of Whitley, Hains
    /// and Howe, "Tunneling between optima", 2009. Cost: O(cells of `other`).
    pub(crate) fn recombine(&mut self, other: &Self) -> u64 {
        let mut seen = vec![false; other.spots.len()];
        let mut total = 0;
        for square in other.squares() {
            if !seen[other.rectangle.place(square)] && !self.holds(square) {
                let (arrivals, advantage) = self.group(other, square, &mut seen);
                if advantage >= 0 {
                    total += arrivals.into_iter().map(|square| self.place(square)).sum::<i64>();
                }
            }
        }
        total as u64
    }

    /// The squares of `other` in the group of `first`, and how much more they gain than those they
    /// would evict. Marks their corners as seen.
    fn group(&self, other: &Self, first: Square, seen: &mut [bool]) -> (Vec<Square>, i64) {
        let mut evicted = rustc_hash::FxHashSet::default();
        let (mut arrivals, mut next, mut advantage) = (vec![first], 0, 0);
        seen[other.rectangle.place(first)] = true;
        while let Some(&arrival) = arrivals.get(next) {
            next += 1;
            advantage += i64::from(self.gains.get(arrival));
            let mut last = arrival;
            for old in Rectangle::of(arrival).cells().map(|cell| self.over(cell)) {
                if old.side == 1 || std::mem::replace(&mut last, old) == old || !evicted.insert(old)
                {
                    continue;
                }
                advantage -= i64::from(self.gains.get(old));
                for cell in
                    Rectangle::of(old).cells().filter(|&cell| other.rectangle.contains(cell))
                {
                    let new = other.over(cell);
                    if new.side > 1
                        && other.rectangle.contains(new)
                        && !std::mem::replace(&mut seen[other.rectangle.place(new)], true)
                    {
                        arrivals.push(new);
                    }
                }
            }
        }
        (arrivals, advantage)
    }
}
