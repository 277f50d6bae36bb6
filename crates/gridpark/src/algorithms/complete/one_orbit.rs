//! Rule 4: one orbit of robots takes one step, and everyone else waits.
//!
//! ```text
//!   . . R . .      The robot on the wall steps off it, to whichever side the
//!   1 . | . 1      adversary likes, and the swarm is asymmetric. Without such
//!   . . R . .      a robot, mirror images step together.
//! ```
//!
//! This file lists the steps worth trying, the likeliest first. The lookahead picks one.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::orders::{Hop, Hops};
use super::readings::leads_through_gate;
use super::site::Site;
use super::view::{Robots, View};
use crate::flow::{Arc, Hold, Optima, Plan};
use crate::geometry::{Group, Move, Point, Symmetry};

/// How many steps along the plan are tried first. In a large swarm, more would only reorder moves.
const PLANNED_STEPS: usize = 4;
/// How many steps are tried in all: every step of five robots.
const STEPS: usize = 20;
/// More robots than this step off a wall whenever they can. To rule out that some later moment is
/// cheaper would take too long.
const FEW_ROBOTS: usize = 8;

/// Each hop stands for its orbit under the view's group.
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
        planned.sort_by_cached_key(|&hop| (!leaves_wall(group, hop), distances(hop.0)));
    }
    robots.sort_by_cached_key(|&it| {
        !group.has_on_wall(it) && plan.step_from(it) == Err(Hold::NoFlowLeaves)
    });
    let others = robots.iter().flat_map(|&robot| Move::STEPS.map(|step| (robot, step)));

    let planned = planned.iter().copied();
    let is_legal = |&hop: &Hop| is_legal(site, view, hop);
    let mut steps: Vec<Hop> = Vec::with_capacity(STEPS);
    if view.robots.len() > FEW_ROBOTS {
        let off_walls =
            planned.clone().chain(others.clone()).filter(|&hop| leaves_wall(group, hop));
        add_orbits(&mut steps, group, off_walls.filter(is_legal), PLANNED_STEPS);
    }
    if steps.is_empty() {
        add_orbits(&mut steps, group, planned.filter(is_legal), PLANNED_STEPS);
        add_orbits(&mut steps, group, others.filter(is_legal), STEPS);
    }
    steps
}

fn add_orbits(steps: &mut Vec<Hop>, group: Group, hops: impl Iterator<Item = Hop>, most: usize) {
    for (from, step) in hops {
        if steps.len() == most {
            break;
        }
        let orbit = group.representative_move(from, step);
        if !steps.contains(&orbit) {
            steps.push(orbit);
        }
    }
}

/// The plan; the folded one, where keeping the symmetry costs moves.
fn guide(site: &Site, view: &View, flow: &[Arc]) -> Plan {
    let group = view.group;
    let must_fold = view.free_groups().contains(&group) && !site.can_fold(group, flow);
    let folded = must_fold.then(|| site.folded_plan(group, view)).flatten();
    folded.unwrap_or_else(|| site.plan_along(view, flow, Symmetry::Identity))
}

fn leaves_wall(group: Group, (from, step): Hop) -> bool {
    !group.stabiliser(from).is_within(group.stabiliser(from.centred_step(step)))
}

fn is_legal(site: &Site, view: &View, (from, step): Hop) -> bool {
    let (to, group) = (from.centred_step(step), view.group);
    let may_leave = match view.count(from) {
        1 => true,
        2 => leads_through_gate(site, group, (from, step)),
        _ => false,
    };
    may_leave
        && view.count(to) < site.room(to)
        && group.representative(to) != group.representative(from)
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
