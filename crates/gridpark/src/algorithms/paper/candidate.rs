//! Candidate Robot Selection (CR).

use super::allowed::AllowedMoves;
use super::paths::{self, Hazards};
use super::scene::Scene;
use crate::geometry::Point;

const SEND: &str = "CR: the candidate goes to the target";

/// Moves the robot with the shortest free path to one of `targets`; of several, the highest.
/// In a symmetric configuration its images move with it.
pub(super) fn send(scene: &Scene, plan: &mut AllowedMoves, targets: Vec<Point>) {
    if targets.is_empty() {
        return;
    }
    let may_go =
        |robot: &Point| Some(*robot) != plan.guard && targets.binary_search(robot).is_err();
    let robots: Vec<Point> = scene.unparked_robots().filter(may_go).collect();
    let mut ways = paths::shortest(scene, &robots, &targets, &Hazards::default());
    let candidate = scene.highest(&ways.iter().map(|way| way.robot).collect::<Vec<_>>());
    if let (Some(guard), Some(robot)) = (plan.guard, candidate) {
        ways = paths::shortest(scene, &[robot], &targets, &Hazards::of(scene, guard, robot));
    }
    match ways.iter().find(|way| Some(way.robot) == candidate) {
        Some(way) => {
            plan.order(SEND, way.robot, way.first_step);
            plan.targets = vec![way.target];
            plan.work_left = Some((scene.deficit(way.target), way.length));
        }
        None => {
            plan.give_up(SEND, "no rule for a target that no free path reaches");
            plan.targets = targets;
        }
    }
}
