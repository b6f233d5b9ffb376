//! The parameters of the solver for small nets.

/// Where one method hands over to the next, and how long a search may take. Work is in *moves* of the
/// search for a packing, which take some 20 ns each. The values are those that were fastest on random
/// nets and on placed chips.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Params {
    /// Nets of up to this many pins are priced from the table of topologies, which ends at six.
    pub tabled_pins: usize,
    /// On up to this many links, swaps are packed by a table over all subsets, which ends at eleven.
    pub subset_links: usize,
    /// From this many swaps on, the dominated ones are dropped before the search.
    pub dominance_swaps: usize,
    /// The prices get one sweep of coordinate descent for so many swaps.
    pub swaps_per_sweep: usize,
    /// The prices hardly move after this many sweeps.
    pub most_sweeps: usize,
    /// The moves that every net gets, whatever the limits. They prove nearly all nets of a dozen pins.
    pub free_moves: u64,
    /// A search is not started with fewer moves than this for each comb, since it would seldom end.
    pub moves_per_comb: usize,
    /// A search is given up after this many moves for each pin. That is under a third of the time that
    /// the general engine needs for random pins.
    pub moves_per_pin: u64,
    /// Nets of fewer pins than this get as many moves as one of this size, as very few use them.
    pub least_pins: usize,
}

impl Default for Params {
    #[inline]
    fn default() -> Self {
        Self {
            tabled_pins: super::shapes::MAX_PINS,
            subset_links: super::subsets::MAX_LINKS,
            dominance_swaps: 96,
            swaps_per_sweep: 40,
            most_sweeps: 12,
            free_moves: 800,
            moves_per_comb: 14,
            moves_per_pin: 300,
            least_pins: 48,
        }
    }
}
