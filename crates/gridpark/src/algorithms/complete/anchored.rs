//! Rule 2: anchors stand still and give a frame, and the others follow the plan at once.
//!
//! ```text
//!   . . . . | . x .      A is the robot farthest from the lot that has nobody on or
//!   . A . . | x x x      beside its image. While it stays, and nobody enters an x or a
//!   . . . . | . x .      node as far out as A, the swarm is neither symmetric nor a
//!   R > 1 . | . 1 < R    partly made symmetric step.
//! ```
//!
//! Each mirror of the lot, and its half turn, needs such an anchor; often one robot serves all. The
//! rule applies until nobody can move. Nothing is pending then, and every execution has made the
//! same moves, because the plan's order is fixed.

use super::site::{Lateness, Site};
use super::view::{Robots, View};
use crate::analysis::obstruction::centred_neighbours;
use crate::budget::checkpoint;
use crate::flow::{Optima, Plan};
use crate::geometry::{Move, Point, Symmetry};

/// The nodes that nobody enters or leaves: all that decide who the anchors are.
pub(super) struct Zone {
    pub anchors: Vec<Point>,
    /// That of the earliest anchor.
    lateness: Lateness,
    /// Sorted.
    near_images: Vec<Point>,
}

/// The stretch of an execution in which the same anchors stand still.
pub(super) struct Phase {
    pub zone: Zone,
    pub plan: Plan,
    /// Its moves, in one possible order.
    pub hops: Vec<(Point, Move)>,
    /// Where they leave the robots.
    pub end: Robots,
}

pub(super) fn anchored_phase(site: &Site, view: &View, optima: &Optima) -> Option<Phase> {
    let zone = Zone::of(site, view)?;
    let late: Robots =
        view.robots.iter().copied().filter(|&it| site.lateness(it) >= zone.lateness).collect();
    let plan = site.plan(view, optima, View::new(site, &late).turn);
    if plan.splits_a_pile() {
        return None;
    }
    let (mut ahead, mut end, mut hops) = (plan.clone(), view.robots.clone(), Vec::new());
    loop {
        checkpoint();
        let made = hops.len();
        for robot in &mut end {
            while let Some(step) = zone.allowed(site, &ahead, *robot) {
                ahead.advance(*robot, step);
                hops.push((*robot, step));
                *robot = robot.centred_step(step);
            }
        }
        if hops.len() == made {
            return (made > 0).then_some(Phase { zone, plan, hops, end });
        }
    }
}

impl Zone {
    fn of(site: &Site, view: &View) -> Option<Zone> {
        let mut robots: Vec<(Lateness, Point)> =
            view.piles().map(|(node, _)| (site.lateness(node), node)).collect();
        robots.sort_unstable_by(|a, b| b.cmp(a));
        let mut zone = Zone { anchors: Vec::new(), lateness: robots[0].0, near_images: Vec::new() };
        // Every group but the trivial one has a member that is its own inverse.
        for flip in site.group.members().skip(1).filter(|&member| member == member.inverse()) {
            let is_anchor = |&(_, robot): &(Lateness, Point)| is_anchor(site, view, flip, robot);
            let (lateness, _) = robots.iter().copied().find(is_anchor)?;
            let late = robots.iter().take_while(|robot| robot.0 >= lateness);
            zone.near_images.extend(late.clone().flat_map(|robot| around(flip.apply(robot.1))));
            zone.anchors.extend(late.filter(|robot| is_anchor(robot)).map(|robot| robot.1));
            zone.lateness = zone.lateness.min(lateness);
        }
        zone.near_images.sort_unstable();
        zone.anchors.sort_unstable();
        zone.anchors.dedup();
        Some(zone)
    }

    fn contains(&self, site: &Site, node: Point) -> bool {
        self.near_images.binary_search(&node).is_ok() || site.lateness(node) >= self.lateness
    }

    /// The move that `plan` gives the robot on `at`, unless it touches the zone.
    pub fn allowed(&self, site: &Site, plan: &Plan, at: Point) -> Option<Move> {
        let step = plan.step_from(at).ok()?;
        (!self.contains(site, at) && !self.contains(site, at.centred_step(step))).then_some(step)
    }
}

/// A robot beside a wall will not do: its partner may have stepped off that wall to the other side.
fn is_anchor(site: &Site, view: &View, flip: Symmetry, robot: Point) -> bool {
    around(robot).all(|node| !site.group.has_on_wall(node))
        && around(flip.apply(robot)).all(|node| node == robot || view.count(node) == 0)
}

fn around(node: Point) -> impl Iterator<Item = Point> {
    centred_neighbours(node).into_iter().chain([node])
}
