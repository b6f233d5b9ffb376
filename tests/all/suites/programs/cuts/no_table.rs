//! Too slow: tries every cut, and remembers no result.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    println!("{}", fewest(next(), next()));
}

fn fewest(width: usize, height: usize) -> usize {
    super::super::step();
    if width == height {
        return 1;
    }
    let across = (1..=width / 2).map(|cut| fewest(cut, height) + fewest(width - cut, height));
    let down = (1..=height / 2).map(|cut| fewest(width, cut) + fewest(width, height - cut));
    across.chain(down).min().unwrap()
}
