//! The state of the search: where the snake lies and what is left to eat.
//!
//! A pose forgets the end of the body as far as the head can no longer run into it before it has
//! moved on. Snakes that differ only there have the same futures, so they are searched once. That
//! leaves 20 of the 284 shapes that six segments can take, away from walls and food.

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
            trail: steps.iter().rfold(0, |trail, &step| trail << 2 | step as u128),
            uneaten: board.all_foods(),
            at: board.start.at,
            remembered: steps.len() as u8,
        }
    }

    pub fn head(&self) -> Head {
        Head { at: self.at, heading: Heading::from_bits(self.trail as usize) }
    }

    /// Lays out the remembered segments in `buffer`.
    pub fn segments<'a>(&self, buffer: &'a mut Segments) -> &'a [Cell] {
        let segments = &mut buffer[..=usize::from(self.remembered)];
        let (mut at, mut trail) = (self.at, self.trail);
        for segment in segments.iter_mut() {
            *segment = at;
            at = Heading::from_bits(trail as usize).opposite().ahead(at, 1);
            trail >>= 2;
        }
        segments
    }

    /// This pose with one more segment forgotten, if that leaves the neck. It is freer: it can
    /// follow every plan that this one can.
    pub fn freer(&self) -> Option<Self> {
        (self.remembered > 1).then(|| self.remembering(usize::from(self.remembered) - 1))
    }

    fn remembering(self, steps: usize) -> Self {
        Self { trail: self.trail & ((1 << (2 * steps)) - 1), remembered: steps as u8, ..self }
    }

    /// The pose after a step that brings the head to `head`, unless that runs into the body.
    /// `segments` are this pose's own.
    #[inline]
    pub fn advanced(&self, head: Head, segments: &[Cell], board: &Board) -> Option<Self> {
        let next = Self {
            trail: self.trail << 2 | head.heading as u128,
            uneaten: self.uneaten & !board.food_at(head.at),
            at: head.at,
            remembered: 0,
        };
        let meals = next.uneaten.count_ones() as usize;
        let length = START_LENGTH + board.foods.len() - meals;
        let behind = &segments[..segments.len().min(length - 1)];
        if behind.contains(&head.at) {
            return None;
        }
        let mut place = behind.len();
        while place > 1 && !next.may_hit(behind[place - 1], length - 1 - place, meals, board) {
            place -= 1;
        }
        Some(next.remembering(place))
    }

    /// Whether the head might get to a segment's cell while it is still taken: for `stay` more
    /// steps, and one more for each of up to `meals` on the way. It may err only towards yes.
    #[inline]
    fn may_hit(&self, segment: Cell, stay: usize, mut meals: usize, board: &Board) -> bool {
        let straight = distance(self.at, segment);
        // To get straight behind itself, the head must first step aside.
        let behind = self.head().heading.opposite().ahead(self.at, straight as u16) == segment;
        let steps = straight + 2 * usize::from(behind);
        if steps <= stay {
            return true;
        }
        // Rule out the foods that are too far off the way to be eaten in time, until none is.
        while steps <= stay + meals {
            let via = |food: Cell| distance(self.at, food) + distance(food, segment);
            let foods = members(self.uneaten).map(|food| board.foods[food]);
            let near = foods.filter(|&food| via(food) <= stay + meals).count();
            if near == meals {
                return true;
            }
            meals = near;
        }
        false
    }
}
