//! The engine for any number of points: full Steiner trees, then a choice among them.

use std::time::Duration;

use tenfold_core::{OutOfBudget, Run, threads};

use crate::fst::{self, Coverage, FullTrees, Scope};
use crate::geometry::{Point, Segment, Tree};
use crate::heuristics::subtrees::Shortener;
use crate::heuristics::{cells, greedy};
use crate::incumbent::Incumbent;
use crate::neighbours::Neighbours;
use crate::pricing::{self, Candidates};
use crate::schedule::{self, Schedule, has_less, has_less_per_edge};
use crate::spanning::spanning_tree;
use crate::terminals::Terminals;
use crate::{regions, sifting, wiring};

/// The time kept back, per point, to lay the wires of the best tree.
const WIRING_TIME: Duration = Duration::from_nanos(1_500);

/// The most memory per point that the spanning tree takes at the start, or the wiring at the end.
const BYTES_PER_POINT: usize = 256;

/// For this many points that is among the small buffers, which no limit denies.
const FREE_POINTS: usize = 16_384;

/// With so many points, and less time or memory than this for each, the list of full Steiner trees may give
/// no bound. That is twice what it takes on random points.
const MANY_POINTS: usize = 20_000;
const SAFE_TIME: Duration = Duration::from_micros(50);
const SAFE_BYTES: usize = 1_500;

/// With more combs than this a proof takes a second or more, so the quick methods go first.
const MANY_COMBS: usize = 12_000;

/// With less time than this per edge, branch and cut may end before it has a bound of any use.
const SHORT_TIME: Duration = Duration::from_micros(100);

/// The work of branch and cut, per terminal, that takes about as long as prices and the opening passes.
const EARLY_WORK: u64 = 3;

/// Keeps the contract of [`super::solve`].
pub(crate) fn solve(points: &[Point], run: &Run) -> Tree {
    let points = distinct(points);
    let counted = points.len().saturating_sub(FREE_POINTS);
    let Ok(_charge) = run.charge(counted.saturating_mul(BYTES_PER_POINT)) else {
        return cells::solve(points, run);
    };
    let terminals = Terminals::new(points, run);
    let spanning = terminals.spanning_length();
    let mut wires = terminals.spanning_wires();
    let incumbent = Incumbent::new(run, spanning, terminals.quick_bound());
    let searching = run.holding_back(WIRING_TIME.saturating_mul(terminals.len() as u32));
    if terminals.len() >= MANY_POINTS
        && is_tight(&terminals, &searching)
        && let Ok(shorter) = hurry(&terminals, &incumbent, &searching)
    {
        wires = shorter;
    }
    let mut length = wires.iter().map(|wire| wire.length()).sum();
    // The second round is for the rare inputs whose full Steiner trees take more than linear work.
    for scope in [Scope::Linear, Scope::Unlimited] {
        if incumbent.bound() == spanning || searching.is_spent() {
            break;
        }
        let Ok((mut list, coverage)) = fst::generate(&terminals, scope, &searching) else {
            break;
        };
        let tree = choose(&terminals, &mut list, coverage, &incumbent, &searching);
        if list.graph.total_cost(&tree) <= length {
            length = list.graph.total_cost(&tree);
            wires = list.wires(&terminals, &tree);
        }
        if coverage > Coverage::None {
            break;
        }
    }
    let tree = wiring::lay(&terminals.into_points(), wires, incumbent.bound(), &searching);
    incumbent.update(tree.length, tree.bound);
    tree
}

/// Whether there is too little time or memory to be sure of a bound from the list.
fn is_tight(terminals: &Terminals, run: &Run) -> bool {
    has_less(SAFE_TIME * terminals.len() as u32, run)
        || run.memory_left() < SAFE_BYTES * terminals.len()
}

/// A tree and a bound that need no list. Returns the wires of the tree.
fn hurry(
    terminals: &Terminals,
    incumbent: &Incumbent,
    run: &Run,
) -> Result<Vec<Segment>, OutOfBudget> {
    let mut shortener = Shortener::new(terminals, run)?;
    let mut is_gaining = shortener.pass(run);
    incumbent.update(shortener.length(), regions::bound(terminals, run));
    while is_gaining {
        is_gaining = shortener.pass(run);
        incumbent.update(shortener.length(), 0);
    }
    Ok(shortener.wires())
}

/// The shortest tree of parts from `list` that the budget allows.
fn choose(
    terminals: &Terminals,
    list: &mut FullTrees,
    coverage: Coverage,
    incumbent: &Incumbent,
    run: &Run,
) -> Vec<u32> {
    let mut tree = greedy::complete(&list.graph, &terminals.links, &[], run);
    incumbent.update(list.graph.total_cost(&tree), 0);
    let unproving = incumbent.up_to(0);
    match coverage {
        Coverage::None => Schedule::new(terminals, &list.graph, None, &unproving, run).open(tree),
        Coverage::Short => match sifting::improve(terminals, list, &mut tree, incumbent, run) {
            Ok(()) => tree,
            Err(_) => {
                Schedule::new(terminals, &list.graph, None, &unproving, run).polish_alone(tree)
            }
        },
        Coverage::All if list.graph.edge_count() - terminals.links.len() > MANY_COMBS => {
            choose_among_many(terminals, list, &tree, incumbent, run)
        }
        Coverage::All => {
            let schedule = Schedule::new(terminals, &list.graph, None, incumbent, run);
            if has_less_per_edge(SHORT_TIME, &list.graph, run) {
                schedule.ascend();
            }
            schedule.run(tree)
        }
    }
}

/// The quick methods, and then branch and cut. Its first rounds need no good tree, so they start from
/// the greedy one, and can run beside the quick methods without changing the result.
fn choose_among_many(
    terminals: &Terminals,
    list: &FullTrees,
    greedy: &[u32],
    incumbent: &Incumbent,
    run: &Run,
) -> Vec<u32> {
    let graph = &list.graph;
    let is_parallel = run.threads() > 1
        && run.work_left().is_none()
        && !has_less_per_edge(SHORT_TIME, graph, run);
    let open = || {
        let mut tree = greedy.to_vec();
        let priced = pricing::price(terminals, Candidates::Listed(list), &mut tree, incumbent, run);
        let promise = priced.and_then(|priced| {
            let limit = priced.promising(graph.total_cost(&tree), terminals.len());
            run.collect(priced.costs.iter().map(|&cost| cost < limit))
        });
        let is_priced = promise.is_ok();
        let mut schedule = Schedule::new(terminals, graph, promise.ok(), incumbent, run);
        (if is_priced { schedule.open(tree) } else { tree }, schedule)
    };
    let start = || schedule::start(graph, greedy, EARLY_WORK, incumbent, run);
    let (early, (tree, schedule)) =
        if is_parallel { threads::join(2, || Some(start()), open) } else { (None, open()) };
    schedule.run_from(tree, |_| early.unwrap_or_else(start))
}

/// The length of a minimum spanning tree. O(n log n).
pub(crate) fn spanning_length(points: &[Point]) -> u64 {
    let points = distinct(points);
    spanning_tree(&points, &Neighbours::new(&points)).iter().map(|link| link.length).sum()
}

/// In ascending order.
fn distinct(points: &[Point]) -> Vec<Point> {
    let mut points = points.to_vec();
    points.sort_unstable_by_key(|point| point.key());
    points.dedup();
    points
}
