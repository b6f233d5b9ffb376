//! Too slow: tries equal tiles, and equal turns of a tile, again and again.

const NEIGHBOURS: [[usize; 5]; 12] = [
    [2, 3, 4, 5, 6],
    [1, 6, 7, 11, 3],
    [1, 2, 11, 10, 4],
    [1, 3, 10, 9, 5],
    [1, 4, 9, 8, 6],
    [1, 5, 8, 7, 2],
    [2, 6, 8, 12, 11],
    [6, 5, 9, 12, 7],
    [5, 4, 10, 12, 8],
    [4, 3, 11, 12, 9],
    [3, 2, 7, 12, 10],
    [7, 8, 9, 10, 11],
];

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let tiles = [(); 12].map(|()| [(); 5].map(|()| next()));
    let mut placed = Vec::new();
    if fill(&tiles, &mut placed, &mut [[0; 13]; 13]) {
        for (tile, neighbour) in placed {
            println!("{tile} {neighbour}");
        }
    } else {
        println!("-1");
    }
}

/// `shown[a][b]` is the mark that side `a` turns to side `b`.
fn fill(
    tiles: &[[usize; 5]; 12],
    placed: &mut Vec<(usize, usize)>,
    shown: &mut [[usize; 13]; 13],
) -> bool {
    let Some(around) = NEIGHBOURS.get(placed.len()) else {
        return true;
    };
    let side = placed.len() + 1;
    for (tile, marks) in (1..).zip(tiles) {
        if placed.iter().any(|&(used, _)| used == tile) {
            continue;
        }
        for turn in 0..5 {
            super::super::step();
            for (edge, &mark) in marks.iter().enumerate() {
                shown[side][around[(turn + edge) % 5]] = mark;
            }
            placed.push((tile, around[turn]));
            let agrees = |&other: &usize| other > side || shown[side][other] == shown[other][side];
            if around.iter().all(agrees) && fill(tiles, placed, shown) {
                return true;
            }
            placed.pop();
        }
    }
    false
}
