//! The layout when no type may be used more often than its stock allows.

use tenfold::packing::unstable::{
    Article, Grid, Inventory, Refusal, StockParams, Tiling, solve_with_stock,
};
use tenfold::{Budget, Stop};
use tenfold_core::Run;

use super::{Problem, error};
use crate::mosaic::memory::FEWER_CELLS;

pub(crate) fn lay(problem: &Problem, budget: &Budget) -> Result<Tiling, String> {
    let Problem { grid, target, types, .. } = *problem;
    let articles: Vec<_> =
        types.iter().map(|kind| Article { side: kind.side, count: kind.stock }).collect();
    let swatches: Vec<_> = types.iter().map(|kind| target.swatch(kind.colour)).collect();
    let errors_in_row = |kind: usize, row: usize, errors: &mut [u16]| {
        let swatch = swatches[kind];
        for (entry, cell) in errors.iter_mut().zip(&target.cells[row * grid.columns..]) {
            *entry = error(cell, swatch);
        }
    };
    let run = Run::start(budget);
    Inventory::new(grid, &articles, problem.charge(), errors_in_row, &run)
        .and_then(|inventory| solve_with_stock(&inventory, &StockParams::default(), &run))
        .map_err(|refusal| explain(refusal, grid))
}

fn explain(refusal: Refusal, grid @ Grid { columns, rows, .. }: Grid) -> String {
    match refusal {
        Refusal::TooFewTiles(covered) => format!(
            "too few tiles: the stock covers at most {covered} of the {columns} × {rows} = {} cells, so at least {} tiles of side 1 are missing; add some, or {FEWER_CELLS}",
            grid.area(),
            grid.area() - covered
        ),
        Refusal::TooManyTypes(most) => format!(
            "--stock takes at most {most} types of one side; choose among them with --colours"
        ),
        Refusal::TooManyCells(most) => format!(
            "with so many types, --stock takes at most {most} cells; {FEWER_CELLS}, or fewer --colours"
        ),
        Refusal::Memory => format!(
            "not enough memory to lay this stock on {columns} × {rows} cells; {FEWER_CELLS}, or fewer --colours"
        ),
        Refusal::NoFit { missing, stop: Stop::Proof } => format!(
            "too few small tiles: the large ones do not fit together; {missing} more of side 1 would do"
        ),
        Refusal::NoFit { missing, stop } => format!(
            "found no way to fit the large tiles together, and {stop}; {missing} more of side 1 would do"
        ),
    }
}
