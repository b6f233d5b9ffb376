//! Not the best: uses only tiles of side 1.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let types: Vec<(usize, usize)> = (0..next()).map(|_| (next(), next())).collect();
    let (height, width) = (next(), next());
    let mut total = 0;
    for row in 1..=height {
        for column in 1..=width {
            let pixel = next();
            let units = types.iter().zip(1..).filter(|((side, _), _)| *side == 1);
            let (error, number) =
                units.map(|((_, shade), number)| (shade.abs_diff(pixel), number)).min().unwrap();
            println!("{row} {column} {number}");
            total += error;
        }
    }
    println!("{total}");
}
