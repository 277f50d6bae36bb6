//! The half-plane H+ (Table 2) and the quadrant Q++ (Table 3), where parking begins.
//!
//! The two tables ask the same five questions, under different names.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::allowed::{AllowedMoves, Condition, condition};
use super::guard::reserved_node;
use super::lot_facts::{dot, neighbours};
use super::scene::Scene;
use crate::classification::views::scan::keep_greatest;
use crate::geometry::Point;

/// An open half-plane or quadrant, by a direction that points into its middle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Region {
    HalfPlane(Point),
    Quadrant(Point),
}

impl Region {
    pub fn contains(self, node: Point) -> bool {
        match self {
            Region::HalfPlane(normal) => dot(normal, node) > 0,
            Region::Quadrant(signs) => signs.x * node.x > 0 && signs.y * node.y > 0,
        }
    }

    pub fn direction(self) -> Point {
        let (Region::HalfPlane(direction) | Region::Quadrant(direction)) = self;
        direction
    }
}

struct RegionRules {
    fewest_unsaturated: Condition,
    least_deficit: Condition,
    unbalanced: Condition,
    robot_on_line: Condition,
    no_robot_on_line: &'static str,
    /// The rule by which a robot leaves the line.
    tip: &'static str,
    may_walk_the_line: bool,
}

const TABLE_2: RegionRules = RegionRules {
    fewest_unsaturated: condition!("C4"),
    least_deficit: condition!("C5"),
    unbalanced: condition!("C6"),
    robot_on_line: condition!("C7"),
    no_robot_on_line: "C8",
    tip: "H+: unbalance the half-planes",
    may_walk_the_line: false,
};

const TABLE_3: RegionRules = RegionRules {
    fewest_unsaturated: condition!("C9"),
    least_deficit: condition!("C10"),
    unbalanced: condition!("C11"),
    robot_on_line: condition!("C12"),
    no_robot_on_line: "C13",
    tip: "Q++: unbalance the quadrants",
    may_walk_the_line: true,
};

/// H+, unless the plan first moves a robot off l. H1 is the guard's side.
pub(super) fn half_plane(
    scene: &Scene,
    plan: &mut AllowedMoves,
    guard: Point,
    normal: Point,
) -> Option<Region> {
    let sides = [normal, Point::ORIGIN - normal].map(Region::HalfPlane);
    let chosen = demarcate(scene, plan, guard, &sides, &TABLE_2)?;
    if plan.conditions.last() == Some(&"C5") {
        plan.conditions.push(if chosen.contains(guard) { "K1<K2" } else { "K2<K1" });
    }
    Some(chosen)
}

/// Q++, unless the plan first moves a robot off l or l'.
pub(super) fn quadrant(scene: &Scene, plan: &mut AllowedMoves, guard: Point) -> Option<Region> {
    let signs = [(1, 1), (1, -1), (-1, 1), (-1, -1)];
    demarcate(scene, plan, guard, &signs.map(|signs| Region::Quadrant(signs.into())), &TABLE_3)
}

fn demarcate(
    scene: &Scene,
    plan: &mut AllowedMoves,
    guard: Point,
    regions: &[Region],
    table: &RegionRules,
) -> Option<Region> {
    let unsaturated = |region: Region| scene.unsaturated().filter(move |&p| region.contains(p));
    let mut tied = regions.to_vec();
    keep_greatest(&mut tied, |&region| Reverse(unsaturated(region).count()));
    if plan.check(table.fewest_unsaturated, tied.len() == 1) {
        return Some(tied[0]);
    }
    let mut tied = regions.to_vec();
    let deficit = |region: Region| unsaturated(region).map(|p| scene.deficit(p)).sum::<u32>();
    keep_greatest(&mut tied, |&region| Reverse(deficit(region)));
    if plan.check(table.least_deficit, tied.len() == 1) {
        return Some(tied[0]);
    }
    // Reading R8: wherever the guard decides, it is for the region farthest from it.
    tied.sort_by_key(|region| dot(region.direction(), guard));
    // Reading R13: the robots are counted only to choose where parking begins.
    if deficit(tied[0]) == 0 {
        plan.conditions.push("nothing to fill");
        return Some(tied[0]);
    }
    keep_greatest(&mut tied, |region| scene.robots.iter().filter(|&&r| region.contains(r)).count());
    if plan.check(table.unbalanced, tied.len() == 1) {
        return Some(tied[0]);
    }
    let reserved = reserved_node(scene, guard);
    let mut with_target = tied.clone();
    with_target.retain(|&region| unsaturated(region).any(|node| Some(node) != reserved));
    let tipping = tipping_move(scene, guard, &with_target, table.may_walk_the_line);
    plan.check(table.robot_on_line, tipping.is_some());
    if let Some((robot, node)) = tipping {
        plan.order(table.tip, robot, node);
        return None;
    }
    plan.conditions.push(table.no_robot_on_line);
    Some(tied[0])
}

/// Reading R7: only a robot counts that is not parked, is not the guard, and can get there.
fn tipping_move(
    scene: &Scene,
    guard: Point,
    tied: &[Region],
    may_walk: bool,
) -> Option<(Point, Point)> {
    let mut robots: Vec<Point> =
        scene.unparked_robots().filter(|&r| r != guard && scene.site.is_on_line(r)).collect();
    robots.retain(|&robot| step_towards(scene, robot, tied, may_walk).is_some());
    let robot = scene.highest(&robots)?;
    Some((robot, step_towards(scene, robot, tied, may_walk)?))
}

/// The first step of the shortest free way along the lines and into one of the `tied` regions.
fn step_towards(scene: &Scene, robot: Point, tied: &[Region], may_walk: bool) -> Option<Point> {
    let mut queue = VecDeque::from([(robot, None)]);
    let mut seen = FxHashSet::from_iter([robot]);
    while let Some((node, first_step)) = queue.pop_front() {
        let free = || neighbours(node).filter(|&next| scene.is_free(next));
        let entry_to = |region: &Region| {
            let open = || scene.unsaturated().filter(|&node| region.contains(node));
            let entries = free().filter(|&next| region.contains(next));
            entries.min_by_key(|&next| open().map(|node| node.distance(next)).min())
        };
        if let Some(entry) = tied.iter().find_map(entry_to) {
            return Some(first_step.unwrap_or(entry));
        }
        // Outward along a line that borders none of them, the walk would never end.
        let is_useful = |next: Point| {
            next.distance(Point::ORIGIN) < node.distance(Point::ORIGIN)
                || tied.iter().any(|region| dot(region.direction(), next) > 0)
        };
        for next in free().filter(|&next| may_walk && scene.site.is_on_line(next)) {
            if is_useful(next) && seen.insert(next) {
                queue.push_back((next, first_step.or(Some(next))));
            }
        }
    }
    None
}
