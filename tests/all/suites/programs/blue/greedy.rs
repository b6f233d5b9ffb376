//! Not the best: at each bare pixel in turn, lays the tile with the least error a pixel.

/// A multiple of the area of every tile.
const COMMON_AREA: usize = 144;

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let types: Vec<(usize, usize)> = (0..next()).map(|_| (next(), next())).collect();
    let (height, width) = (next(), next());
    let mut bare: Vec<Option<usize>> = (0..height * width).map(|_| Some(next())).collect();
    let mut total = 0;
    for corner in 0..bare.len() {
        let (row, column) = (corner / width, corner % width);
        let under = |side| (0..side * side).map(move |k| corner + k / side * width + k % side);
        let inside = types
            .iter()
            .zip(1..)
            .filter(|((side, _), _)| row + side <= height && column + side <= width);
        let choices = inside.filter_map(|(&(side, shade), number)| {
            let error: Option<usize> =
                under(side).map(|pixel| Some(bare[pixel]?.abs_diff(shade))).sum();
            Some((error? * COMMON_AREA / (side * side), error?, side, number))
        });
        if let Some((_, error, side, number)) = choices.min() {
            under(side).for_each(|pixel| bare[pixel] = None);
            println!("{} {} {number}", row + 1, column + 1);
            total += error;
        }
    }
    println!("{total}");
}
