//! Hands the solver's flow and prices to the independent check.

use rustc_hash::FxHashSet;

use super::Arc;
use super::certificate::{Claim, Flaw, FlowProblem, check, check_no_flow};
use super::costs::{crowded, ties};
use super::networks::grid::{Grid, Terrain};
use super::runs::Run;
use crate::geometry::Point;

/// Checks a solver's answer for `balances`: that `arcs` are the unique cheapest flow on the whole
/// grid or, without them, that there is no flow.
pub(crate) fn audit(
    balances: &[(Point, i32)],
    terrain: Terrain<'_>,
    arcs: Option<Vec<Arc>>,
) -> Result<(), Flaw> {
    let parking: FxHashSet<Point> =
        balances.iter().filter(|&&(_, balance)| balance <= 0).map(|&(node, _)| node).collect();
    let tie_cost = match crowded::bounds(balances, terrain) {
        Some(_) => crowded::tie_cost,
        None => ties::tie_cost,
    };
    let tie_cost = |word, from: Point, step| {
        tie_cost(word, Run { from, step, length: 1 }, parking.contains(&from.step(step)))
    };
    let Terrain { obstacles, bounds } = terrain;
    let problem = FlowProblem { balances, obstacles, bounds, tie_cost: &tie_cost };
    let Some(arcs) = arcs else { return check_no_flow(&problem) };
    let flow = arcs.iter().map(|arc| (arc.from, arc.step, arc.flow)).collect();
    let prices = Grid::new(balances, terrain).prices().unwrap_or_default();
    check(&problem, &Claim { flow, prices })
}
