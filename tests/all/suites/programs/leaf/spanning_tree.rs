//! Not the best: blows along a minimum spanning tree, so piles meet only where one lay.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<i32>().unwrap();
    let mut outside: Vec<(i32, i32)> = (0..next()).map(|_| (next(), next())).collect();
    let root = outside.pop().unwrap();
    let mut links = vec![(root, root)];
    while !outside.is_empty() {
        let pairs = outside.iter().flat_map(|&pile| links.iter().map(move |link| (pile, link.0)));
        let nearest = pairs.min_by_key(|(a, b)| (a.0 - b.0).abs() + (a.1 - b.1).abs()).unwrap();
        outside.retain(|&pile| pile != nearest.0);
        links.push(nearest);
    }
    for &(from, to) in links.iter().rev() {
        blow(from, to);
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
