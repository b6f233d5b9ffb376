//! Asks one network many times, from several threads:
//! `cargo run --release -p tenfold-paths --example queries -- NETWORK QUERIES [THREADS]`.
//!
//! The network is an input of the task `roads`. A query is a line `FROM TO LIMIT`, with cities counted
//! from 1, and is answered with the length of the shortest route, or -1. A line `FROM TO` is answered with
//! the number of points on the trade-off curve. The milliseconds that it took follow each answer.

use std::error::Error;
use std::time::Instant;
use std::{env, fs, thread};

use tenfold_paths::{self as paths, Answer, Budget, Network, Road};

type Failure = Box<dyn Error + Send + Sync>;

fn city(number: u32) -> Result<u32, Failure> {
    Ok(number.checked_sub(1).ok_or("cities are counted from 1")?)
}

fn read_network(path: &str) -> Result<Network, Failure> {
    let text = fs::read_to_string(path)?;
    let mut words = text.split_whitespace().skip(1);
    let mut next = || -> Result<u32, Failure> { Ok(words.next().ok_or("it ends early")?.parse()?) };
    let (cities, count) = (next()?, next()?);
    let roads = (0..count).map(|_| {
        Ok(Road { from: city(next()?)?, to: city(next()?)?, length: next()?, toll: next()? })
    });
    Ok(Network::new(cities, roads.collect::<Result<_, Failure>>()?)?)
}

fn answer(network: &Network, query: &str) -> Result<String, Failure> {
    let [from, to, ref rest @ ..] = query.split_whitespace().collect::<Vec<_>>()[..] else {
        return Err(format!("expected FROM TO [LIMIT], found `{query}`").into());
    };
    let (from, to, budget) = (city(from.parse()?)?, city(to.parse()?)?, Budget::default());
    let start = Instant::now();
    let figure = match rest.first() {
        None => network.front(from, to, u64::MAX, &budget)?.len() as i64,
        Some(limit) => match paths::solve(network, from, to, limit.parse()?, &budget)? {
            Answer::Shortest(route) => route.length as i64,
            Answer::TooDear(_) | Answer::Unreachable => -1,
        },
    };
    Ok(format!("{figure} {:.3}\n", 1000.0 * start.elapsed().as_secs_f64()))
}

fn main() -> Result<(), Failure> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [network, queries, rest @ ..] = &arguments[..] else {
        return Err("expected NETWORK QUERIES [THREADS]".into());
    };
    let threads = rest.first().map_or(Ok(1), |word| word.parse::<usize>())?.max(1);
    let (network, queries) = (&read_network(network)?, fs::read_to_string(queries)?);
    let queries: Vec<&str> = queries.lines().collect();
    network.prepare(&Budget::default())?;

    thread::scope(|scope| {
        let answer_all = |share: &[&str]| -> Result<String, Failure> {
            share.iter().map(|query| answer(network, query)).collect()
        };
        let shares = queries.chunks(queries.len().div_ceil(threads).max(1));
        let workers: Vec<_> = shares.map(|share| scope.spawn(move || answer_all(share))).collect();
        for worker in workers {
            print!("{}", worker.join().expect("no query panics")?);
        }
        Ok(())
    })
}
