//! Target Parking Node Selection (TPS, Table 4).
//!
//! Each function gives the nodes that tie for target. It gives none where the plan is settled
//! already, because a robot must move first.

use std::cmp::Reverse;

use super::allowed::{AllowedMoves, Condition, condition};
use super::lot_facts::Shape;
use super::regions::{self, Region};
use super::scene::Scene;
use crate::classification::views::scan::keep_greatest;
use crate::geometry::{Point, Symmetry};

/// The `nodes` of highest order. Reading R9: of equals, those that lack the fewest robots.
pub(super) fn highest(scene: &Scene, mut nodes: Vec<Point>) -> Vec<Point> {
    keep_greatest(&mut nodes, |&node| (scene.site.order(node), Reverse(scene.deficit(node))));
    nodes
}

/// The rows for I21 and I31.
pub(super) fn under_guard(scene: &Scene, plan: &mut AllowedMoves, guard: Point) -> Vec<Point> {
    let reserved = super::guard::reserved_node(scene, guard);
    // Reading R6: C14 to C23 leave p_guard out.
    let open: Vec<Point> = scene.unsaturated().filter(|&node| Some(node) != reserved).collect();
    if open.is_empty() {
        plan.conditions.push("p_guard");
        return Vec::from_iter(reserved);
    }
    let found = on_line_or_centre(scene, plan, &open).or_else(|| match scene.site.shape {
        Shape::Mirrored { normal } => {
            let plus = regions::half_plane(scene, plan, guard, normal)?;
            first_open(plan, &open, condition!("C16"), |node| plus.contains(node))
                .or_else(|| first_open(plan, &open, condition!("C16'"), |_| true))
        }
        _ => {
            let plus = regions::quadrant(scene, plan, guard)?;
            by_quadrants(plan, &open, plus.direction())
        }
    });
    highest(scene, found.unwrap_or_default())
}

/// The rows for I22 and I32.
pub(super) fn in_symmetry(scene: &Scene, plan: &mut AllowedMoves) -> Vec<Point> {
    let open: Vec<Point> = scene.unsaturated().collect();
    let first = on_line_or_centre(scene, plan, &open).or_else(|| on_own_mirror(scene, plan, &open));
    highest(scene, first.unwrap_or(open))
}

/// Reading R15: I33 takes the rows of I22, with the swarm's mirror as l.
fn on_own_mirror(scene: &Scene, plan: &mut AllowedMoves, open: &[Point]) -> Option<Vec<Point>> {
    if scene.site.shape != Shape::Turning || scene.group.contains(Symmetry::Turn180) {
        return None;
    }
    let nodes = among(open, |node| scene.group.has_on_mirror(node));
    plan.check(condition!("C14"), !nodes.is_empty()).then_some(nodes)
}

/// The rows I2 ∧ C14 and I3 ∧ C15.
fn on_line_or_centre(scene: &Scene, plan: &mut AllowedMoves, open: &[Point]) -> Option<Vec<Point>> {
    let (condition, nodes) = match scene.site.shape {
        Shape::Turning => (condition!("C15"), among(open, |node| node == Point::ORIGIN)),
        _ => (condition!("C14"), among(open, |node| scene.site.is_on_line(node))),
    };
    plan.check(condition, !nodes.is_empty()).then_some(nodes)
}

/// The rows C17 to C23, where Q++ has the signs `plus`.
fn by_quadrants(plan: &mut AllowedMoves, open: &[Point], plus: Point) -> Option<Vec<Point>> {
    let Point { x, y } = plus;
    let inside = |x: i32, y: i32| move |node| Region::Quadrant(Point::new(x, y)).contains(node);
    // The inside is saturated by then, which leaves the wedge boundaries.
    let closed = |x: i32, y: i32| move |node: Point| x * node.x >= 0 && y * node.y >= 0;
    first_open(plan, open, condition!("C17"), inside(x, y))
        .or_else(|| first_open(plan, open, condition!("C18"), closed(x, y)))
        .or_else(|| first_open(plan, open, condition!("C19"), inside(-x, y)))
        .or_else(|| first_open(plan, open, condition!("C20"), closed(-x, y)))
        .or_else(|| first_open(plan, open, condition!("C21"), inside(x, -y)))
        .or_else(|| first_open(plan, open, condition!("C22"), closed(x, -y)))
        .or_else(|| first_open(plan, open, condition!("C23"), inside(-x, -y)))
}

/// The open nodes in a part of the grid, unless `all_saturated` holds of that part.
fn first_open(
    plan: &mut AllowedMoves,
    open: &[Point],
    all_saturated: Condition,
    is_in_part: impl Fn(Point) -> bool,
) -> Option<Vec<Point>> {
    let nodes = among(open, is_in_part);
    (!plan.check(all_saturated, nodes.is_empty())).then_some(nodes)
}

fn among(nodes: &[Point], keep: impl Fn(Point) -> bool) -> Vec<Point> {
    nodes.iter().copied().filter(|&node| keep(node)).collect()
}
