//! The steps of few robots: all of them, or nearly, with those along the plan first.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{add_orbits, is_legal, leaves_mirror};
use crate::algorithms::complete::symmetric::model::{Hop, Hops, Robots, Site, View};
use crate::flow::{Arc, FixedOrder, Hold, Optima, Plan};
use crate::geometry::{Group, Move, Point, Symmetry};

pub(super) fn steps(site: &Site, view: &View, optima: &Optima) -> Vec<Hop> {
    let group = view.group;
    let mut robots: Robots = view.piles().map(|(node, _)| node).collect();
    // Moving the last robot soon makes it an anchor.
    robots.sort_by_cached_key(|&robot| Reverse(site.lateness(robot)));

    let flow = optima.flow_in(Symmetry::Identity);
    let plan = guide(site, view, &flow);
    let mut planned: Hops =
        robots.iter().filter_map(|&robot| Some((robot, plan.step_from(robot).ok()?))).collect();
    if !group.is_trivial() && planned.len() > group.order() as usize {
        // Break the symmetry, or else work off what keeps rule 1 from applying.
        let distances = distances_along(&flow, optima.unclear_nodes());
        planned.sort_by_cached_key(|&hop| (!leaves_mirror(group, hop), distances(hop.0)));
    }
    robots.sort_by_cached_key(|&it| {
        !group.has_on_mirror(it) && plan.step_from(it) == Err(Hold::NoFlowLeaves)
    });
    let others = robots.iter().flat_map(|&robot| Move::STEPS.map(|step| (robot, step)));

    let is_legal = |&hop: &Hop| is_legal(site, view, hop);
    let (mut steps, limits) = (Vec::new(), site.thresholds);
    add_orbits(&mut steps, group, planned.into_iter().filter(is_legal), limits.steps_of_a_kind);
    add_orbits(&mut steps, group, others.filter(is_legal), limits.steps_of_few);
    steps
}

/// The plan; the folded one, where keeping the symmetry costs moves.
fn guide(site: &Site, view: &View, flow: &[Arc]) -> Plan {
    let group = view.group;
    let must_fold = view.free_groups().contains(&group) && !site.can_fold(group, flow.iter());
    let folded = must_fold.then(|| site.folded_plan(group, view)).flatten();
    let order = FixedOrder::new(site.group, Symmetry::Identity, Group::TRIVIAL);
    folded.unwrap_or_else(|| site.plan_along(view, flow).in_fixed_order(order))
}

/// How many arcs of `flow`, in either direction, lie between a node and the nearest of `starts`.
fn distances_along(flow: &[Arc], starts: impl Iterator<Item = Point>) -> impl Fn(Point) -> u32 {
    let mut links: Vec<[Point; 2]> =
        flow.iter().flat_map(|arc| [[arc.from, arc.to], [arc.to, arc.from]]).collect();
    links.sort();
    let mut distances: FxHashMap<Point, u32> = starts.map(|start| (start, 0)).collect();
    let mut queue: VecDeque<(Point, u32)> = distances.keys().map(|&start| (start, 0)).collect();
    while let Some((node, distance)) = queue.pop_front() {
        let from_here = &links[links.partition_point(|link| link[0] < node)..];
        for &[_, next] in from_here.iter().take_while(|link| link[0] == node) {
            distances.entry(next).or_insert_with(|| queue.push_back_mut((next, distance + 1)).1);
        }
    }
    move |node| distances.get(&node).copied().unwrap_or(u32::MAX)
}
