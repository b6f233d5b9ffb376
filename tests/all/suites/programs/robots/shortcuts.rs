//! Greedy rules in the wrong order, counting that misses a crowd, and careless values.

use std::collections::BTreeMap;

use crate::suites::programs::shortcut::{Shortcuts, numbers, or_minus_one};

pub const SHORTCUTS: Shortcuts = Shortcuts {
    right: |text| Room::read(text).search(by_size),
    wrong: &[
        ("gives weak robots the heaviest toys", |text| {
            Room::read(text).search(|[weight, _]| weight)
        }),
        ("takes toys by weight plus size", |text| Room::read(text).search(|[w, s]| w + s)),
        ("takes toys by the lesser of weight and size", |text| {
            Room::read(text).search(|[w, s]| w.min(s))
        }),
        ("drops robots with equal limits", |text| {
            let mut room = Room::read(text);
            room.limits.iter_mut().for_each(Vec::dedup);
            room.search(by_size)
        }),
        ("keeps values as single-precision floats", |text| {
            Room::read(text).with_values(|value| value as f32 as usize).search(by_size)
        }),
        ("has 1000000000 for infinity", |text| {
            Room::read(text).with_values(|value| value.min(1_000_000_000)).search(by_size)
        }),
        ("has room for 50000 robots in all", |text| {
            let mut room = Room::read(text);
            let left = 50_000 - room.limits[0].len();
            room.limits[1].truncate(left);
            room.search(by_size)
        }),
        ("lets a weak robot carry a toy that equals its limit", |text| Room::read(text).lenient(0)),
        ("lets a small robot carry a toy that equals its limit", |text| {
            Room::read(text).lenient(1)
        }),
        ("counts toys against robots, but for one kind of limit at a time", |text| {
            Room::read(text).counted()
        }),
    ],
};

/// Weight first, then size.
type Toy = [usize; 2];

struct Room {
    /// Of the weak and of the small robots, sorted.
    limits: [Vec<usize>; 2],
    toys: Vec<Toy>,
}

fn by_size([_, size]: Toy) -> usize {
    size
}

impl Room {
    fn read(text: &str) -> Self {
        let values: Vec<usize> = numbers(text);
        let (weak, rest) = values[3..].split_at(values[0]);
        let (small, toys) = rest.split_at(values[1]);
        let mut limits = [weak.to_vec(), small.to_vec()];
        for limits in &mut limits {
            limits.sort_unstable();
        }
        Self { limits, toys: toys.as_chunks().0.to_vec() }
    }

    fn with_values(mut self, change: fn(usize) -> usize) -> Self {
        let values = self.limits.iter_mut().flatten().chain(self.toys.as_flattened_mut());
        values.for_each(|value| *value = change(*value));
        self
    }

    fn lenient(mut self, kind: usize) -> String {
        self.limits[kind].iter_mut().for_each(|limit| *limit += 1);
        self.search(by_size)
    }

    /// How many robots of each kind cannot carry the toy.
    fn ranks(&self, toy: Toy) -> [usize; 2] {
        [0, 1].map(|kind| self.limits[kind].partition_point(|&limit| limit <= toy[kind]))
    }

    /// Bisects on the minutes. By falling `urgency`, each toy goes to the first able robot with time.
    fn search(mut self, urgency: fn(Toy) -> usize) -> String {
        self.toys.sort_by_key(|&toy| std::cmp::Reverse(urgency(toy)));
        let ranks: Vec<_> = self.toys.iter().map(|&toy| self.ranks(toy)).collect();
        let suffices = |minutes: usize| {
            let mut fleets: [BTreeMap<usize, usize>; 2] = [0, 1]
                .map(|kind| (0..self.limits[kind].len()).map(|robot| (robot, minutes)).collect());
            let take = |(fleet, rank): (&mut BTreeMap<usize, usize>, usize)| {
                let (&robot, time) = fleet.range_mut(rank..).next()?;
                *time -= 1;
                Some(fleet.get(&robot) == Some(&0) && fleet.remove(&robot).is_some())
            };
            ranks.iter().all(|&ranks| fleets.iter_mut().zip(ranks).find_map(take).is_some())
        };
        let minutes: Vec<usize> = (1..=ranks.len()).collect();
        or_minus_one(minutes.get(minutes.partition_point(|&minutes| !suffices(minutes))).copied())
    }

    /// Divides the toys that need the better robots of one kind by the number that can take them:
    /// first with all robots of the other kind, and then for the toys that fit none of those.
    fn counted(&self) -> String {
        let robots = [0, 1].map(|kind| self.limits[kind].len());
        let ranks: Vec<_> = self.toys.iter().map(|&toy| self.ranks(toy)).collect();
        if ranks.contains(&robots) {
            return or_minus_one(None);
        }
        let mut minutes = 0;
        for (kind, other) in [(0, 1), (1, 0)] {
            for helpers in [robots[other], 0] {
                let fitting = ranks.iter().filter(|ranks| ranks[other] + helpers >= robots[other]);
                let mut choices: Vec<_> =
                    fitting.map(|ranks| robots[kind] - ranks[kind] + helpers).collect();
                choices.sort_unstable();
                let shares = (1_usize..).zip(choices).map(|(toys, able)| toys.div_ceil(able));
                minutes = shares.fold(minutes, usize::max);
            }
        }
        minutes.to_string()
    }
}
