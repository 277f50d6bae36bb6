//! The unique cheapest flow from robots to slots.
//!
//! An arc costs its length, then a tie cost, then further hashed words until one flow is left.
//! Every cost is a function of the arc alone, so what remains of the optimum after a move along it
//! is the optimum of the new configuration: any better flow, with that move put back, would have
//! beaten the old one.
//!
//! `grid`, `legs` and `folded` each make a `network`, `primal_dual` finds a flow of the fewest moves
//! in it, `unique` narrows those by the costs of `ties`, and robots follow the `plan`.

mod audit;
mod blocks;
mod coarse;
mod crowded;
mod folded;
mod forest;
mod grid;
mod legs;
mod lines;
mod network;
mod optima;
mod plan;
mod primal_dual;
mod recall;
mod routes;
mod runs;
mod search;
mod sight;
mod ties;
mod unique;

#[cfg(test)]
mod tests;

pub(crate) use audit::audit;
pub(crate) use folded::folded_flow;
pub(crate) use grid::{Grid, Terrain};
pub(crate) use optima::Optima;
pub(crate) use plan::{Arc, Hold, Plan};
pub(crate) use recall::Recall;
pub(crate) use routes::Routes;

use crate::geometry::Point;
use legs::Legs;
use routes::{Cheapest, Pricing};

/// The unique cheapest flow, unless obstacles leave none. `balances` is as for [`Grid::new`].
pub(crate) fn cheapest_flow(balances: &[(Point, i32)], terrain: Terrain<'_>) -> Option<Vec<Arc>> {
    if let Some(floor) = crowded::floor(balances, terrain) {
        return crowded::grid(balances, terrain, floor).unique_flow_by(crowded::tie_cost);
    }
    match Legs::new(balances, terrain) {
        Some(legs) => legs.unique_flow(),
        None => Grid::new(balances, terrain).unique_flow(),
    }
}

/// The same from the `routes` of this lot, where those are quicker.
pub(crate) fn cheapest_flow_by(
    routes: &mut Routes,
    balances: &[(Point, i32)],
    terrain: Terrain<'_>,
) -> Option<Vec<Arc>> {
    let solve = |balances: &[(Point, i32)]| cheapest_flow(balances, terrain);
    let found =
        routes.cheapest(balances, terrain, Pricing { tie_cost: &ties::tie_cost, solve: &solve });
    let is_right =
        |it: &Cheapest| it.tied.is_empty() && crowded::floor(balances, terrain).is_none();
    found.filter(is_right).map(|it| it.shared).or_else(|| solve(balances))
}

/// The number of moves in that flow.
pub(crate) fn fewest_moves(balances: &[(Point, i32)], terrain: Terrain<'_>) -> Option<u64> {
    match Legs::new(balances, terrain) {
        Some(legs) => legs.fewest_moves(),
        None => Grid::new(balances, terrain).fewest_moves(),
    }
}
