//! Plans a drive under several toll limits: `cargo run --example route`.

use tenfold::Budget;
use tenfold::paths::{self, Answer, Network, Road};

const TOWNS: [&str; 4] = ["Harbour", "Bridge", "Hill", "Airport"];

fn main() -> Result<(), paths::Error> {
    // From, to, minutes, toll.
    let roads = [(0, 1, 10, 6), (0, 2, 35, 1), (1, 2, 10, 0), (1, 3, 15, 8), (2, 3, 30, 2)];
    let roads = roads.map(|(from, to, length, toll)| Road { from, to, length, toll });
    let network = Network::new(4, roads.to_vec())?;

    for max_toll in [20, 10, 5, 2] {
        print!("with {max_toll:2} to spend: ");
        match paths::solve(&network, 0, 3, max_toll, &Budget::default())? {
            Answer::Shortest(route) => {
                print!("{}", TOWNS[0]);
                for &road in &route.roads {
                    print!(" > {}", TOWNS[network.roads()[road].to as usize]);
                }
                println!(", {} minutes, toll {}", route.length, route.toll);
            }
            Answer::TooDear(cheapest) => println!("the cheapest way costs {}", cheapest.toll),
            Answer::Unreachable => println!("no road leads there"),
        }
    }
    Ok(())
}
