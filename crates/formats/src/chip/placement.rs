//! Where a cell stands in a design, and so where its pins lie.

use tenfold_steiner::Point;

use super::lef::{Cell, UNITS_PER_MICRON};
use super::tokens::Tokens;
use crate::decimal::Decimal;
use crate::fault::Fault;

/// One of the eight ways to turn and flip a cell.
#[derive(Clone, Copy)]
struct Orientation {
    /// Whether the cell's own x runs from right to left, and its own y from top to bottom.
    is_reversed: [bool; 2],
    /// Whether x and y change places after that.
    is_transposed: bool,
}

const ORIENTATIONS: [(&str, Orientation); 8] = {
    const fn way(x: bool, y: bool, is_transposed: bool) -> Orientation {
        Orientation { is_reversed: [x, y], is_transposed }
    }
    [
        ("N", way(false, false, false)),
        ("S", way(true, true, false)),
        ("W", way(false, true, true)),
        ("E", way(true, false, true)),
        ("FN", way(true, false, false)),
        ("FS", way(false, true, false)),
        ("FW", way(false, false, true)),
        ("FE", way(true, true, true)),
    ]
};

/// The place of a cell's lower left corner after it has been turned, or of a port.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub(super) corner: Point,
    orientation: Orientation,
}

impl Placement {
    /// Reads `( x y ) orientation`.
    pub(super) fn read(tokens: &mut Tokens) -> Result<Self, Fault> {
        let what = "a whole number of database units below 2^31";
        let whole = |number: Decimal| i32::try_from(number.in_units_of(0)?).ok();
        tokens.expect("(")?;
        let corner = Point::new(tokens.number(what, whole)?, tokens.number(what, whole)?);
        tokens.expect(")")?;
        let found = ORIENTATIONS.iter().find(|(name, _)| tokens.is(name));
        let &(_, orientation) =
            found.ok_or_else(|| tokens.expected("an orientation such as `N` or `FS`"))?;
        tokens.advance().map(|()| Self { corner, orientation })
    }

    /// The centre of a box of `cell`, in database units of which `per_micron` make a micron. A centre
    /// halfway between two units goes to the even one. `None` if it lies beyond 32 bits.
    pub(super) fn centre(
        self,
        cell: &Cell,
        size: [i64; 2],
        [low, high]: [[i64; 2]; 2],
        per_micron: i64,
    ) -> Option<Point> {
        let mut doubled = [0, 1].map(|axis| {
            let doubled = low[axis] + high[axis] + 2 * cell.origin[axis];
            if self.orientation.is_reversed[axis] { 2 * size[axis] - doubled } else { doubled }
        });
        if self.orientation.is_transposed {
            doubled.reverse();
        }
        let place = |corner: i32, doubled: i64| {
            let (scaled, unit) =
                (i128::from(doubled) * i128::from(per_micron), 2 * i128::from(UNITS_PER_MICRON));
            let (below, rest) =
                (i128::from(corner) + scaled.div_euclid(unit), scaled.rem_euclid(unit));
            let is_up = 2 * rest > unit || 2 * rest == unit && below % 2 != 0;
            i32::try_from(below + i128::from(is_up)).ok()
        };
        Some(Point::new(place(self.corner.x, doubled[0])?, place(self.corner.y, doubled[1])?))
    }
}
