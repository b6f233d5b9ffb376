//! Which methods run, and how the driver shares the work among them.

use std::ops::RangeInclusive;

/// The settings of the engine. `examples/ablation.rs` switches each method off in turn.
///
/// Every setting gives a valid packing and a true bound. The constants that tune the inside of one
/// method stand beside its code.
#[derive(Clone, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "each switches one method")]
pub struct Params {
    /// Round the relaxation's solution to a packing.
    pub rounding: bool,
    /// Go on with the relaxation, with longer steps, while its bound still falls quickly.
    pub long_steps: bool,
    /// After that, try the prices of a greedy dual ascent.
    pub greedy_prices: bool,
    /// Go over the whole grid with a narrow beam search before the first dive.
    pub first_beam_search: bool,
    /// Search for packings by diving.
    pub dives: bool,
    /// Give dives a hotter annealing schedule where the packing is far from the bound.
    pub hot_dives: bool,
    /// Improve the result of each dive by beam search.
    pub beam_after_dive: bool,
    /// Try the best packing in shelves, if the gap is wide.
    pub shelves: bool,
    /// Run the large-neighbourhood search on windows drawn at random.
    pub neighbourhood_search: bool,
    /// The share of those windows that get a wide beam search in place of a dive.
    pub wide_beam_share: f64,
    /// Tighten the bound by Lagrangian decomposition into strips.
    pub strips: bool,
    /// Tighten the bound by solving regions exactly.
    pub exact_regions: bool,

    /// The iterations of the relaxation before the first bound.
    pub first_iterations: usize,
    /// The iterations of the relaxation before the first dive, and in the first round.
    pub iterations: usize,
    /// The iterations of the relaxation before the second dive, and in each run with longer steps.
    pub settling_iterations: usize,
    /// The most that those may be, times the cells. A huge grid gains more from going on to the dive.
    pub most_cell_iterations: usize,
    /// The bound falls quickly if those iterations lower it by this share, as they do in even areas.
    pub quick_fall: f64,
    /// The factor by which the steps of prices are then lengthened.
    pub long_step_factor: f32,
    /// The most runs with longer steps.
    pub long_step_runs: usize,
    /// A gap above this share of the bound is wide. Strips then close more of it than windows do, and
    /// start at once.
    pub wide_gap: f64,
    /// The round in which strips start otherwise, when windows have done what they can do quickly.
    pub first_round_of_strips: u32,
    /// The least and the most work of the strips beside a batch of windows, over that of the batch
    /// before. Within this range it is the ratio of what the two have lately closed of the gap.
    pub strips_share: RangeInclusive<f64>,
    /// How many times the windows of the first round cover the grid.
    pub window_coverage: usize,
    /// The steps of work for exact regions in the first round, besides one state for each cell.
    pub region_steps: u64,
    /// Rounds double in length this many times.
    pub doublings: u32,
    /// The rounds of a run that has no limit on time or work.
    pub rounds_without_limit: u32,
}

impl Default for Params {
    fn default() -> Self {
        Self {
            rounding: true,
            long_steps: true,
            greedy_prices: true,
            first_beam_search: true,
            dives: true,
            hot_dives: true,
            beam_after_dive: true,
            shelves: true,
            neighbourhood_search: true,
            wide_beam_share: 0.15,
            strips: true,
            exact_regions: true,
            first_iterations: 20,
            iterations: 200,
            settling_iterations: 350,
            most_cell_iterations: 400_000_000,
            quick_fall: 0.0003,
            long_step_factor: 4.0,
            long_step_runs: 6,
            wide_gap: 0.0045,
            first_round_of_strips: 2,
            strips_share: 0.3..=3.0,
            window_coverage: 2,
            region_steps: 5000,
            doublings: 12,
            rounds_without_limit: 4,
        }
    }
}

/// The settings of the solver for limited stock. Amounts of work are for a round of length 1, which
/// takes about a million steps on 120 × 120 cells with 100 types.
#[derive(Clone, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "each switches one method")]
pub struct StockParams {
    /// Find prices for the types. Without this they stay at zero.
    pub multipliers: bool,
    /// Try the last round's prices again beside the new ones.
    pub previous_prices: bool,
    /// Repair the cover by local search, besides first fit.
    pub repair: bool,
    /// Give types to this many of the covers that the repair passes through, besides its last. A late move
    /// may do more harm than the transportation problem would have.
    pub intermediate_covers: u64,
    /// Try all covers of a small grid.
    pub branch_and_bound: bool,

    /// No round is shorter than this.
    pub least_length: f64,
    /// Unless that would be too short, one of the rounds takes about this many steps. So it ends within
    /// the default budget of a mosaic, whatever the size of the grid.
    pub main_round_steps: f64,
    /// Each round is this many times as long as the one before.
    pub growth: f64,
    /// Rounds grow this many times.
    pub growths: u32,
    /// The rounds of a run that has no limit on time or work.
    pub rounds_without_limit: u32,
    /// The iterations that find the prices.
    pub iterations: f64,
    /// The steps of work for each cell that the packing engine gets for a cover.
    pub cover_steps: f64,
    /// The fewest of those in any round: what the engine needs for its first bound.
    pub least_cover_steps: f64,
    /// The moves of the repair for each cell.
    pub moves_per_cell: f64,
    /// The steps of work for branch and bound.
    pub branching_steps: f64,
}

impl Default for StockParams {
    fn default() -> Self {
        Self {
            multipliers: true,
            previous_prices: true,
            repair: true,
            intermediate_covers: 7,
            branch_and_bound: true,
            least_length: 1.0 / 64.0,
            main_round_steps: 2e6,
            growth: 4.0,
            growths: 8,
            rounds_without_limit: 4,
            iterations: 400.0,
            cover_steps: 5.0,
            least_cover_steps: 0.4,
            moves_per_cell: 25.0,
            branching_steps: 100_000.0,
        }
    }
}
