//! Lays out square beds in a round garden with a pond, using the packing engine on its own.
//!
//! Run it with `cargo run --release --example tiling`.

use std::time::Duration;

use tenfold::Budget;
use tenfold::packing::{self, Gains, Square};

const SIZE: usize = 28;

fn is_soil(row: usize, column: usize) -> bool {
    let distance =
        |to_row: f64, to_column: f64| (row as f64 - to_row).hypot(column as f64 - to_column);
    distance(13.5, 13.5) < 14.0 && distance(10.0, 17.0) > 3.5
}

fn cells(Square { row, column, side }: Square) -> impl Iterator<Item = (usize, usize)> {
    (0..side * side).map(move |at| (row + at / side, column + at % side))
}

fn main() -> Result<(), packing::Error> {
    let mut gains = Gains::new(SIZE, SIZE)?;
    for side in [2, 3, 5] {
        for (row, column) in cells(Square { row: 0, column: 0, side: SIZE - side + 1 }) {
            let bed = Square { row, column, side };
            if cells(bed).all(|(row, column)| is_soil(row, column)) {
                // A bed yields by its area, and its edging costs by its side.
                gains.set(bed, (10 * side * side - 12 * side) as u32)?;
            }
        }
    }

    let best = packing::solve(&gains, &Budget::default().with_time_limit(Duration::from_secs(1)));

    let mut plan = [[' '; SIZE]; SIZE];
    for (&bed, letter) in best.squares.iter().zip(('a'..='z').cycle()) {
        cells(bed).for_each(|(row, column)| plan[row][column] = letter);
    }
    for row in plan {
        println!("{}", row.iter().flat_map(|&letter| [letter, ' ']).collect::<String>());
    }
    println!(
        "{} beds yield {}; no plan yields more than {}",
        best.squares.len(),
        best.gain,
        best.bound
    );
    Ok(())
}
