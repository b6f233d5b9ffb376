//! Crowds to test with. No two soldiers share a cell.

use tenfold_core::random::Random;

use super::{Cell, Instance};
use crate::tasks::framework::generate::{Added, Generate, Made, Maker, Suite, shrink};

const SIZES: [u64; 2] = [10_000, 100_000_000];

impl Generate for Instance {
    const SIZE_MEANING: &str = "the number of soldiers";

    const FAMILIES: &[Maker<Self>] = &[
        Maker::new("random", "spread over the whole field", SIZES, |count, random| {
            let reach = count as i32;
            Self::new(crowd(count, [-reach; 2], [2 * count + 1; 2], random))
        }),
        Maker::new("smallest", "packed around the origin", SIZES, |count, random| {
            let side = side_for(count);
            Self::new(crowd(count, [-(side as i32) / 2; 2], [side; 2], random))
        })
        .small(),
        Maker::new(
            "largest",
            "half in one corner, half in the opposite one",
            SIZES,
            |count, random| in_corners([count / 2, count - count / 2], random),
        ),
        Maker::new(
            "mean",
            "a few far from the rest, so the mean is not the median",
            SIZES,
            |count, random| {
                let few = count.div_ceil(5);
                in_corners([few, count - few], random)
            },
        )
        .at_least(3),
        Maker::new(
            "sort-once",
            "many to a column, so x less the rank is out of order",
            SIZES,
            |count, random| {
                let (reach, column) = (count as i32, 2 * count / 3);
                let mut soldiers = crowd(column, [0, -reach], [1, 2 * count], random);
                soldiers.extend(crowd(
                    count - column,
                    [reach / 2, -reach],
                    [count / 2, 2 * count],
                    random,
                ));
                random.shuffle(&mut soldiers);
                Self::new(soldiers)
            },
        )
        .at_least(5),
        Maker::new(
            "field-edge",
            "all in a corner, so the best line leaves the field",
            SIZES,
            |count, random| in_corners([0, count], random),
        ),
        Maker::new("needless-step", "in line already", SIZES, |count, random| {
            let reach = count as i32;
            let corner = [random.pick(-reach..=0), random.pick(-reach..=reach)];
            Self::new(crowd(count, corner, [count, 1], random))
        }),
        Maker::new(
            "left-edge",
            "columns at the least x, where x less the rank leaves the field",
            SIZES,
            |count, random| {
                let reach = reach_for(count);
                let columns = count.div_ceil(reach as usize / 2);
                Self::new(crowd(count, [-reach; 2], [columns, 2 * reach as usize + 1], random))
            },
        ),
        Maker::new(
            "one-column",
            "shoulder to shoulder, but in a column",
            SIZES,
            |count, random| {
                let reach = count as i32;
                Self::new(crowd(count, [reach, random.pick(-reach..=0)], [1, count], random))
            },
        ),
        Maker::new(
            "lone-median",
            "two crowds in the other two corners, and between them the one who decides",
            SIZES,
            |count, random| {
                let (reach, half) = (reach_for(count), (count - 1) / 2);
                let side = side_for(half);
                let far = reach + 1 - side as i32;
                let mut soldiers = crowd(half, [-reach, far], [side; 2], random);
                soldiers.extend(crowd(half, [far, -reach], [side; 2], random));
                soldiers.extend(crowd(
                    count - 2 * half,
                    [-reach / 4; 2],
                    [far as usize / 2; 2],
                    random,
                ));
                random.shuffle(&mut soldiers);
                Self::new(soldiers)
            },
        ),
    ];

    const SUITE: Suite = Suite::Tests(&[
        ("smallest", 1),
        ("random", 10),
        ("mean", 25),
        ("needless-step", 100),
        ("sort-once", 501),
        ("smallest", 2000),
        ("field-edge", 5000),
        ("sort-once", 9999),
        ("random", 10_000),
        ("largest", 10_000),
    ]);

    const ADDED_TESTS: &[&[Added]] = &[&[
        (1, "smallest", 2, 0),
        (3, "lone-median", 3, 0),
        (4, "one-column", 10_000, 0),
        (7, "left-edge", 10_000, 0),
        (7, "field-edge", 10_000, 0),
        (10, "lone-median", 9999, 0),
    ]];

    fn shrink(&self) -> impl Iterator<Item = Self> {
        let soldiers = &self.soldiers;
        let halved = soldiers.iter().map(|&Cell { x, y }| Cell { x: x / 2, y: y / 2 });
        let halved = Some(halved.collect()).filter(|halved| halved != soldiers);
        let moved = shrink::each(soldiers, |&Cell { x, y }| {
            let across = shrink::nearer_zero(x).map(move |x| Cell { x, y });
            across.chain(shrink::nearer_zero(y).map(move |y| Cell { x, y }))
        });
        let closer = halved.into_iter().chain(moved).filter(|cells| shrink::are_distinct(cells));
        shrink::shorter(soldiers).chain(closer).flat_map(Self::new)
    }
}

/// The side of a square with room for this many.
fn side_for(count: usize) -> usize {
    count.isqrt() + 1
}

/// The greatest coordinate: the contest's, unless there are more soldiers than it allows.
fn reach_for(count: usize) -> i32 {
    count.max(SIZES[0] as usize) as i32
}

fn crowd(
    count: usize,
    [left, bottom]: [i32; 2],
    extent: [usize; 2],
    random: &mut Random,
) -> Vec<Cell> {
    let cells = random.distinct_cells(count, extent);
    cells.map(|[x, y]| Cell { x: left + x, y: bottom + y }).collect()
}

/// Tight crowds in the lowest and the highest corner of the field.
fn in_corners([low, high]: [usize; 2], random: &mut Random) -> Made<Instance> {
    let reach = reach_for(low + high);
    let mut soldiers = crowd(low, [-reach; 2], [side_for(low); 2], random);
    let side = side_for(high);
    soldiers.extend(crowd(high, [reach + 1 - side as i32; 2], [side; 2], random));
    random.shuffle(&mut soldiers);
    Instance::new(soldiers)
}
