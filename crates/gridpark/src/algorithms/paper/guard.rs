//! Guard Selection and Placement (GS, Table 1), and Guard Movement (GM).

use super::allowed::{AllowedMoves, condition};
use super::candidate;
use super::lot_facts::neighbours;
use super::scene::Scene;
use crate::classification::views::scan::keep_greatest;
use crate::geometry::Point;

const PLACE: &str = "GS: place the guard";

/// The guard, once it is in place. Until then the plan moves it.
pub(super) fn select_and_place(scene: &Scene, plan: &mut AllowedMoves) -> Option<Point> {
    let site = scene.site;
    let mut farthest: Vec<Point> = scene.lone_robots().collect();
    keep_greatest(&mut farthest, |&robot| site.remoteness(robot));
    let Some(guard) = scene.highest(&farthest) else {
        plan.give_up(PLACE, "no robot stands alone, so none can be the guard");
        return None;
    };
    plan.guard = Some(guard);
    let (min, max) = (site.rectangle.min, site.rectangle.max);
    let reach = site.remoteness(min).max(site.remoteness(Point::new(min.x, max.y)));
    // Reading R4: outside M_P is farther from l or c than all of it.
    let c1 = plan.check(["C1", "C2"], site.remoteness(guard) > reach);
    let c3 = plan.check(condition!("C3"), farthest.len() == 1);
    if c1 && c3 {
        return Some(guard);
    }
    let outward = neighbours(guard)
        .filter(|&node| site.remoteness(node) > site.remoteness(guard) && scene.is_free(node));
    // On a mirror the guard would be its own image.
    match outward.max_by_key(|&node| {
        (!site.group.has_on_mirror(node), !site.rectangle.contains(node), site.capacity(node) == 0)
    }) {
        Some(node) => plan.order(PLACE, guard, node),
        None => plan.give_up(PLACE, "no rule for a guard whose way out is occupied"),
    }
    None
}

/// p_guard: the parking node closest to the guard, and of several the one of highest order.
pub(super) fn reserved_node(scene: &Scene, guard: Point) -> Option<Point> {
    let nodes = scene.site.parking.iter().map(|&(node, _)| node);
    nodes.max_by_key(|&node| (std::cmp::Reverse(node.distance(guard)), scene.site.order(node)))
}

/// GM. Reading R5: with one slot left, the one robot left is the guard, wherever it stands.
pub(super) fn go_home(scene: &Scene, plan: &mut AllowedMoves) {
    candidate::send(scene, plan, scene.unsaturated().collect());
    plan.guard = scene.lone_robots().find(|&robot| scene.site.capacity(robot) == 0);
    plan.rule = "GM: the guard parks";
}
