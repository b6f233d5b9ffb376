//! Wrong: gathers at the mean, which minimises squares of distances, not distances.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<i64>().unwrap();
    let (mut xs, ys): (Vec<i64>, Vec<i64>) = (0..next()).map(|_| (next(), next())).unzip();
    xs.sort_unstable();
    let starts: Vec<i64> = xs.iter().zip(0..).map(|(x, rank)| x - rank).collect();
    println!("{}", gather(&starts) + gather(&ys));
}

fn gather(values: &[i64]) -> i64 {
    let centre = values.iter().sum::<i64>() / values.len() as i64;
    values.iter().map(|value| (value - centre).abs()).sum()
}
