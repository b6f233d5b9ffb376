//! Broken-profile dynamic programming with a beam.

use std::ops::Range;

use super::gains::Square;
use crate::{Budget, OutOfBudget};

pub(super) trait Mask: Copy + Eq {
    const BITS: u32;
    const EMPTY: Self;
    fn run(bits: Range<u32>) -> Self;
    fn union(self, other: Self) -> Self;
    fn meets(self, other: Self) -> bool;
    /// Drops the low ones, and counts them.
    fn advance(self) -> (Self, usize);
    fn hash(self) -> u64;
}

macro_rules! mask {
    ($word:ty) => {
        impl Mask for $word {
            const BITS: u32 = <$word>::BITS;
            const EMPTY: Self = 0;
            fn run(bits: Range<u32>) -> Self {
                (1 << bits.end) - (1 << bits.start)
            }
            fn union(self, other: Self) -> Self {
                self | other
            }
            fn meets(self, other: Self) -> bool {
                self & other != 0
            }
            fn advance(self) -> (Self, usize) {
                let covered = self.trailing_ones();
                (self >> covered, covered as usize)
            }
            fn hash(self) -> u64 {
                let high = (u128::from(self) >> 64) as u64;
                (self as u64 ^ high.wrapping_mul(0xD6E8_FEB8_6659_FD93).rotate_left(32)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
            }
        }
    };
}
mask!(u64);
mask!(u128);

#[derive(Clone, Copy)]
pub(super) struct Piece<M> {
    pub(super) first: u32,
    pub(super) mask: M,
    pub(super) cost: i64,
    pub(super) square: Square,
}

pub(super) struct Puzzle<M> {
    pub(super) pieces: Vec<Piece<M>>,
    starts: Vec<usize>,
}

#[derive(Clone, Copy)]
struct State<M> {
    mask: M,
    cost: i64,
    trail: u32,
    piece: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Beam {
    pub(super) width: usize,
    pub(super) horizon: usize,
    pub(super) margin: i64,
}

pub(super) static WORK: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);

impl<M: Mask> Puzzle<M> {
    pub(super) fn new(cells: usize, mut pieces: Vec<Piece<M>>) -> Self {
        pieces.sort_unstable_by_key(|piece| (piece.first, piece.cost));
        let mut starts = vec![0; cells + 1];
        for (index, piece) in pieces.iter().enumerate() {
            starts[piece.first as usize + 1] = index + 1;
        }
        Self { pieces, starts }
    }

    pub(super) fn sweep(&self, is_guide: impl Fn(Square) -> bool, guided: bool, beam: Beam, budget: &Budget) -> Result<(i64, Vec<Square>), OutOfBudget> {
        let cells = self.starts.len() - 1;
        let ring = M::BITS as usize;
        let mut guide = vec![None; cells + 1];
        let mut spent = vec![0; cells + 1];
        if guided {
            let (mut cell, mut mask, mut cost) = (0, M::EMPTY, 0);
            while cell < cells {
                guide[cell] = Some(mask);
                let piece = self.pieces[self.starts[cell]..self.starts[cell + 1]].iter().find(|p| is_guide(p.square)).unwrap();
                let (next, jump) = mask.union(piece.mask).advance();
                cost += piece.cost;
                spent[cell + 1..=cell + jump].fill(cost);
                cell += jump;
                mask = next;
            }
        }
        let mut buckets: Vec<Vec<State<M>>> = vec![Vec::new(); ring];
        let mut lows = vec![i64::MAX; ring];
        buckets[0].push(State { mask: M::EMPTY, cost: 0, trail: 0, piece: 0 });
        lows[0] = 0;
        let mut trail: Vec<(u32, u32)> = Vec::new();
        let mut kept: Vec<State<M>> = Vec::new();
        let mut table: Vec<u32> = Vec::new();
        let mut margin = beam.margin as f64;
        let mut load = 0.0;
        let mut far = 0; let mut saved = 0;
        for cell in 0..cells {
            if cell % 64 == 0 { budget.check()?; }
            if buckets[cell % ring].is_empty() { load *= 0.875; continue; }
            let low = (cell..=far).map(|at| lows[at % ring]).min().unwrap();
            if let Some(mask) = guide[cell] { saved = spent[cell] - buckets[cell % ring].iter().filter(|s| s.mask == mask).map(|s| s.cost).min().unwrap(); }
            let cap = if guided { spent[(cell + beam.horizon).min(cells)] - saved + 1000 } else { i64::MAX };
            let limit = cap.min(low + margin as i64);
            lows[cell % ring] = i64::MAX;
            let mut bucket = std::mem::take(&mut buckets[cell % ring]);
            let mut n = 0;
            for i in 0..bucket.len() {
                let state = bucket[i];
                bucket[n] = state;
                n += usize::from((state.cost <= limit) | (Some(state.mask) == guide[cell]));
            }
            let bits = (n * 4).max(4).ilog2() + 1;
            table.clear();
            table.resize(1 << bits, u32::MAX);
            kept.clear();
            for state in &bucket[..n] {
                let mut slot = (state.mask.hash() >> (64 - bits)) as usize;
                loop {
                    match kept.get_mut(table[slot] as usize) {
                        None => { table[slot] = kept.len() as u32; kept.push(*state); break; }
                        Some(twin) if twin.mask == state.mask => { if state.cost < twin.cost { *twin = *state; } break; }
                        _ => slot = (slot + 1) & (table.len() - 1),
                    }
                }
            }
            bucket.clear();
            buckets[cell % ring] = bucket;
            load = load * 0.875 + kept.len() as f64 * 0.125;
            let most = beam.width * 6;
            if kept.len() > most {
                kept.select_nth_unstable_by_key(most, |s| if Some(s.mask) == guide[cell] { i64::MIN } else { s.cost });
                kept.truncate(most);
            }
            let ratio = load / beam.width as f64;
            margin *= 1.0 + 0.04 * (1.0 - ratio) / (1.0 + ratio);
            margin = margin.min(beam.margin as f64 * 4.0).max(1000.0);
            let base = trail.len();
            trail.extend(kept.iter().map(|state| (state.trail, state.piece)));
            for index in self.starts[cell]..self.starts[cell + 1] {
                let piece = &self.pieces[index];
                let hopeless = if guided { (spent[(cell + beam.horizon + 4).min(cells)] - saved + 1000).min(low + 3 * margin as i64) } else { 0 };
                for (k, state) in kept.iter().enumerate() {
                    let cost = state.cost + piece.cost;
                    if state.mask.meets(piece.mask) || (guided && cost > hopeless && Some(state.mask) != guide[cell]) { continue; }
                    let (mask, jump) = state.mask.union(piece.mask).advance();
                    let to = (cell + jump) % ring;
                    far = far.max(cell + jump);
                    lows[to] = lows[to].min(cost);
                    buckets[to].push(State { mask, cost, trail: (base + k) as u32, piece: index as u32 });
                }
            }
        }
        WORK.fetch_add(trail.len(), std::sync::atomic::Ordering::Relaxed);
        let best = buckets[cells % ring].iter().min_by_key(|state| state.cost).unwrap();
        let mut squares = Vec::new();
        let mut link = (best.trail, best.piece);
        while cells > 0 {
            squares.push(self.pieces[link.1 as usize].square);
            if link.0 == 0 { break; }
            link = trail[link.0 as usize];
        }
        Ok((best.cost, squares))
    }
}
