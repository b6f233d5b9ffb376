//! Yards to test with. No two piles share a cell.

use tenfold_core::random::Random;

use super::Instance;
use crate::steiner::Point;
use crate::tasks::framework::generate::{Added, Generate, Made, Maker, Suite, shrink};

const SIZES: [u64; 2] = [500, 1_000_000];
const CLUSTER: usize = 10;
/// The golden ratio less 1, in units of 2^-64. Its multiples, without their whole parts, spread evenly.
const GOLDEN_FRACTION: u64 = 0x9e37_79b9_7f4a_7c15;

impl Generate for Instance {
    const SIZE_MEANING: &str = "the number of piles";

    const FAMILIES: &[Maker<Self>] = &[
        Maker::new(
            "random",
            "spread over a yard whose side is twice their number",
            SIZES,
            |count, random| {
                yard_of(random.distinct_cells(count, [yard_for(count); 2]).collect(), random)
            },
        )
        .at_least(2),
        Maker::new("smallest", "side by side in one row", SIZES, |count, random| {
            yard_of(random.distinct_cells(count, [count, 1]).collect(), random)
        })
        .at_least(2)
        .small(),
        Maker::new(
            "largest",
            "spread over the contest's whole yard, out to opposite corners",
            SIZES,
            |count, random| {
                let side = yard_for(count.max(SIZES[0] as usize));
                let inner =
                    random.distinct_cells(count - 2, [side - 2; 2]).map(|[x, y]| [x + 1, y + 1]);
                yard_of(inner.chain([[0; 2], [side as i32 - 1; 2]]).collect(), random)
            },
        )
        .at_least(2),
        Maker::new(
            "spanning-tree",
            "the tips of crosses, which are best joined at cells without a pile",
            SIZES,
            |count, random| {
                in_plots(count, 4, random, |side, random| {
                    let middle = side as i32 / 2;
                    let mut arm = || random.pick((middle + 1) / 2..=middle);
                    vec![
                        [middle - arm(), middle],
                        [middle + arm(), middle],
                        [middle, middle - arm()],
                        [middle, middle + arm()],
                    ]
                })
            },
        )
        .at_least(4),
        Maker::new(
            "clusters",
            "tight groups far apart, where near neighbours alone leave many piles",
            SIZES,
            |count, random| {
                in_plots(count, CLUSTER, random, |side, random| {
                    random.distinct_cells(CLUSTER, [(side / 2).max(4); 2]).collect()
                })
            },
        )
        .at_least(2),
        Maker::new(
            "crossing",
            "a third of a small yard's cells, so ways overlap and pass through piles",
            SIZES,
            |count, random| {
                yard_of(random.distinct_cells(count, [(3 * count).isqrt(); 2]).collect(), random)
            },
        )
        .at_least(2),
        Maker::new(
            "slanted",
            "evenly spread at a slant, so that countless trees are nearly the best",
            SIZES,
            |count, random| {
                let (side, start) = (yard_for(count) as u128, random.word());
                let cells = (0..count as u64).map(|step| {
                    let fraction = start.wrapping_add(step.wrapping_mul(GOLDEN_FRACTION));
                    [2 * step as i32, ((u128::from(fraction) * side) >> u64::BITS) as i32]
                });
                yard_of(cells.collect(), random)
            },
        )
        .at_least(2),
    ];

    const SUITE: Suite = Suite::Tests(&[
        ("spanning-tree", 4),
        ("random", 10),
        ("crossing", 25),
        ("clusters", 50),
        ("spanning-tree", 80),
        ("largest", 100),
        ("random", 150),
        ("clusters", 200),
        ("random", 300),
        ("largest", 500),
    ]);

    const ADDED_TESTS: &[&[Added]] = &[&[(10, "slanted", 500, 0), (10, "largest", 2, 0)]];

    fn shrink(&self) -> impl Iterator<Item = Self> {
        let piles = &self.piles;
        let halve = |value: i32| value - value / 2;
        let halved = piles.iter().map(|pile| Point::new(halve(pile.x), halve(pile.y)));
        let halved = Some(halved.collect()).filter(|halved| halved != piles);
        let moved = shrink::each(piles, |&Point { x, y }| {
            let across = shrink::nearer_zero(x).map(move |x| Point::new(x, y));
            across.chain(shrink::nearer_zero(y).map(move |y| Point::new(x, y)))
        });
        let closer = halved.into_iter().chain(moved).filter(|piles| shrink::are_distinct(piles));
        shrink::shorter(piles).chain(closer).flat_map(Self::new)
    }
}

fn yard_for(count: usize) -> usize {
    2 * count
}

/// Piles on these cells, which count from 0, in any order.
fn yard_of(mut cells: Vec<[i32; 2]>, random: &mut Random) -> Made<Instance> {
    random.shuffle(&mut cells);
    Instance::new(cells.iter().map(|[x, y]| Point::new(x + 1, y + 1)).collect())
}

/// Divides the yard into square plots, and has `group` put `group_size` piles in some of them.
/// `group` gets a side, and may use the cells from 0 to that side.
fn in_plots(
    count: usize,
    group_size: usize,
    random: &mut Random,
    group: fn(usize, &mut Random) -> Vec<[i32; 2]>,
) -> Made<Instance> {
    let groups = count.div_ceil(group_size);
    let plots = (2 * groups).isqrt() + 1;
    let side = (yard_for(count) / plots).max(4);
    let mut cells = Vec::new();
    for plot in random.distinct_cells(groups, [plots; 2]) {
        let [left, top] = plot.map(|place| place * side as i32);
        cells.extend(group(side - 1, random).iter().map(|[x, y]| [left + x, top + y]));
    }
    cells.truncate(count);
    yard_of(cells, random)
}
