//! Backtracking with forward checking, on bit sets.
//!
//! Tiles that are rotations of each other are one *kind*, and a *choice* is a kind with a turn. The
//! 60 choices fit one word, so each side keeps those that still fit it as a bit set, and laying a
//! tile costs one AND for each neighbour. The side with the fewest choices is filled next.
//!
//! The ball's 60 rotations take any side and turn to any other. So one tile may be fixed on side 1
//! in one turn, and the tile with the rarest marks is, since it rules out most.

use std::array;

use tenfold_core::{Budget, OutOfBudget, Run};

use super::{EDGES, Instance, NEIGHBOURS, Placement, Reason, SIDES, Solution};
use crate::tasks::framework::Outcome;

const MARKS: usize = 3;

type Tile = [u8; EDGES];

/// Bit `kind * EDGES + turn` stands for that kind in that turn.
type Choices = u64;

const ALL_TURNS: Choices = (1 << EDGES) - 1;

/// Places the tiles, or shows that they do not fit.
///
/// ```
/// use tenfold::Budget;
/// use tenfold::tasks::ball::{self, Instance};
///
/// let mut tiles = [[0; 5]; 12];
/// tiles[0][0] = 1;
/// assert!(ball::solve(&Instance::new(tiles)?, &Budget::default())?.solved().is_none());
/// tiles[1][0] = 1;
/// assert!(ball::solve(&Instance::new(tiles)?, &Budget::default())?.solved().is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Limits
/// Twelve tiles with marks from 0 to 2, as in the contest.
///
/// # Complexity
/// Exponential in principle. The hardest sets known take some tens of thousands of placements.
///
/// # Errors
/// If the budget is spent before the search starts; it is too short to be worth interrupting.
pub fn solve(
    instance: &Instance,
    budget: &Budget,
) -> Result<Outcome<Solution, Reason>, OutOfBudget> {
    Run::start(budget).check()?;
    let mut counts = [0_u8; MARKS];
    for &mark in instance.tiles.as_flattened() {
        counts[usize::from(mark)] += 1;
    }
    let odd = (0..).zip(counts).filter(|(_, count)| count % 2 == 1);
    // Odd counts come in twos, and the smaller is the easier to verify by eye.
    if let Some((mark, count)) = odd.min_by_key(|&(_, count)| count) {
        return Ok(Outcome::Infeasible(Reason::OddMark { mark, count }));
    }
    let mut search = Search::new(&instance.tiles);
    let first = search.rarest_kind(counts) * EDGES;
    Ok(if search.lay(0, first, [search.distinct; SIDES], (1 << SIDES) - 1) {
        Outcome::optimal(0, search.solution(&instance.tiles))
    } else {
        Outcome::Infeasible(Reason::Exhausted)
    })
}

/// The marks that a tile shows to a side's neighbours when its first edge faces neighbour `turn`.
fn turned(mut tile: Tile, turn: usize) -> Tile {
    tile.rotate_right(turn);
    tile
}

struct Kind {
    marks: Tile,
    unused: u8,
}

struct Search {
    kinds: Vec<Kind>,
    /// The marks of each choice, in the order of a side's neighbours.
    shown: Vec<Tile>,
    /// The choices, without those that look like an earlier one.
    distinct: Choices,
    /// For each side and edge, the neighbour and, by mark, its choices that show that mark back.
    across: [[(usize, [Choices; MARKS]); EDGES]; SIDES],
    /// The choice on each side that is filled.
    laid: [usize; SIDES],
}

impl Search {
    fn new(tiles: &[Tile; SIDES]) -> Self {
        let (mut kinds, mut shown) = (Vec::<Kind>::new(), Vec::new());
        for &marks in tiles {
            if let Some(choice) = shown.iter().position(|&known| known == marks) {
                kinds[choice / EDGES].unused += 1;
            } else {
                kinds.push(Kind { marks, unused: 1 });
                shown.extend((0..EDGES).map(|turn| turned(marks, turn)));
            }
        }
        let (mut distinct, mut showing) = (0, [[0; MARKS]; EDGES]);
        for (choice, marks) in shown.iter().enumerate() {
            distinct |= Choices::from(!shown[..choice].contains(marks)) << choice;
            for (edge, &mark) in marks.iter().enumerate() {
                showing[edge][usize::from(mark)] |= 1 << choice;
            }
        }
        let mut across = [[(0, [0; MARKS]); EDGES]; SIDES];
        for (side, around) in NEIGHBOURS.iter().enumerate() {
            for (edge, &neighbour) in around.iter().enumerate() {
                let neighbour = usize::from(neighbour) - 1;
                let back =
                    NEIGHBOURS[neighbour].iter().position(|&other| usize::from(other) == side + 1);
                across[side][edge] = (neighbour, showing[back.expect("neighbours are mutual")]);
            }
        }
        Self { kinds, shown, distinct, across, laid: [0; SIDES] }
    }

    /// The kind that is least likely to fit a given place, by how common its marks and copies are.
    fn rarest_kind(&self, counts: [u8; MARKS]) -> usize {
        let commonness = |kind: &Kind| {
            let marks = kind.marks.iter().map(|&mark| u64::from(counts[usize::from(mark)]));
            marks.product::<u64>() * u64::from(kind.unused)
        };
        (0..self.kinds.len()).min_by_key(|&kind| commonness(&self.kinds[kind])).unwrap_or(0)
    }

    /// Lays `choice` on `side`, and says whether the other `empty` sides can then be filled.
    /// `fitting` holds each empty side's choices that are unused and agree with all that is laid.
    fn lay(
        &mut self,
        side: usize,
        choice: usize,
        mut fitting: [Choices; SIDES],
        empty: u64,
    ) -> bool {
        self.laid[side] = choice;
        for ((neighbour, agreeing), mark) in self.across[side].iter().zip(self.shown[choice]) {
            fitting[*neighbour] &= agreeing[usize::from(mark)];
        }
        let kind = choice / EDGES;
        self.kinds[kind].unused -= 1;
        if self.kinds[kind].unused == 0 {
            fitting = fitting.map(|choices| choices & !(ALL_TURNS << (kind * EDGES)));
        }
        let empty = empty & !(1 << side);
        let tightest = bits(empty).min_by_key(|&side| fitting[side].count_ones());
        let filled = tightest.is_none_or(|next| {
            bits(fitting[next]).any(|choice| self.lay(next, choice, fitting, empty))
        });
        self.kinds[kind].unused += 1;
        filled
    }

    /// Hands each side an actual tile that can show the marks laid there.
    fn solution(&self, tiles: &[Tile; SIDES]) -> Solution {
        let mut unused: u64 = (1 << SIDES) - 1;
        let placements = array::from_fn(|side| {
            let mut ways = bits(unused).flat_map(|tile| (0..EDGES).map(move |turn| (tile, turn)));
            let (tile, turn) = ways
                .find(|&(tile, turn)| turned(tiles[tile], turn) == self.shown[self.laid[side]])
                .expect("no kind is laid more often than it occurs");
            unused &= !(1 << tile);
            Placement { tile: tile as u8 + 1, neighbour: NEIGHBOURS[side][turn] }
        });
        Solution { placements }
    }
}

/// The places of the bits that are set, lowest first.
fn bits(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}
