//! Wrong: the head may not take the cell that the tail is leaving.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let rows = words.next().unwrap().parse().unwrap();
    let grid: Vec<&str> = words.by_ref().skip(1).take(rows).collect();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let body: Vec<_> = (0..4).map(|_| (next(), next())).collect();
    let foods: Vec<_> = (0..next()).map(|_| (next(), next())).collect();
    let weight = |(row, column): (usize, usize)| {
        let digit = grid.get(row.checked_sub(1)?)?.as_bytes().get(column.checked_sub(1)?);
        digit.copied().filter(|&digit| digit != b'0')
    };

    let mut seen = HashSet::new();
    let mut queue = BinaryHeap::from([Reverse((0, body, foods, String::new()))]);
    while let Some(Reverse((time, body, foods, steps))) = queue.pop() {
        if foods.is_empty() {
            println!("{time}\n{steps}");
            return;
        }
        if !seen.insert((body.clone(), foods.clone())) {
            continue;
        }
        let (row, column) = body[0];
        let heads = [(row, column - 1), (row, column + 1), (row - 1, column), (row + 1, column)];
        for (letter, head) in "LRUD".chars().zip(heads) {
            let uneaten: Vec<_> = foods.iter().copied().filter(|&food| food != head).collect();
            let kept = &body[..body.len() - usize::from(!foods.contains(&head))];
            if let (Some(from), Some(to), false) =
                (weight(body[0]), weight(head), body.contains(&head))
            {
                let time = time + u32::from(from.abs_diff(to)) + 1;
                queue.push(Reverse((
                    time,
                    [&[head], kept].concat(),
                    uneaten,
                    format!("{steps}{letter}"),
                )));
            }
        }
    }
    println!("No solution.");
}
