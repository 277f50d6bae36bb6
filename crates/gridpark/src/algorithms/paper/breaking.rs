//! Symmetry Breaking (SB), with making room and the nearly reflective and rotational tests.

use super::allowed::AllowedMoves;
use super::lot_facts::Shape;
use super::scene::{Scene, plan_with};
use crate::geometry::{Group, Move, Point, Symmetry};

const STEP_ASIDE: &str = "SB: break the symmetry";
const MAKE_ROOM: &str = "SB: make room";
const CATCH_UP: &str = "SB: finish making room";

/// The robot r: the one on c, or the one of highest order on the configuration's only mirror.
pub(super) fn breaker(scene: &Scene) -> Option<Point> {
    let fixed = scene.lone_robots().filter(|&robot| scene.group.stabiliser(robot) == scene.group);
    match scene.site.shape {
        // Either end of the mirror comes last for some leading corner.
        Shape::Turning => fixed.max_by_key(|&robot| scene.site.remoteness(robot)),
        _ => fixed.max_by_key(|&robot| scene.site.order(robot)),
    }
}

/// Moves r off l or c. Reading R11: where it has no room, the last robot of the unbroken row beside
/// it steps outward, as in the paper's strings 110 and 101.
pub(super) fn step_aside(scene: &Scene, plan: &mut AllowedMoves, breaker: Point) {
    let off_the_line = Move::STEPS
        .into_iter()
        .filter(|&step| scene.group.stabiliser(breaker.centred_step(step)) != scene.group);
    let rows = off_the_line.map(|step| (step, row_end(scene, breaker, step)));
    let shortest_row = rows.filter(|&(_, end)| scene.count(end) == 1).min_by_key(|&(step, end)| {
        (end.distance(breaker), scene.group.has_on_mirror(end.centred_step(step)))
    });
    match shortest_row {
        Some((step, end)) if end == breaker => plan.order(STEP_ASIDE, end, end.centred_step(step)),
        Some((step, end)) => plan.order(MAKE_ROOM, end, end.centred_step(step)),
        None => plan.give_up(MAKE_ROOM, "no rule for making room where robots share a node"),
    }
}

/// The last robot of the unbroken row that starts with `first`: the last leading 1 of its string β.
fn row_end(scene: &Scene, first: Point, step: Move) -> Point {
    let mut end = first;
    while !scene.is_free(end.centred_step(step)) {
        end = end.centred_step(step);
    }
    end
}

/// Where the configuration is nearly reflective or nearly rotational, moves the robots that lag.
pub(super) fn catch_up(scene: &Scene, plan: &mut AllowedMoves) -> bool {
    let lot_group = scene.site.group;
    for robot in scene.lone_robots().filter(|&robot| lot_group.has_on_mirror(robot)) {
        for step in Move::STEPS.into_iter().filter(|&step| !scene.is_free(robot.centred_step(step)))
        {
            for group in lot_group.stabiliser(robot).subgroups() {
                if let Some(lagging) = lagging_moves(scene, robot, step, group) {
                    let turns = group.contains(Symmetry::Turn180);
                    plan.conditions.push(if turns {
                        "nearly rotational"
                    } else {
                        "nearly reflective"
                    });
                    lagging.into_iter().for_each(|(from, to)| plan.order(CATCH_UP, from, to));
                    return true;
                }
            }
        }
    }
    false
}

/// The moves still due, if making room for `robot` in the direction `step` and its images under
/// `group` is partly done. Reading R12: undoing the others must give back the symmetry.
fn lagging_moves(
    scene: &Scene,
    robot: Point,
    step: Move,
    group: Group,
) -> Option<Vec<(Point, Point)>> {
    if group.members().all(|member| member.turn(step) == step) {
        return None;
    }
    let end = row_end(scene, robot, step);
    let images = group.orbit(end).into_iter().zip(group.orbit(end.centred_step(step)));
    let (lagging, done): (Vec<_>, Vec<_>) = images.partition(|&(from, _)| !scene.is_free(from));
    if done.is_empty() || lagging.iter().any(|&(_, to)| !scene.is_free(to)) {
        return None;
    }
    let is_involved =
        |node: Point| lagging.iter().chain(&done).any(|&(from, to)| node == from || node == to);
    let has_images =
        |node: Point| group.members().all(|it| scene.count(it.apply(node)) == scene.count(node));
    if !scene.robots.iter().all(|&node| is_involved(node) || has_images(node)) {
        return None;
    }
    let mut before = scene.robots.clone();
    for &(from, to) in &done {
        *before.iter_mut().find(|robot| **robot == to)? = from;
    }
    let ordered = plan_with(scene.site, &before, |scene, plan| {
        if let Some(breaker) = breaker(scene).filter(|_| !scene.group.is_trivial()) {
            step_aside(scene, plan, breaker);
        }
    });
    let is_explained = ordered.rule == MAKE_ROOM
        && ordered.moves.len() == lagging.len() + done.len()
        && lagging.iter().chain(&done).all(|made| ordered.moves.contains(made));
    is_explained.then_some(lagging)
}
