//! Wrong: takes the middle of x less the rank without sorting a second time.

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<i64>().unwrap();
    let (mut xs, mut ys): (Vec<i64>, Vec<i64>) = (0..next()).map(|_| (next(), next())).unzip();
    xs.sort_unstable();
    ys.sort_unstable();
    let starts: Vec<i64> = xs.iter().zip(0..).map(|(x, rank)| x - rank).collect();
    println!("{}", gather(&starts) + gather(&ys));
}

fn gather(values: &[i64]) -> i64 {
    let centre = values[values.len() / 2];
    values.iter().map(|value| (value - centre).abs()).sum()
}
