//! The roads, and the index that their queries share.

use std::sync::{Arc, Mutex, OnceLock, TryLockError};
use std::time::Duration;
use std::{fmt, thread};

use tenfold_core::{Budget, OutOfBudget, Run};

use crate::error::Error;
use crate::graph::index::Index;
use crate::road::{MAX_ROADS, Road};

/// How often a query looks at its budget while another builds the index.
const POLL: Duration = Duration::from_millis(1);

/// Cities and the roads between them.
///
/// The first query indexes the roads, and later ones pay only for the part that they explore. So
/// build a network once and ask it many times, from any number of threads. Clones share the index.
#[derive(Clone)]
pub struct Network {
    cities: u32,
    roads: Vec<Road>,
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    index: OnceLock<Index>,
    building: Mutex<()>,
}

impl Network {
    /// A network on the cities `0..cities`. Cities without roads take no memory.
    ///
    /// # Errors
    ///
    /// [`Error::RoadOffTheMap`] if a road names a city past the last, and [`Error::TooManyRoads`]
    /// past [`MAX_ROADS`].
    pub fn new(cities: u32, roads: Vec<Road>) -> Result<Self, Error> {
        if roads.len() > MAX_ROADS {
            return Err(Error::TooManyRoads { roads: roads.len() });
        }
        let mut ends = roads.iter().map(|road| road.from.max(road.to)).enumerate();
        match ends.find(|&(_, city)| city >= cities) {
            Some((road, city)) => Err(Error::RoadOffTheMap { road, city, cities }),
            None => Ok(Self { cities, roads, shared: Arc::default() }),
        }
    }

    /// The number of cities.
    #[must_use]
    pub fn cities(&self) -> u32 {
        self.cities
    }

    /// The roads, in the order given.
    #[must_use]
    pub fn roads(&self) -> &[Road] {
        &self.roads
    }

    /// Builds the index now, if it is not there, so that no query has to.
    ///
    /// It takes linear time and 32 bytes a road, with up to 16 a city. The run that builds it pays
    /// with its time and memory. Nobody pays with work, so a query under a limit on work gives the
    /// same answer whether it comes first or not.
    ///
    /// # Errors
    ///
    /// If the budget runs out. The network is then as it was, and the next call starts again.
    pub fn prepare(&self, budget: &Budget) -> Result<(), OutOfBudget> {
        self.index(&Run::start(budget)).map(drop)
    }

    /// Refuses the ends of a route unless both are cities.
    pub(crate) fn check_ends(&self, from: u32, to: u32) -> Result<(), Error> {
        let (city, cities) = (from.max(to), self.cities);
        if city < cities { Ok(()) } else { Err(Error::NoSuchCity { city, cities }) }
    }

    pub(crate) fn index(&self, run: &Run) -> Result<&Index, OutOfBudget> {
        let Shared { index, building } = &*self.shared;
        loop {
            if let Some(index) = index.get() {
                return Ok(index);
            }
            run.check()?;
            match building.try_lock() {
                Err(TryLockError::WouldBlock) => thread::sleep(POLL),
                _turn if index.get().is_none() => {
                    let _phase = run.phase("indexing");
                    let built = Index::new(self.cities, &self.roads, run)?;
                    return Ok(index.get_or_init(|| built));
                }
                _ => {}
            }
        }
    }
}

impl PartialEq for Network {
    fn eq(&self, other: &Self) -> bool {
        self.cities == other.cities && self.roads == other.roads
    }
}

impl Eq for Network {}

impl fmt::Debug for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Network")
            .field("cities", &self.cities)
            .field("roads", &self.roads)
            .finish_non_exhaustive()
    }
}
