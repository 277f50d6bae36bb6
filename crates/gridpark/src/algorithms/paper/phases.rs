//! Which phase applies, class by class, as in the proof of the paper's theorem.

use super::allowed::AllowedMoves;
use super::lot_facts::Shape;
use super::scene::Scene;
use super::{breaking, candidate, guard, target};
use crate::classification::Class;
use crate::geometry::{Point, Symmetry};

pub(super) fn plan(scene: &Scene, plan: &mut AllowedMoves) {
    if let Some(missing) = outside_the_model(scene) {
        return plan.give_up("outside the paper's model", missing);
    }
    let class = class(scene);
    plan.conditions.push(name(class));
    let open_slots: u32 = scene.unsaturated().map(|node| scene.deficit(node)).sum();
    if open_slots == 0 {
        plan.rule = "final configuration";
    } else if class == Class::I1 {
        candidate::send(scene, plan, target::highest(scene, scene.unsaturated().collect()));
    } else if open_slots == 1 {
        guard::go_home(scene, plan);
    } else if breaking::catch_up(scene, plan) {
    } else if scene.group.is_trivial() {
        if let Some(guard) = guard::select_and_place(scene, plan) {
            let targets = target::under_guard(scene, plan, guard);
            candidate::send(scene, plan, targets);
        }
    } else if let Some(breaker) = breaking::breaker(scene) {
        breaking::step_aside(scene, plan, breaker);
    } else {
        let targets = target::in_symmetry(scene, plan);
        candidate::send(scene, plan, targets);
    }
}

fn outside_the_model(scene: &Scene) -> Option<&'static str> {
    let is_crowded = |pile: &[Point]| pile.len() as u32 > scene.site.capacity(pile[0]).max(1);
    if scene.site.has_terrain {
        Some("the paper has no rule for obstacles or a bounded map")
    } else if scene.robots.len() != scene.site.slots {
        Some("the paper has no rule for a number of robots other than the sum of the capacities")
    } else if scene.robots.chunk_by(|a, b| a == b).any(is_crowded) {
        Some("the paper has no rule for a node with more robots than it may hold")
    } else {
        None
    }
}

fn class(scene: &Scene) -> Class {
    let is_fixed = |node: Point| scene.group.stabiliser(node) == scene.group;
    let by_what_is_fixed = |[robot, nothing, parking]: [Class; 3]| {
        if scene.robots.iter().any(|&node| is_fixed(node)) {
            robot
        } else if scene.site.parking.iter().any(|&(node, _)| is_fixed(node)) {
            parking
        } else {
            nothing
        }
    };
    match (scene.site.shape, scene.group.is_trivial()) {
        (Shape::Asymmetric, _) => Class::I1,
        (Shape::Mirrored { .. }, true) => Class::I21,
        (Shape::Mirrored { .. }, false) => {
            by_what_is_fixed([Class::I221, Class::I222, Class::I223])
        }
        (Shape::Turning, true) => Class::I31,
        _ if !scene.group.contains(Symmetry::Turn180) => Class::I33,
        _ => by_what_is_fixed([Class::I321, Class::I322, Class::I323]),
    }
}

fn name(class: Class) -> &'static str {
    ["I1", "I21", "I221", "I222", "I223", "I31", "I321", "I322", "I323", "I33"][class as usize]
}
