//! Too slow: tries both bins for every item.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let capacity = next();
    let weights: Vec<usize> = (0..next()).map(|_| next()).collect();
    println!("{}", fewest(&weights, capacity, 0, 0));
}

fn fewest(weights: &[usize], capacity: usize, first_room: usize, second_room: usize) -> usize {
    super::super::step();
    let [weight, later @ ..] = weights else {
        return 0;
    };
    let put = |room: usize, other| match room.checked_sub(*weight) {
        Some(left) => fewest(later, capacity, left, other),
        None => 1 + fewest(later, capacity, capacity - weight, other),
    };
    put(first_room, second_room).min(put(second_room, first_room))
}
