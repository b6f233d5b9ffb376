//! Backtracking that tries too much or too little.

use std::fmt::Write;

use super::first_fit::NEIGHBOURS;
use crate::suites::programs::shortcut::{Shortcuts, numbers};

pub const SHORTCUTS: Shortcuts = Shortcuts {
    right: |text| RIGHT.solve(text),
    wrong: &[
        ("never turns a tile", |text| Method { turns: 1, ..RIGHT }.solve(text)),
        ("leaves out the last turn", |text| Method { turns: 4, ..RIGHT }.solve(text)),
        ("may flip tiles if there is no other way", |text| match RIGHT.solve(text) {
            none if none == "-1" => Method { turns: 10, ..RIGHT }.solve(text),
            solution => solution,
        }),
        ("does not test the last side", |text| Method { tested_sides: 11, ..RIGHT }.solve(text)),
        ("tries each tile in one turn that fits", |text| {
            Method { is_alike: |a, b| (0..5).any(|turn| turned(a, turn) == b), ..RIGHT }.solve(text)
        }),
        ("takes a tile and its mirror image to be alike", |text| {
            let is_alike = |a, b| a == b || (0..5).any(|turn| turned(a, 5 + turn) == b);
            Method { is_alike, ..RIGHT }.solve(text)
        }),
        ("says -1 after laying 10000 tiles", |text| {
            Method { patience: 10_000, ..RIGHT }.solve(text)
        }),
    ],
};

type Marks = [u8; 5];

struct Method {
    /// From 5 on, the tile is flipped.
    turns: usize,
    tested_sides: usize,
    /// Whether one choice for a side need not be tried after another.
    is_alike: fn(Marks, Marks) -> bool,
    patience: usize,
}

const RIGHT: Method =
    Method { turns: 5, tested_sides: 12, is_alike: |a, b| a == b, patience: usize::MAX };

fn turned(mut marks: Marks, turn: usize) -> Marks {
    if turn >= 5 {
        marks.reverse();
    }
    marks.rotate_right(turn % 5);
    marks
}

impl Method {
    fn solve(mut self, text: &str) -> String {
        let mut laid = Vec::new();
        if !self.fill(numbers(text).as_chunks().0, &mut laid) {
            return "-1".to_owned();
        }
        laid.iter().zip(NEIGHBOURS).fold(String::new(), |mut output, ((tile, turn, _), around)| {
            writeln!(output, "{} {}", tile + 1, around[turn % 5]).unwrap();
            output
        })
    }

    /// `laid` has each side's tile, its turn and the marks that it shows. The first tile stays first.
    fn fill(&mut self, tiles: &[Marks], laid: &mut Vec<(usize, usize, Marks)>) -> bool {
        let side = laid.len();
        let Some(around) = NEIGHBOURS.get(side) else {
            return true;
        };
        let wanted = around.map(|other| {
            let edge = NEIGHBOURS[other - 1].iter().position(|&next| next == side + 1)?;
            laid.get(other - 1)
                .filter(|_| side < self.tested_sides)
                .map(|(_, _, marks)| marks[edge])
        });
        let (choices, turns) = if side == 0 { (1, 1) } else { (tiles.len(), self.turns) };
        let mut tried = Vec::new();
        for (tile, turn) in (0..choices).flat_map(|tile| (0..turns).map(move |turn| (tile, turn))) {
            let marks = turned(tiles[tile], turn);
            if wanted
                .iter()
                .zip(marks)
                .any(|(wanted, mark)| wanted.is_some_and(|wanted| wanted != mark))
                || laid.iter().any(|&(used, ..)| used == tile)
                || tried.iter().any(|&earlier| (self.is_alike)(earlier, marks))
                || self.patience == 0
            {
                continue;
            }
            self.patience -= 1;
            tried.push(marks);
            laid.push((tile, turn, marks));
            if self.fill(tiles, laid) {
                return true;
            }
            laid.pop();
        }
        false
    }
}
