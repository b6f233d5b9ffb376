//! Programs that find the order, but test too little of it, or read the blocks carelessly.

use crate::suites::programs::shortcut::{Shortcuts, numbers};

pub const SHORTCUTS: Shortcuts = Shortcuts {
    right: |text| answers(&blocks(text), Block::is_met_by),
    wrong: &[
        ("tests only wires that end side by side", |text| {
            answers(&blocks(text), |block, order| {
                order.windows(2).all(|w| block.is_left(w[0], w[1]))
            })
        }),
        ("tests only that the listed pairs are crossed", |text| {
            answers(&blocks(text), |block, order| {
                pairs(order).all(|(left, right)| left > right || !block.crossed[left][right])
            })
        }),
        ("tests only that the crossed pairs are listed", |text| {
            answers(&blocks(text), |block, order| {
                pairs(order).all(|(left, right)| left < right || block.crossed[left][right])
            })
        }),
        ("tests only the number of crossings", |text| {
            answers(&blocks(text), |block, order| {
                pairs(order).filter(|(left, right)| left > right).count() == block.listed.len()
            })
        }),
        ("tests only the first 99 wires", |text| {
            answers(&blocks(text), |block, order| {
                block.is_met_by(
                    &order.iter().copied().filter(|&wire| wire < 100).collect::<Vec<_>>(),
                )
            })
        }),
        ("tests only wires at most 64 apart", |text| {
            answers(&blocks(text), |block, order| {
                pairs(order).all(|(a, b)| a.abs_diff(b) > 64 || block.is_left(a, b))
            })
        }),
        ("takes the lower wire to be listed first", |text| {
            let in_order = |block: &Block| {
                Block::new(
                    block.wires,
                    block.listed.iter().copied().filter(|[a, b]| a < b).collect(),
                )
            };
            answers(&blocks(text).iter().map(in_order).collect::<Vec<_>>(), Block::is_met_by)
        }),
        ("keeps the crossings of the block before", |text| {
            let mut blocks = blocks(text);
            for next in 1..blocks.len() {
                for [a, b] in blocks[next - 1].listed.clone() {
                    (blocks[next].crossed[a][b], blocks[next].crossed[b][a]) = (true, true);
                }
            }
            answers(&blocks, Block::is_met_by)
        }),
        ("stops after an impossible block", |text| {
            let all = answers(&blocks(text), Block::is_met_by);
            all.split_inclusive("IMPOSSIBLE\n").take(1).collect()
        }),
        ("has room for 1000 blocks", |text| {
            answers(&blocks(text), Block::is_met_by).split_inclusive('\n').take(1000).collect()
        }),
    ],
};

struct Block {
    wires: usize,
    listed: Vec<[usize; 2]>,
    crossed: Vec<[bool; 101]>,
}

impl Block {
    fn new(wires: usize, listed: Vec<[usize; 2]>) -> Self {
        let mut crossed = vec![[false; 101]; 101];
        for &[a, b] in &listed {
            (crossed[a][b], crossed[b][a]) = (true, true);
        }
        Self { wires, listed, crossed }
    }

    fn is_left(&self, a: usize, b: usize) -> bool {
        (a < b) != self.crossed[a][b]
    }

    fn is_met_by(&self, order: &[usize]) -> bool {
        pairs(order).all(|(left, right)| self.is_left(left, right))
    }
}

fn pairs(order: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    (0..order.len())
        .flat_map(move |right| order[..right].iter().map(move |&left| (left, order[right])))
}

fn blocks(text: &str) -> Vec<Block> {
    let values = numbers(text);
    let (mut lines, mut blocks) = (values.as_chunks().0.iter().copied(), Vec::new());
    while let Some([wires @ 1..=100, count]) = lines.next() {
        blocks.push(Block::new(wires, lines.by_ref().take(count).collect()));
    }
    blocks
}

/// Sorts the wires by how many end to their left.
fn answers(blocks: &[Block], is_possible: fn(&Block, &[usize]) -> bool) -> String {
    let answer = |block: &Block| {
        let mut order: Vec<usize> = (1..=block.wires).collect();
        order.sort_by_cached_key(|&wire| {
            (1..=block.wires).filter(|&other| block.is_left(other, wire)).count()
        });
        if is_possible(block, &order) {
            order.iter().map(usize::to_string).collect::<Vec<_>>().join(" ") + "\n"
        } else {
            "IMPOSSIBLE\n".to_owned()
        }
    };
    blocks.iter().map(answer).collect()
}
