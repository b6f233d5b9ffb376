//! Not the best: blows each pile on its own to the median cell.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<i32>().unwrap();
    let piles: Vec<(i32, i32)> = (0..next()).map(|_| (next(), next())).collect();
    let (mut xs, mut ys): (Vec<i32>, Vec<i32>) = piles.iter().copied().unzip();
    xs.sort_unstable();
    ys.sort_unstable();
    for pile in piles {
        blow(pile, (xs[xs.len() / 2], ys[ys.len() / 2]));
    }
}

fn blow((mut x, mut y): (i32, i32), to: (i32, i32)) {
    while (x, y) != to {
        let (p, q) =
            if x == to.0 { (x, y + (to.1 - y).signum()) } else { (x + (to.0 - x).signum(), y) };
        println!("{x} {y} {p} {q}");
        (x, y) = (p, q);
    }
}
