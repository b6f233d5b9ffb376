//! Wrong: puts each item in the fullest bin with room, or else closes the fuller bin.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let capacity = next();
    let (mut rooms, mut bins) = ([0, 0], 0);
    for _ in 0..next() {
        let weight = next();
        rooms.sort_unstable();
        if let Some(room) = rooms.iter_mut().find(|room| **room >= weight) {
            *room -= weight;
        } else {
            rooms[0] = capacity - weight;
            bins += 1;
        }
    }
    println!("{bins}");
}
