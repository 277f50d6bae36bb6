//! Every number on which the rules turn. Tests lower them, so that small starts cross each one.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Thresholds {
    /// Up to this many robots search for the fewest moves. More take the first way that works, and
    /// aim at few rounds.
    pub few_robots: usize,
    /// How many steps few robots try in one position.
    pub steps_of_few: usize,
    /// How many steps along the plan they try first. Many robots try so many of each kind.
    pub steps_of_a_kind: usize,
    /// The rounds that many robots must save before they leave the plan to get off a mirror.
    pub price_of_a_detour: u32,
    /// How many failures a lookahead may meet, given the robots and the nodes of the lot.
    pub patience: fn(usize, usize) -> u32,
    /// Whether many robots take staircases among any docks, and not just among crowded ones.
    pub docks_are_crowded: bool,
}

impl Thresholds {
    pub const OF_COMPLETE: Thresholds = Thresholds {
        few_robots: 8,
        // Every step of five robots.
        steps_of_few: 20,
        steps_of_a_kind: 4,
        price_of_a_detour: 4,
        // Each failure may cost some flows, so larger problems get fewer.
        patience: |robots, lot_nodes| {
            (20_000 / robots.saturating_pow(2)).min(1_000_000 / lot_nodes).max(60) as u32
        },
        docks_are_crowded: false,
    };
}
