//! The unique cheapest flow from robots to slots.
//!
//! An arc costs its length, then a tie cost, then further hashed words until one flow is left.
//! Every cost is a function of the arc alone, so what remains of the optimum after a move along it
//! is the optimum of the new configuration: any better flow, with that move put back, would have
//! beaten the old one.
//!
//! Only the tie costs and the plan's rule decide what robots do. Which network, starting prices or
//! cache is used changes the time alone, and the tests compare each with the plain grid.

// In the order of reading. What is chosen, and how robots follow it:
mod crowded;
mod plan;
mod ties;

// The solver: a flow of the fewest moves, and then one of those flows.
mod forest;
mod network;
mod primal_dual;
mod search;
mod unique;

// Its starting prices:
mod blocks;
mod coarse;
mod lattice;

// The network for any floor, and the one for a floor without obstacles:
mod grid;
mod lines;

mod legs;
mod runs;
mod sight;

// On a symmetric lot:
mod folded;
mod optima;

// Caches, for many flows on one lot:
mod recall;
mod routes;

// The independent check:
mod audit;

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
    if crowded::floor(balances, terrain).is_some() {
        return solve(balances);
    }
    let pricing = Pricing { tie_cost: &ties::tie_cost, solve: &solve };
    match routes.cheapest(balances, terrain, pricing) {
        Some(Cheapest { shared, tied }) if tied.is_empty() => Some(shared),
        _ => solve(balances),
    }
}

/// The number of moves in that flow.
pub(crate) fn fewest_moves(balances: &[(Point, i32)], terrain: Terrain<'_>) -> Option<u64> {
    match Legs::new(balances, terrain) {
        Some(legs) => legs.fewest_moves(),
        None => Grid::new(balances, terrain).fewest_moves(),
    }
}
