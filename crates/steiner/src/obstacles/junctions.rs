//! Chooses the Steiner points of a tree that stay in place while the rest is solved again.
//!
//! Among obstacles a full tree often has a dozen terminals or more, and listing all that large is
//! dear. Steiner points that count as terminals cut them into small ones. The tree itself is then
//! among the choices, and so is every way to change small parts of it at once: a large neighbourhood
//! for local search.

use tenfold_core::dsu::Dsu;
use tenfold_core::random::Random;

use super::conflicts::key_paths;
use crate::{Point, Tree};

/// Random Steiner points of `tree`, such that at most `most` of the others hang together.
pub(super) fn fixed(tree: &Tree, pins: &[Point], most: usize, random: &mut Random) -> Vec<Point> {
    let points = &tree.steiner_points;
    let mut neighbours = vec![Vec::new(); points.len()];
    for path in key_paths(tree, pins) {
        if let [Ok(a), Ok(b)] =
            [path[0], path[path.len() - 1]].map(|end| points.binary_search(&end))
        {
            neighbours[a].push(b as u32);
            neighbours[b].push(a as u32);
        }
    }
    let mut order: Vec<usize> = (0..points.len()).collect();
    random.shuffle(&mut order);
    // The groups of loose points, and their sizes. A point that is not loose has the size 0.
    let (mut groups, mut sizes) = (Dsu::new(points.len()), vec![0; points.len()]);
    let mut fixed = Vec::new();
    for point in order {
        let beside = neighbours[point].iter().map(|&other| groups.find(other));
        let loose: Vec<u32> = beside.filter(|&group| sizes[group as usize] > 0).collect();
        let size = 1 + loose.iter().map(|&group| sizes[group as usize]).sum::<usize>();
        if size > most {
            fixed.push(points[point]);
            continue;
        }
        for group in loose {
            groups.join(point as u32, group);
        }
        sizes[groups.find(point as u32) as usize] = size;
    }
    fixed
}
