//! The unique cheapest flow from robots to slots.
//!
//! An arc costs its length, then a tie cost, then further hashed words until one flow is left.
//! Every cost is a function of the arc and the lot, so what remains of the optimum after a move along
//! it is the optimum of the new configuration: any better flow, with that move put back, would have
//! beaten the old one.
//!
//! Only the tie costs and the plan's rule decide what robots do. The network, its starting prices and
//! the caches change the time alone.
//!
//! An *arc* is one step on the whole grid, and a *run* is a straight row of arcs. A network's *edge*
//! stands for one or two runs. A *way* is an edge in one direction, and a *link* is an edge as one end
//! sees it. Each node has a *price*, and a link's *slack* is its cost less the rise in price. Without
//! slack it is *free*, or *tight*. A *word* is one tie cost. *Balances* list robots as positive entries,
//! and each parking node with minus its slots.

mod audit;
mod certificate;
mod costs;
mod networks;
mod plan;
mod routes;
mod runs;
mod solver;
mod symmetric;
#[cfg(test)]
mod tests;

pub(crate) use audit::audit;
pub(crate) use costs::crowded::staircase_area;
pub(crate) use networks::grid::{Grid, Terrain};
pub(crate) use plan::{Arc, FixedOrder, Hold, Plan};
pub(crate) use routes::Routes;
pub(crate) use symmetric::{Closure, Optima, OptimaCache, SymmetricGrid, folded_flow};

use crate::geometry::Point;
use costs::{crowded, ties};
use networks::direct::DirectNetwork;
use routes::Pricing;
use solver::unique::Cheapest;

/// The unique cheapest flow, unless obstacles leave none. `routes` is this lot's cache.
pub(crate) fn cheapest_flow_cached(
    routes: &mut Routes,
    balances: &[(Point, i32)],
    terrain: Terrain<'_>,
) -> Option<Vec<Arc>> {
    if let Some(bounds) = crowded::bounds(balances, terrain) {
        return crowded::grid(balances, terrain, bounds).unique_flow_by(crowded::tie_cost);
    }
    let solve = |balances: &[(Point, i32)]| match DirectNetwork::new(balances, terrain) {
        Some(direct) => direct.unique_flow(),
        None => Grid::new(balances, terrain).unique_flow(),
    };
    let pricing = Pricing { tie_cost: &ties::tie_cost, solve: &solve };
    match routes.cheapest(balances, terrain, pricing) {
        Some(Cheapest { shared, tied }) if tied.is_empty() => Some(shared),
        _ => solve(balances),
    }
}

/// The same from the solver: a new cache answers nothing.
#[cfg(test)]
pub(crate) fn cheapest_flow(balances: &[(Point, i32)], terrain: Terrain<'_>) -> Option<Vec<Arc>> {
    cheapest_flow_cached(&mut Routes::default(), balances, terrain)
}

/// The number of moves in that flow.
pub(crate) fn fewest_moves(balances: &[(Point, i32)], terrain: Terrain<'_>) -> Option<u64> {
    match DirectNetwork::new(balances, terrain) {
        Some(direct) => direct.fewest_moves(),
        None => Grid::new(balances, terrain).fewest_moves(),
    }
}
