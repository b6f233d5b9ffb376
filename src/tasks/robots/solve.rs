//! From toys to ranks, from ranks to the worst crowd, and from that to a plan.
//!
//! Idea: Hall's condition on a grid brackets the minutes. Where the bracket is not tight, the greedy
//! tries its lower end; a failure names a worse crowd, whose minutes are tried next (Newton's method).
//!
//! Cost: O(T log(A + B)) for the ranks and nearly O(T) a try.

use std::cmp::Reverse;

use tenfold_core::{Budget, OutOfBudget, Run, Table};

use super::fleet::Fleet;
use super::hall::{Bracket, Crowd, Grid};
use super::schedule::Queue;
use super::{Bottleneck, Instance, Kind, Reason, Solution, Trip};
use crate::tasks::framework::Outcome;

/// Toys ranked at once: their values and ranks stay in the first-level cache.
const BATCH: usize = 1024;

/// Finds a fastest plan, and the toys and robots that rule out a faster one.
///
/// # Limits
/// Those of [`Instance::new`].
///
/// # Complexity
/// O((T + A + B) log(T + A + B)) time and O(T + A + B) memory, for T toys and A + B robots.
///
/// # Errors
/// If the budget runs out.
///
/// ```
/// use tenfold::Budget;
/// use tenfold::tasks::robots::{self, Instance, Toy};
///
/// let toys = vec![Toy { weight: 4, size: 9 }, Toy { weight: 5, size: 1 }, Toy { weight: 1, size: 9 }];
/// let instance = Instance::new(vec![5], vec![2], toys)?;
/// assert_eq!(robots::solve(&instance, &Budget::default())?.objective(), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(
    instance: &Instance,
    budget: &Budget,
) -> Result<Outcome<Solution, Reason>, OutOfBudget> {
    let run = &Run::start(budget);
    let ranked = Ranked::new(instance, true, run)?;
    let Some(crowd) = ranked.worst_crowd(run)? else {
        return Ok(Outcome::Infeasible(unliftable(instance)));
    };
    let names = [
        strongest_first(&instance.weight_limits, run)?,
        strongest_first(&instance.size_limits, run)?,
    ];
    let solution = Solution {
        trips: ranked.trips(crowd, &names, run)?,
        bottleneck: ranked.bottleneck(crowd, names),
    };
    Ok(Outcome::optimal(crowd.minutes, solution))
}

pub(super) fn fewest_minutes(
    instance: &Instance,
    run: &Run,
) -> Result<Outcome<(), Reason>, OutOfBudget> {
    Ok(match Ranked::new(instance, false, run)?.worst_crowd(run)? {
        Some(crowd) => Outcome::optimal(crowd.minutes, ()),
        None => Outcome::Infeasible(unliftable(instance)),
    })
}

struct Ranked {
    weak: Fleet,
    small: Fleet,
    grid: Grid,
    /// Each toy's ranks; empty if the grid is exact and no plan is wanted.
    weak_ranks: Table<u32>,
    small_ranks: Table<u32>,
}

impl Ranked {
    fn new(instance: &Instance, for_plan: bool, run: &Run) -> Result<Self, OutOfBudget> {
        let toys = &instance.toys;
        let (weak, small) = (
            Fleet::new(&instance.weight_limits, toys.len(), run)?,
            Fleet::new(&instance.size_limits, toys.len(), run)?,
        );
        let mut grid = Grid::new(&weak, &small, run)?;
        let kept = if for_plan || !grid.is_exact() { toys.len() } else { 0 };
        let (mut weak_ranks, mut small_ranks) = (run.table(), run.table());
        weak_ranks.reserve(kept)?;
        small_ranks.reserve(kept)?;
        run.begin_pass(toys.len())?;
        let mut buffers = [[0; BATCH]; 4];
        for batch in toys.chunks(BATCH) {
            let [weights, sizes, by_weight, by_size] =
                buffers.each_mut().map(|buffer| &mut buffer[..batch.len()]);
            for ((toy, weight), size) in batch.iter().zip(&mut *weights).zip(&mut *sizes) {
                (*weight, *size) = (toy.weight, toy.size);
            }
            weak.rank(weights, by_weight);
            small.rank(sizes, by_size);
            grid.add(by_weight, by_size);
            if kept > 0 {
                weak_ranks.extend(by_weight.iter().copied())?;
                small_ranks.extend(by_size.iter().copied())?;
            }
        }
        Ok(Self { weak, small, grid, weak_ranks, small_ranks })
    }

