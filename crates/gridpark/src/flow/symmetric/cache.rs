//! The [`Optima`] of one configuration after another, mostly without solving.

use super::{Optima, SymmetricGrid};
use crate::flow::costs::ties::orbit_tie_cost;
use crate::flow::plan::Plan;
use crate::flow::routes::{Pricing, Routes};
use crate::geometry::{Group, Point};

/// A cache for one [`SymmetricGrid`] and its slots.
#[derive(Default)]
pub(crate) struct OptimaCache {
    routes: Routes,
    /// The last that were solved, and a plan of their shared flow.
    last: Option<(Optima, Plan)>,
}

impl OptimaCache {
    /// The same as [`Optima::new`]. `balances` has the robots and then the slots.
    pub fn optima(&mut self, grid: SymmetricGrid<'_>, balances: &[(Point, i32)]) -> Option<Optima> {
        let solve = |balances: &[(Point, i32)]| Optima::new(grid, balances);
        let pricing = Pricing {
            tie_cost: &|word, run, parks| orbit_tie_cost(word, grid.group, run, parks),
            solve: &|balances| solve(balances).map(Optima::into_arcs),
        };
        if grid.staircases.is_none()
            && grid.closure.is_none()
            && let Some(cheapest) = self.routes.cheapest(balances, grid.terrain, pricing)
        {
            return Some(Optima::of(grid.group, cheapest, false));
        }
        let keeps_arcs = |turn| grid.closure.is_none_or(|it| it.fold.seen_in(turn) == it.fold);
        let group = grid.group.keeping(keeps_arcs);
        self.rerouted(group, balances).or_else(|| {
            let optima = solve(balances)?;
            self.last = Some((optima.clone(), Plan::new(balances, optima.shared())));
            Some(optima)
        })
    }

    /// The shared flow hangs off the tied arcs as a forest. If another flow on it serves these robots,
    /// or their image, and leaves the tied arcs the same work, the same prices prove it cheapest.
    pub(in crate::flow) fn rerouted(
        &mut self,
        group: Group,
        balances: &[(Point, i32)],
    ) -> Option<Optima> {
        let (optima, plan) = self.last.as_mut()?;
        let robots = balances.iter().flat_map(|&(at, count)| (0..count).map(move |_| at));
        let turn =
            group.members().find(|turn| plan.reroute(robots.clone().map(|at| turn.apply(at))))?;
        Some(optima.with_shared(plan.arcs().collect()).turned(turn.inverse()))
    }
}
