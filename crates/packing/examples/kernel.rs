//! Times one iteration of the packing kernel on a grid of 200 × 200 with sides 2 to 4.
//!
//! The kernel is inlined here without its dispatch, so it has the instructions that this file is
//! compiled for, and `benches/blue.py` builds it once for each set. It prints microseconds for `f32`, as
//! in the relaxation, and for `i16`, as in a dive.

use std::hint::black_box;
use std::time::Instant;

use tenfold_packing::unstable::{ABSENT, Iterate, Number, Plane, StepSizes};

const SIZE: usize = 200;
const REPEATS: usize = 9;
const ITERATIONS: u32 = 40;

fn plane<N: Number>(side: usize) -> Plane<N> {
    let gain = |cell: usize| {
        let fits = (cell / SIZE).max(cell % SIZE) + side <= SIZE;
        let scatter = (cell * cell * side % 101) as f32 / 101.0;
        N::of(if fits { scatter * (side - 1) as f32 } else { ABSENT })
    };
    Plane {
        side,
        gains: (0..SIZE * SIZE).map(gain).collect(),
        fractions: vec![N::FLOOR; SIZE * SIZE],
    }
}

fn microseconds<N: Number>() -> f64 {
    let mut iterate = Iterate::new(SIZE, (1..=4).map(plane::<N>).collect());
    let steps = StepSizes {
        fraction_steps: [0.1; 9],
        price_step: 0.1,
        sharpness: 0.4,
        bonuses: [0.05; 9],
        pivot: 0.4,
        ceiling: 1.1,
    };
    let time = |_| {
        let start = Instant::now();
        for _ in 0..ITERATIONS {
            black_box(&mut iterate).advance(black_box(&steps));
        }
        (start.elapsed() / ITERATIONS).as_secs_f64() * 1e6
    };
    (0..REPEATS).map(time).fold(f64::MAX, f64::min)
}

fn main() {
    println!("{:.0} {:.0}", microseconds::<f32>(), microseconds::<i16>());
}
