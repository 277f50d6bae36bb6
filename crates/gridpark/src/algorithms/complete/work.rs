//! Rule 2: work under posted guards, in the frame that takes a guard to its representative.

use super::frame::halved;
use super::guards::Guards;
use super::orders::{Orders, Planned, Rule, orbit_of_move};
use super::site::Site;
use super::view::View;
use crate::analysis::obstruction::has_folded_arc;
use crate::flow::{Grid, Plan, Terrain, folded_flow};
use crate::geometry::{Group, Point, Symmetry};

/// The last plan made, which usually serves the next configuration too.
#[derive(Default)]
pub(super) struct Planning {
    pub plan: Plan,
    /// The group that folds the plan, and the slot that it keeps for a guard.
    purpose: Option<(Group, Point)>,
}

/// The orders under guard, or none once only the guards' slots are open.
pub(super) fn under_guard(
    site: &Site,
    view: &View,
    guards: &Guards,
    planning: &mut Planning,
) -> Option<Orders> {
    let guard = site.group.representative(guards.last);
    let frame = site.group.members().find(|member| member.apply(guards.last) == guard)?;
    if let Some(orders) = break_symmetry(site, view, frame) {
        return Some(orders);
    }
    let fold = view.group.seen_in(frame);
    let workers = view.piles().filter(|(node, _)| !guards.all.contains(node));
    let workers = workers.map(|(node, count)| (frame.apply(node), count));
    if !planning.make(site, fold, kept_slot(site, guard), workers) {
        return Some(Orders::stay(Rule::Unsolvable));
    }
    if planning.plan.is_finished() {
        return None;
    }
    let mut orders = Orders::stay(Rule::GuardedPlan);
    orders.planned = Some(Planned { frame, fold });
    next_batch(&planning.plan, &mut orders);
    Some(orders)
}

/// Sets the one orbit of moves that a folded plan allows now.
pub(super) fn next_batch(plan: &Plan, orders: &mut Orders) {
    let Some(Planned { frame, fold }) = orders.planned.filter(|planned| !planned.fold.is_trivial())
    else {
        return;
    };
    let back = frame.inverse();
    orders.moves = plan.first_move().map_or_else(Vec::new, |(from, step)| {
        orbit_of_move(fold.seen_in(back), back.apply(from), back.turn(step))
    });
}

/// Makes room next to a robot on a wall, from the outside in, and then steps it off the wall.
fn break_symmetry(site: &Site, view: &View, frame: Symmetry) -> Option<Orders> {
    // The guards' frame decides ties, because the canonical one changes as room is made.
    let (group, back) = (view.group.seen_in(frame), frame.inverse());
    let mut from = site.last(view.odd_piles(view.group).map(|node| frame.apply(node)))?;
    let mut to = site.outward(group, from);
    while view.count(back.apply(to)) > 0 {
        (from, to) = (to, site.outward(group, to));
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

impl Planning {
    /// Plans for the `workers` and every slot but those kept. Returns false if no flow exists.
    fn make(
        &mut self,
        site: &Site,
        fold: Group,
        kept: Point,
        workers: impl Iterator<Item = (Point, u32)> + Clone,
    ) -> bool {
        let in_batches = |(node, count): (Point, u32)| {
            let name = if fold.is_trivial() { halved(node) } else { node };
            let batches = count / fold.stabiliser(node).order();
            (fold.representative(node) == node).then_some((name, batches as i32))
        };
        let workers = workers.filter_map(in_batches);
        let purpose = Some((fold, kept));
        let each =
            workers.clone().flat_map(|(node, count)| std::iter::repeat_n(node, count as usize));
        if self.purpose == purpose && self.plan.reroute(each) {
            return true;
        }
        let kept = fold.representative(kept);
        let slots = site.parking.iter().filter_map(|node| {
            let (name, batches) = in_batches((node.at, node.capacity))?;
            Some((name, i32::from(node.at == kept) - batches))
        });
        let balances: Vec<(Point, i32)> = workers.chain(slots).collect();
        let is_parking = |node: Point| site.capacity(node) > 0;
        let arcs = match fold.is_trivial() {
            true => Grid::new(&balances, Terrain::default()).unique_flow(),
            false => {
                folded_flow(fold, &balances, |from, to| has_folded_arc(fold, from, to, &is_parking))
            }
        };
        let Some(arcs) = arcs else { return false };
        *self = Planning { plan: Plan::new(&balances, &arcs), purpose };
        true
    }
}
