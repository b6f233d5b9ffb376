//! What a network works out once for all its queries, in linear time: the roads at each city, under
//! city numbers that keep neighbours together in memory.

use std::ops::Range;
use std::sync::Arc;

use tenfold_core::gcd::gcd;
use tenfold_core::{OutOfBudget, Run, Table};

use super::city_map::page_bits;
use super::query::Query;
use super::sort::sort;
use super::{BATCH, Graph, Link, Links};
use crate::params::Params;
use crate::road::Road;

/// A network of up to this many cities fits the cache however they are numbered.
const FEW_CITIES: usize = 4096;

/// About so many roads are looked at to judge how the cities are numbered.
const SAMPLE: usize = 4096;

pub(crate) struct Index {
    pub graph: Arc<Graph>,
    numbering: Numbering,
    /// The greatest common divisors of the lengths and of the tolls. The graph counts in these units,
    /// since bounds that are rounded to a coarser unit are tighter.
    pub length_unit: u32,
    pub toll_unit: u32,
}

impl Index {
    pub fn new(cities: u32, roads: &[Road], run: &Run) -> Result<Self, OutOfBudget> {
        let useful = |part: Range<usize>| {
            roads[part.clone()].iter().zip(part).filter(|(road, _)| road.from != road.to)
        };
        let unit = |cost: fn(&Road) -> u32| {
            // The scan may end early for the budget, which building the links then reports.
            let costs =
                useful(0..roads.len()).take_while(|(_, at)| at % BATCH != 0 || !run.is_spent());
            gcd(costs.map(|(road, _)| cost(road).into())) as u32
        };
        let (length_unit, toll_unit) = (unit(|road| road.length), unit(|road| road.toll));
        let leaving = |numbering: &Numbering| {
            let pair = |(road, index): (&Road, usize)| {
                let (length, toll) = match (length_unit, toll_unit) {
                    (1, 1) => (road.length, road.toll),
                    _ => (road.length / length_unit, road.toll / toll_unit),
                };
                let link = Link { city: numbering.of(road.to), road: index as u32, length, toll };
                (numbering.of(road.from), link)
            };
            Links::new(numbering.cities, roads.len(), |part| useful(part).map(pair), run)
        };
        let mut numbering = Numbering::new(cities as usize, roads, run)?;
        if numbering.is_scattered(roads.iter().step_by(roads.len() / SAMPLE + 1)) {
            numbering.clustered = Some(clusters(&leaving(&numbering)?, run)?);
        }
        let graph = Arc::new(Graph::new(leaving(&numbering)?, run)?);
        Ok(Self { graph, numbering, length_unit, toll_unit })
    }

    /// A question in the graph's numbers and units, unless one of the two cities has no road.
    pub fn query<'m>(
        &self,
        [from, to]: [u32; 2],
        max_toll: u64,
        run: &'m Run,
        params: &'m Params,
    ) -> Option<Query<'m>> {
        let (start, goal) = (self.number(from)?, self.number(to)?);
        let max_toll = max_toll / u64::from(self.toll_unit);
        Some(Query { graph: Arc::clone(&self.graph), start, goal, max_toll, run, params })
    }

    /// The graph's number for a city of the network. One without roads may have none.
    pub fn number(&self, city: u32) -> Option<u32> {
        let is_named = |named: &Table<u32>| named.binary_search(&city).is_ok();
        self.numbering.named.as_ref().is_none_or(is_named).then(|| self.numbering.of(city))
    }
}

/// From the network's city numbers to the graph's, in two steps that are each taken only if needed.
struct Numbering {
    cities: usize,
    /// If most cities have no road: those that have, sorted. Each goes by its rank here.
    named: Option<Table<u32>>,
    /// If neighbours have numbers far apart: a better number for each.
    clustered: Option<Table<u32>>,
}

impl Numbering {
    fn new(cities: usize, roads: &[Road], run: &Run) -> Result<Self, OutOfBudget> {
        if cities <= 2 * roads.len() {
            return Ok(Self { cities, named: None, clustered: None });
        }
        let mut named = run.collect(roads.iter().flat_map(|road| [road.from, road.to]))?;
        sort(&mut named, run)?;
        named.dedup();
        let named = run.collect(named.iter().copied())?;
        Ok(Self { cities: named.len(), named: Some(named), clustered: None })
    }

    #[inline]
    fn of(&self, mut city: u32) -> u32 {
        if let Some(named) = &self.named {
            city = named.partition_point(|&other| other < city) as u32;
        }
        self.clustered.as_ref().map_or(city, |numbers| numbers[city as usize])
    }

    /// Whether under a quarter of these roads stay within a page. On a grid in rows, half do.
    fn is_scattered<'a>(&self, roads: impl ExactSizeIterator<Item = &'a Road>) -> bool {
        let (count, page) = (roads.len(), |city| self.of(city) >> page_bits(self.cities));
        self.cities > FEW_CITIES
            && 4 * roads.filter(|road| page(road.from) == page(road.to)).count() < count
    }
}

/// Numbers the cities by breadth-first searches of a page each. A search starts where an earlier one
/// left off, so that the scraps between clusters share their pages with near cities too.
fn clusters(links: &Links, run: &Run) -> Result<Table<u32>, OutOfBudget> {
    const NONE: u32 = u32::MAX;
    let page = 1 << page_bits(links.cities());
    let mut numbers = run.filled(links.cities(), NONE)?;
    let (mut seeds, mut cluster) = (run.table(), run.table());
    let (mut count, mut any) = (0, 0..links.cities() as u32);
    while let Some(seed) = seeds.pop().or_else(|| any.next()) {
        if numbers[seed as usize] != NONE {
            continue;
        }
        run.check()?;
        numbers[seed as usize] = count;
        cluster.remove(0..cluster.len());
        cluster.push(seed)?;
        let mut done = 0;
        while let Some(&city) = cluster.get(done) {
            done += 1;
            for link in &links[city] {
                let number = &mut numbers[link.city as usize];
                if *number == NONE && cluster.len() < page {
                    *number = count + cluster.len() as u32;
                    cluster.push(link.city)?;
                } else if *number == NONE {
                    seeds.push(link.city)?;
                }
            }
        }
        count += cluster.len() as u32;
    }
    Ok(numbers)
}
