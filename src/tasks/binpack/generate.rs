//! Queues of items to test with.

use tenfold_core::random::Random;

use super::Instance;
use crate::tasks::framework::generate::{Added, Generate, Made, Maker, Suite, shrink};

const SIZES: [u64; 2] = [5000, 100_000_000];
const FULL_CAPACITY: u32 = 100;

impl Generate for Instance {
    const SIZE_MEANING: &str = "the number of items";

    const FAMILIES: &[Maker<Self>] = &[
        Maker::new("random", "any weights", SIZES, |count, random| {
            let capacity = capacity_for(count);
            weighing(capacity, count, || random.pick(1..=capacity))
        }),
        Maker::new("smallest", "bins and items of 1", SIZES, |count, _| weighing(1, count, || 1))
            .small(),
        Maker::new("largest", "every item fills a bin of 100", SIZES, |count, _| {
            weighing(FULL_CAPACITY, count, || FULL_CAPACITY)
        }),
        Maker::new(
            "greedy",
            "full bins cut up and interleaved, so one wrong choice costs a bin",
            SIZES,
            interleaved,
        ),
        Maker::new(
            "reordering",
            "heavy items long before the light ones that would fill their bins",
            SIZES,
            |count, random| {
                let capacity = capacity_for(count);
                let mut weights: Vec<u32> = (0..count.div_ceil(2))
                    .map(|_| random.pick(capacity / 2 + 1..=capacity - 1))
                    .collect();
                weights.extend_from_within(..count / 2);
                for weight in &mut weights[count.div_ceil(2)..] {
                    *weight = capacity - *weight;
                }
                Self::new(capacity, weights)
            },
        )
        .at_least(6),
        Maker::new(
            "empty-bin",
            "everything fits one bin, so the second stays empty",
            [FULL_CAPACITY as u64; 2],
            |count, random| {
                weighing(FULL_CAPACITY, count, || random.pick(1..=FULL_CAPACITY / count as u32))
            },
        ),
        Maker::new(
            "many-states",
            "light items, which reach nearly every pair of loads",
            SIZES,
            |count, random| weighing(FULL_CAPACITY, count, || random.pick(1..=FULL_CAPACITY / 4)),
        ),
        Maker::new(
            "no-slack",
            "many items to a bin, and every bin ends exactly full",
            SIZES,
            no_slack,
        ),
        Maker::new("small-bins", "bins of 2 to 5", SIZES, |count, random| {
            let capacity = random.pick(2..=5);
            weighing(capacity, count, || random.pick(1..=capacity))
        }),
        Maker::new(
            "halves",
            "weights near half a bin, so that one unit decides which pairs fit",
            SIZES,
            |count, random| {
                let capacity = capacity_for(count) - random.pick(0..=1);
                weighing(capacity, count, || random.pick(capacity / 2 - 1..=capacity / 2 + 1))
            },
        ),
        Maker::new(
            "full-or-light",
            "every item weighs 1 or fills a bin",
            SIZES,
            |count, random| {
                let capacity = capacity_for(count);
                weighing(capacity, count, || if random.one_in(2) { 1 } else { capacity })
            },
        ),
    ];

    const SUITE: Suite = Suite::Tests(&[
        ("smallest", 1),
        ("empty-bin", 7),
        ("random", 15),
        ("reordering", 20),
        ("greedy", 100),
        ("random", 1000),
        ("largest", 5000),
        ("greedy", 5000),
        ("random", 5000),
        ("many-states", 5000),
    ]);

    const ADDED_TESTS: &[&[Added]] = &[&[
        (2, "full-or-light", 300, 0),
        (3, "small-bins", 30, 0),
        (5, "no-slack", 300, 0),
        (6, "halves", 200, 0),
        (6, "halves", 200, 1),
        (7, "smallest", 5000, 0),
        (8, "no-slack", 5000, 0),
        (9, "small-bins", 5000, 1),
    ]];

    fn shrink(&self) -> impl Iterator<Item = Self> {
        let (capacity, weights) = (self.capacity, &self.weights);
        let scaled = shrink::lower(capacity, 1).map(move |lower| {
            let scale = |&weight| {
                (u64::from(weight) * u64::from(lower) / u64::from(capacity)).max(1) as u32
            };
            Self::new(lower, weights.iter().map(scale).collect())
        });
        let tighter = shrink::lower(capacity, 1).map(|lower| Self::new(lower, weights.clone()));
        let with = move |weights| Self::new(capacity, weights);
        let lighter = shrink::each(weights, |&weight| shrink::lower(weight, 1)).map(with);
        shrink::shorter(weights).map(with).chain(scaled).chain(tighter).chain(lighter).flatten()
    }
}

/// Few items get small bins, which a person can add up.
fn capacity_for(count: usize) -> u32 {
    (count as u32 + 5).min(FULL_CAPACITY)
}

fn weighing(capacity: u32, count: usize, weight: impl FnMut() -> u32) -> Made<Instance> {
    Instance::new(capacity, std::iter::repeat_with(weight).take(count).collect())
}

/// Each item goes to either open bin and never overfills it, so all bins but two end exactly full.
fn interleaved(count: usize, random: &mut Random) -> Made<Instance> {
    let capacity = capacity_for(count);
    let mut rooms = [capacity; 2];
    weighing(capacity, count, || {
        let room = &mut rooms[random.below(2)];
        let weight = random.pick(1..=2 * capacity / 3).min(*room);
        *room = if weight == *room { capacity } else { *room - weight };
        weight
    })
}

/// As [`interleaved`], but with lighter items, among which the few exact fits are hard to see. The
/// last two items fill the open bins.
fn no_slack(count: usize, random: &mut Random) -> Made<Instance> {
    let capacity = capacity_for(count);
    let (mut rooms, mut left) = ([capacity; 2], count);
    weighing(capacity, count, || {
        left -= 1;
        if left < 2 {
            return rooms[left];
        }
        let room = &mut rooms[random.below(2)];
        let drawn = random.pick(capacity / 6..=capacity / 3);
        let weight = if drawn + capacity / 6 > *room { *room } else { drawn };
        *room = if weight == *room { capacity } else { *room - weight };
        weight
    })
}