    /// `None` if some toy fits no robot.
    fn worst_crowd(&self, run: &Run) -> Result<Option<Crowd>, OutOfBudget> {
        if self.grid.has_unliftable() {
            return Ok(None);
        }
        let Bracket { worst: mut crowd, mut enough, floors } =
            self.grid.bracket(&self.weak, &self.small);
        if crowd.minutes < enough {
            // Raising ranks to the floors changes no crowd that matters, and keeps most toys out of
            // the cache misses of the sort.
            let weak_ranks = self.weak_ranks.iter().map(|&rank| rank.max(floors[0]));
            let small_ranks = self.small_ranks.iter().map(|&rank| rank.max(floors[1]));
            let queue = Queue::new(&self.small, small_ranks, weak_ranks, run)?;
            while crowd.minutes < enough {
                let worse =
                    queue.sweep([&self.weak, &self.small], crowd, |rank| rank, |_, _| {}, run)?;
                if worse.minutes == crowd.minutes {
                    enough = crowd.minutes;
                }
                crowd = worse;
            }
        }
        Ok(Some(crowd))
    }

    fn trips(
        &self,
        crowd: Crowd,
        [weak_names, small_names]: &[Table<u32>; 2],
        run: &Run,
    ) -> Result<Vec<Trip>, OutOfBudget> {
        let queue = Queue::new(&self.small, self.small_ranks.iter().copied(), 0_u32.., run)?;
        // The answer does not count against the limit, but the system may still refuse it.
        let mut trips = Vec::new();
        trips.try_reserve_exact(self.weak_ranks.len()).map_err(|_| OutOfBudget::Memory)?;
        trips.resize(self.weak_ranks.len(), Trip { kind: Kind::Weak, robot: 0, minute: 0 });
        let mut turned_away = 0;
        let place = |toy: u32, taken: Option<(usize, u64)>| {
            // Each kind's trips are numbered robot by robot, strongest first.
            let (kind, names, slot) = if let Some((group, left)) = taken {
                (
                    Kind::Weak,
                    weak_names,
                    u64::from(self.weak.robots[group]) * crowd.minutes - left - 1,
                )
            } else {
                turned_away += 1;
                (Kind::Small, small_names, turned_away - 1)
            };
            trips[toy as usize] = Trip {
                kind,
                robot: names[(slot / crowd.minutes) as usize],
                minute: (slot % crowd.minutes) as u32 + 1,
            };
        };
        queue.sweep(
            [&self.weak, &self.small],
            crowd,
            |toy| self.weak_ranks[toy as usize],
            place,
            run,
        )?;
        Ok(trips)
    }

    fn bottleneck(&self, crowd: Crowd, names: [Table<u32>; 2]) -> Bottleneck {
        let [mut weak, mut small] = names.map(Table::into_vec);
        weak.truncate(self.weak.robots[crowd.weak] as usize);
        small.truncate(self.small.robots[crowd.small] as usize);
        weak.sort_unstable();
        small.sort_unstable();
        let is_inside = |&(_, (&weak, &small)): &(u32, (&u32, &u32))| {
            weak as usize <= crowd.weak && small as usize <= crowd.small
        };
        let toys = (1..).zip(self.weak_ranks.iter().zip(&*self.small_ranks)).filter(is_inside);
        Bottleneck { weak, small, toys: toys.map(|(toy, _)| toy).collect() }
    }
}

/// The robots' numbers in the input.
fn strongest_first(limits: &[u32], run: &Run) -> Result<Table<u32>, OutOfBudget> {
    let mut names = run.collect(1..=limits.len() as u32)?;
    names.sort_unstable_by_key(|&name| (Reverse(limits[name as usize - 1]), name));
    Ok(names)
}

fn unliftable(instance: &Instance) -> Reason {
    let strongest = |limits: &[u32]| limits.iter().copied().max().unwrap_or(0);
    let (weight, size) = (strongest(&instance.weight_limits), strongest(&instance.size_limits));
    let stuck = (1..).zip(&instance.toys).find(|(_, toy)| toy.weight >= weight && toy.size >= size);
    let (number, toy) = stuck.expect("a toy has rank 0 with both kinds");
    Reason::Unliftable { toy: number, weight: toy.weight, size: toy.size }
}
