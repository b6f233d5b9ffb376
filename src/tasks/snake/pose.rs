//! The state of the search: where the snake lies and what is left to eat.
//!
//! A pose forgets the end of the body as far as the head can no longer run into it before it has
//! moved on. Snakes that differ only there have the same futures, so they are searched once. That
//! leaves about 20 shapes of the 284 that six segments can take.

use super::board::{Board, Foods, Head, Heading, distance, members};
use super::{Cell, MAX_FOODS, START_LENGTH};

/// The cells of the remembered segments, head first.
pub(super) type Segments = [Cell; START_LENGTH + MAX_FOODS];

const _: () = assert!(2 * (START_LENGTH + MAX_FOODS - 1) < u128::BITS as usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Pose {
    /// The headings of the latest steps, two bits each, the latest lowest.
    trail: u128,
    pub uneaten: Foods,
    at: Cell,
    /// The number of steps in `trail`, and so of remembered segments behind the head: at least 1.
    remembered: u8,
}

impl Pose {
    pub fn first(board: &Board) -> Self {
        let steps = board.first_trail;
        Self {
            trail: steps
                .iter()
                .rfold(0, |trail, &step| trail << 2 | step as u128),
            uneaten: board.all_foods(),
            at: board.start.at,
            remembered: steps.len() as u8,
        }
    }

    pub fn head(&self) -> Head {
        Head {
            at: self.at,
            heading: Heading::from_bits(self.trail as usize),
        }
    }

    /// Lays out the remembered segments in `buffer`.
    pub fn segments<'a>(&self, buffer: &'a mut Segments) -> &'a [Cell] {
        let segments = &mut buffer[..=usize::from(self.remembered)];
        let (mut at, mut trail) = (self.at, self.trail);
        for segment in segments.iter_mut() {
            *segment = at;
            at = Heading::from_bits(trail as usize).opposite().beyond(at);
            trail >>= 2;
        }
        segments
    }

    /// The pose after a step that brings the head to `head`, unless that runs into the body.
    /// `segments` are this pose's own.
    pub fn advanced(&self, head: Head, segments: &[Cell], board: &Board) -> Option<Self> {
        let uneaten = self.uneaten & !board.food_at(head.at);
        let reach = Reach::new(head.at, uneaten, board);
        let mut behind = &segments[..segments.len().min(reach.length - 1)];
        if behind.contains(&head.at) {
            return None;
        }
        while let [nearer @ .., last] = behind
            && !nearer.is_empty()
            && !reach.may_hit(*last, behind.len())
        {
            behind = nearer;
        }
        Some(Self {
            trail: (self.trail << 2 | head.heading as u128) & ((1 << (2 * behind.len())) - 1),
            uneaten,
            at: head.at,
            remembered: behind.len() as u8,
        })
    }
}

/// What the head could still run into.
struct Reach<'a> {
    head: Cell,
    length: usize,
    uneaten: Foods,
    foods: &'a [Cell],
}

impl<'a> Reach<'a> {
    fn new(head: Cell, uneaten: Foods, board: &'a Board) -> Self {
        Self {
            head,
            length: START_LENGTH + board.foods.len() - uneaten.count_ones() as usize,
            uneaten,
            foods: &board.foods,
        }
    }

    /// Whether the head might get to the segment `place` cells behind it while the cell is still
    /// taken. It may err only towards yes.
    fn may_hit(&self, segment: Cell, place: usize) -> bool {
        // The cell stays taken for this many steps, and one more for each meal on the way.
        let stay = self.length - 1 - place;
        let direct = distance(self.head, segment);
        if direct <= stay {
            return true;
        }
        // Start from all foods, and rule out those too far off the way to be eaten in time.
        let mut meals = self.uneaten.count_ones() as usize;
        while direct <= stay + meals {
            let via = |food: usize| {
                distance(self.head, self.foods[food]) + distance(self.foods[food], segment)
            };
            let near = members(self.uneaten)
                .filter(|&food| via(food) <= stay + meals)
                .count();
            if near == meals {
                return true;
            }
            meals = near;
        }
        false
    }
}
