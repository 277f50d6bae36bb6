//! The [`Optima`] of one configuration after another, mostly without solving.

use super::grid::Terrain;
use super::optima::Optima;
use super::plan::Plan;
use super::routes::{Pricing, Routes};
use super::ties::orbit_tie_cost;
use crate::geometry::{Group, Point};

/// A cache for one symmetric lot.
#[derive(Default)]
pub(crate) struct Recall {
    routes: Routes,
    /// The last that were solved, and a plan of their shared flow.
    last: Option<(Optima, Plan)>,
}

impl Recall {
    /// The same as [`Optima::new`]. `balances` has the robots and then the slots.
    pub fn optima(
        &mut self,
        group: Group,
        balances: &[(Point, i32)],
        terrain: Terrain<'_>,
    ) -> Option<Optima> {
        let solve = |balances: &[(Point, i32)]| Optima::new(group, balances, terrain);
        let pricing = Pricing {
            tie_cost: &|word, run, parks| orbit_tie_cost(word, group, run, parks),
            solve: &|balances| solve(balances).map(Optima::into_arcs),
        };
        if let Some(cheapest) = self.routes.cheapest(balances, terrain, pricing) {
            return Some(Optima::of(group, cheapest, false));
        }
        self.rerouted(group, balances).or_else(|| {
            let optima = solve(balances)?;
            self.last = Some((optima.clone(), Plan::new(balances, optima.shared())));
            Some(optima)
        })
    }

    /// The shared flow hangs off the tied arcs as a forest. If another flow on it serves these robots,
    /// or their image, and leaves the tied arcs the same work, the same prices prove it cheapest.
    pub(super) fn rerouted(&mut self, group: Group, balances: &[(Point, i32)]) -> Option<Optima> {
        let (optima, plan) = self.last.as_mut()?;
        let robots = balances.iter().flat_map(|&(at, count)| (0..count).map(move |_| at));
        let turn =
            group.members().find(|turn| plan.reroute(robots.clone().map(|at| turn.apply(at))))?;
        Some(optima.with_shared(plan.arcs().collect()).turned(turn.inverse()))
    }
}
