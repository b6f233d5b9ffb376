//! The lines that wire may follow: all those of the escape graph, or a sparse choice.
//!
//! A *source* is a pin, or a corner that lies inside no obstacle. Its *escape lines* run from it in
//! the four directions, each up to the first obstacle. A straight wire that holds no source can slide
//! sideways at no cost until it does, so some shortest tree lies on these lines (Ganley and Cohoon,
//! 1994). With s sources they can cross s² times.
//!
//! For a sparse graph, a k-d tree cuts the window into cells of at most k sources, and each escape
//! line ends a little beyond its cell. That leaves O(sk) crossings. The borders of the cells and of
//! the obstacles are lines too, so any two pins that wire can join are joined in the graph.

use tenfold_core::{OutOfBudget, Run, Table};

use super::index::{Index, Rectangle};
use crate::{Point, Segment};

/// An escape line of a sparse graph goes beyond its cell by this share of the cell's side.
const OVERHANG: f64 = 0.5;

/// The operations that a query of the index counts as.
const QUERY_OPERATIONS: usize = 16;

/// How many columns [`Lines::estimate_crossings`] looks at.
const SAMPLED_COLUMNS: usize = 64;

/// A horizontal or vertical piece of free space, which may be a single point.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Line {
    /// The coordinate that does not change.
    pub(super) at: i32,
    pub(super) start: i32,
    pub(super) end: i32,
}

/// Lines in ascending order. Two of one direction have no point in common.
pub(super) struct Lines {
    pub(super) rows: Table<Line>,
    pub(super) columns: Table<Line>,
}

impl Lines {
    /// All escape lines within `window`.
    pub(super) fn complete(
        pins: &[Point],
        index: &Index<i32>,
        window: Rectangle<i32>,
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        let mut drawer = Drawer::new(index, window, run);
        drawer.escape_lines(&sources(pins, index, window, run)?, window)?;
        Ok(drawer.finish())
    }

    /// The lines for cells of at most `cell_size` sources, and the free parts of `wires`.
    pub(super) fn sparse<'a>(
        pins: &[Point],
        index: &Index<i32>,
        window: Rectangle<i32>,
        cell_size: usize,
        wires: impl Iterator<Item = &'a Segment>,
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        let mut drawer = Drawer::new(index, window, run);
        drawer.cells(&mut sources(pins, index, window, run)?, window, cell_size.max(1))?;
        let obstacles = index.blockers(window).into_iter().map(|obstacle| obstacle.rectangle);
        for rectangle in obstacles.chain([window]) {
            let corners = rectangle.corners();
            for side in 0..4 {
                drawer.free_parts(Rectangle::between(corners[side], corners[(side + 1) % 4]))?;
            }
        }
        for &wire in wires {
            drawer.free_parts(Rectangle::of(wire))?;
        }
        Ok(drawer.finish())
    }

    /// About how many vertices the graph of these lines has.
    pub(super) fn estimate_crossings(&self) -> usize {
        let stride = self.columns.len().div_ceil(SAMPLED_COLUMNS).max(1);
        let crossings = |column: &Line| {
            let rows = &self.rows[self.rows.partition_point(|row| row.at < column.start)..];
            let rows = rows.iter().take_while(|row| row.at <= column.end);
            rows.filter(|row| (row.start..=row.end).contains(&column.at)).count()
        };
        self.columns.iter().step_by(stride).map(crossings).sum::<usize>().saturating_mul(stride)
    }
}

/// The distinct sources within `window`.
fn sources(
    pins: &[Point],
    index: &Index<i32>,
    window: Rectangle<i32>,
    run: &Run,
) -> Result<Table<[i32; 2]>, OutOfBudget> {
    let mut sources = run.collect(pins.iter().map(|pin| [pin.x, pin.y]))?;
    for obstacle in index.blockers(window) {
        run.tick(4 * QUERY_OPERATIONS)?;
        let is_source = |&corner: &[i32; 2]| {
            window.contains(corner) && index.blocker(Rectangle::at(corner)).is_none()
        };
        sources.extend(obstacle.rectangle.corners().into_iter().filter(is_source))?;
    }
    sources.sort_unstable();
    sources.dedup();
    Ok(sources)
}

