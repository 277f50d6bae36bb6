//! Work under posted guards, in the frame that takes a guard to its representative.

use super::guards::Guards;
use super::{Orders, Rule, Site, View, last, outward};
use crate::flow::{Optima, Plan, SymmetricGrid, Terrain};
use crate::geometry::{Group, Point, Symmetry};

/// The orders under guard, or none once only the guards' slots are open.
pub(super) fn under_guard(site: &Site, view: &View, guards: &Guards) -> Option<Orders> {
    let guard = site.group.representative(guards.last);
    let frame = site.group.members().find(|member| member.apply(guards.last) == guard)?;
    if let Some(orders) = break_symmetry(site, view, frame) {
        return Some(orders);
    }
    let fold = view.group.seen_in(frame);
    let workers = view.piles().filter(|(node, _)| !guards.all.contains(node));
    let workers = workers.map(|(node, count)| (frame.apply(node), count));
    let mut balances = site.in_batches(fold, workers);
    let kept = fold.representative(kept_slot(site, guard));
    if let Some(slots) = balances.iter_mut().find(|(node, balance)| *node == kept && *balance < 0) {
        slots.1 += 1;
    }
    let Some(plan) = plan(site, fold, &balances) else {
        return Some(Orders::stay(Rule::Unsolvable));
    };
    let (from, step) = plan.first_move()?;
    Some(Orders::orbit(Rule::GuardedPlan, fold, from, from.centred_step(step)).before(frame))
}

fn plan(site: &Site, fold: Group, balances: &[(Point, i32)]) -> Option<Plan> {
    let arcs = match fold.is_trivial() {
        true => Optima::new(SymmetricGrid::plain(fold, Terrain::default()), balances)?
            .flow_in(Symmetry::Identity),
        false => site.folded_flow(fold, balances)?,
    };
    Some(Plan::new(balances, &arcs))
}

/// Makes room next to a robot on a mirror, from the outside in, and then steps it off the mirror.
fn break_symmetry(site: &Site, view: &View, frame: Symmetry) -> Option<Orders> {
    // The guards' frame decides ties, because the canonical one changes as room is made.
    let (group, back) = (view.group.seen_in(frame), frame.inverse());
    let mut from = last(site, view.odd_piles(view.group).map(|node| frame.apply(node)))?;
    let mut to = outward(site, group, from);
    while view.count(back.apply(to)) > 0 {
        (from, to) = (to, outward(site, group, to));
    }
    Some(Orders::orbit(Rule::BreakSymmetry, group, from, to).before(frame))
}

/// The guard's nearest parking node.
///
/// The choice must not change while the guard walks home, and the guard's frame may. So a tie within
/// an orbit goes to the node on the guard's side of the mirrors or, on a lot with turns alone, to
/// the node on one hand of the guard.
fn kept_slot(site: &Site, guard: Point) -> Point {
    let has_mirror = site.group.members().any(Symmetry::is_mirror);
    let side = |node: Point| match has_mirror {
        true => -(i64::from(guard.x) * i64::from(node.x) + i64::from(guard.y) * i64::from(node.y)),
        false => i64::from(guard.x) * i64::from(node.y) - i64::from(guard.y) * i64::from(node.x),
    };
    let nodes = site.parking.iter().map(|node| node.at);
    let nearest = nodes.clone().map(|node| node.distance(guard)).min();
    let tied = nodes.filter(|node| Some(node.distance(guard)) == nearest);
    tied.min_by_key(|&node| (site.orbit_order(node), side(node), node)).expect("a lot is not empty")
}
