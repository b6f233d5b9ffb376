//! Wrong: takes a block without crossings for the end of the file.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    loop {
        let (wires, crossings) = (next(), next());
        if crossings == 0 {
            return;
        }
        let mut places: Vec<usize> = (1..=wires).collect();
        for _ in 0..crossings {
            let (a, b) = (next(), next());
            places[a.min(b) - 1] += 1;
            places[a.max(b) - 1] -= 1;
        }
        let mut order: Vec<usize> = (1..=wires).collect();
        order.sort_by_key(|wire| places[wire - 1]);
        if !(1..=wires).all(|place| places.contains(&place)) {
            println!("IMPOSSIBLE");
            continue;
        }
        let words: Vec<String> = order.iter().map(usize::to_string).collect();
        println!("{}", words.join(" "));
    }
}
