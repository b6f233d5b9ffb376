//! Wrong: always cuts off the largest square.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let (mut long, mut short) = (next(), next());
    let mut squares = 0;
    while short > 0 {
        squares += long / short;
        (long, short) = (short, long % short);
    }
    println!("{squares}");
}
