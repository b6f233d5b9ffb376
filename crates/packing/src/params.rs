//! Which methods run, and how the driver shares the work among them.

/// The settings of the engine. `examples/ablation.rs` switches each method off in turn.
///
/// Every setting gives a valid packing and a true bound. The constants that tune the inside of one
/// method stand beside its code.
#[derive(Clone, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "each switches one method")]
pub struct Params {
    /// Drop the squares that smaller squares inside them can replace.
    pub dominance: bool,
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
    /// Draw no windows around the regions that are solved.
    pub skip_solved_regions: bool,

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
    /// The work of the strips beside a batch of windows, over that of the batch before. It is under 1
    /// so that no thread waits for them.
    pub strips_share: f64,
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
            dominance: true,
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
            skip_solved_regions: true,
            first_iterations: 20,
            iterations: 200,
            settling_iterations: 350,
            most_cell_iterations: 400_000_000,
            quick_fall: 0.0003,
            long_step_factor: 4.0,
            long_step_runs: 6,
            wide_gap: 0.0045,
            first_round_of_strips: 2,
            strips_share: 0.9,
            window_coverage: 2,
            region_steps: 5000,
            doublings: 12,
            rounds_without_limit: 4,
        }
    }
}