/// Collects lines.
struct Drawer<'a> {
    index: &'a Index<i32>,
    window: Rectangle<i32>,
    run: &'a Run,
    /// By the axis that they run along.
    lines: [Table<Line>; 2],
}

impl<'a> Drawer<'a> {
    fn new(index: &'a Index<i32>, window: Rectangle<i32>, run: &'a Run) -> Self {
        Self { index, window, run, lines: [run.table(), run.table()] }
    }

    /// Halves `cell` at its median source until the parts are small, and draws their lines.
    fn cells(
        &mut self,
        sources: &mut [[i32; 2]],
        cell: Rectangle<i32>,
        cell_size: usize,
    ) -> Result<(), OutOfBudget> {
        if sources.len() <= cell_size {
            let overhang = OVERHANG * cell.side(cell.longer_axis());
            return self.escape_lines(sources, cell.grown(overhang).clipped(self.window));
        }
        let (axis, middle) = (cell.longer_axis(), sources.len() / 2);
        sources.select_nth_unstable_by_key(middle, |source| (source[axis], source[1 - axis]));
        let (mut first, mut second) = (cell, cell);
        first.high[axis] = sources[middle][axis];
        second.low[axis] = sources[middle][axis];
        self.free_parts(first.clipped(second))?;
        let (before, after) = sources.split_at_mut(middle);
        self.cells(before, first, cell_size)?;
        self.cells(after, second, cell_size)
    }

    fn escape_lines(
        &mut self,
        sources: &[[i32; 2]],
        reach: Rectangle<i32>,
    ) -> Result<(), OutOfBudget> {
        for &source in sources {
            for axis in 0..2 {
                let mut wire = Rectangle::at(source);
                (wire.low[axis], wire.high[axis]) = (reach.low[axis], reach.high[axis]);
                self.push(self.index.free_part(wire, axis, source[axis]), axis)?;
            }
        }
        Ok(())
    }

    /// Draws the parts of a straight `wire` that lie in the window and in no obstacle.
    fn free_parts(&mut self, wire: Rectangle<i32>) -> Result<(), OutOfBudget> {
        let axis = wire.longer_axis();
        let mut rest = wire.clipped(self.window);
        if rest.side(1 - axis) < 0.0 {
            return Ok(());
        }
        while rest.low[axis] < rest.high[axis] {
            let mut first_unit = rest;
            first_unit.high[axis] = rest.low[axis] + 1;
            self.run.tick(QUERY_OPERATIONS)?;
            rest.low[axis] = if let Some(obstacle) = self.index.blocker(first_unit) {
                obstacle.rectangle.high[axis]
            } else {
                let part = self.index.free_part(rest, axis, rest.low[axis]);
                self.push(part, axis)?;
                part.high[axis]
            };
        }
        Ok(())
    }

    fn push(&mut self, wire: Rectangle<i32>, axis: usize) -> Result<(), OutOfBudget> {
        self.run.tick(QUERY_OPERATIONS)?;
        let line = Line { at: wire.low[1 - axis], start: wire.low[axis], end: wire.high[axis] };
        self.lines[axis].push(line)
    }

    /// Sorts the lines, and merges those that touch.
    fn finish(self) -> Lines {
        let [rows, columns] = self.lines.map(|mut lines| {
            lines.sort_unstable();
            let mut kept: usize = 0;
            for index in 0..lines.len() {
                let line = lines[index];
                match lines[..kept].last_mut() {
                    Some(last) if last.at == line.at && line.start <= last.end => {
                        last.end = last.end.max(line.end);
                    }
                    _ => (lines[kept], kept) = (line, kept + 1),
                }
            }
            lines.remove(kept..lines.len());
            lines
        });
        Lines { rows, columns }
    }
}
