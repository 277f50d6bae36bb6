//! Hands the solver's flow and prices to the independent check.

use rustc_hash::FxHashSet;

use super::cheapest_flow;
use super::grid::{Grid, Terrain};
use super::ties::{Run, tie_cost};
use crate::certificate::{Claim, Flaw, Task, check};
use crate::geometry::Point;

/// Checks that the flow for `balances`, if there is one, is the unique cheapest on the whole grid.
pub(crate) fn audit(balances: &[(Point, i32)], terrain: Terrain<'_>) -> Result<(), Flaw> {
    let prices = Grid::new(balances, terrain).prices();
    let Some((arcs, prices)) = cheapest_flow(balances, terrain).zip(prices) else { return Ok(()) };
    let parking: FxHashSet<Point> =
        balances.iter().filter(|&&(_, balance)| balance <= 0).map(|&(node, _)| node).collect();
    let tie_cost = |word, from: Point, step| {
        tie_cost(word, Run { from, step, length: 1 }, parking.contains(&from.step(step)))
    };
    let Terrain { obstacles, bounds } = terrain;
    let flow = arcs.iter().map(|arc| (arc.from, arc.step, arc.flow)).collect();
    check(&Task { balances, obstacles, bounds, tie_cost: &tie_cost }, &Claim { flow, prices })
}
