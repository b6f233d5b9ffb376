//! Right: tries every cut, smaller rectangles first.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let (width, height) = (next(), next());
    let mut fewest = vec![vec![1; height + 1]; width + 1];
    for w in 1..=width {
        for h in (1..=height).filter(|&h| h != w) {
            let across = (1..w).map(|cut| fewest[cut][h] + fewest[w - cut][h]);
            let down = (1..h).map(|cut| fewest[w][cut] + fewest[w][h - cut]);
            fewest[w][h] = across.chain(down).min().unwrap();
        }
    }
    println!("{}", fewest[width][height]);
}
