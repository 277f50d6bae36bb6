//! Why a start cannot be parked.
//!
//! A subgroup of the start's symmetries is *free* when no robot stands on its walls. The adversary
//! can keep a free subgroup for ever, and the robots then move in whole orbits.

use serde::{Deserialize, Serialize};

use crate::geometry::{Centre, Group, Point, Symmetry};
use crate::instance::Lot;

/// The kind of an [`Obstruction`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ObstructionKind {
    /// Robots reach the node only in batches, and its capacity is no multiple of their size.
    Capacity,
    /// No safe way leads to the node.
    Access,
}

/// A proof that no algorithm parks a start.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Obstruction {
    /// Which argument applies.
    pub kind: ObstructionKind,
    /// The node that it is about.
    pub node: Point,
    /// The symmetries that the adversary keeps, about the lot's centre. Trivial for obstacles.
    pub group: Group,
    /// The argument, for a reader.
    pub reason: String,
}

/// How far out a node is, in centred coordinates.
pub(crate) fn ring(node: Point) -> i32 {
    node.x.abs().max(node.y.abs())
}

/// The four adjacent nodes, in centred coordinates.
pub(crate) fn centred_neighbours(node: Point) -> [Point; 4] {
    Point::ORIGIN.neighbours().map(|offset| node + offset + offset)
}

/// Whether the grid folded by `group` has an arc between these centred nodes, if they are adjacent.
pub(crate) fn has_folded_arc(
    group: Group,
    from: Point,
    to: Point,
    is_parking: &impl Fn(Point) -> bool,
) -> bool {
    let (leaving, entering) = (group.stabiliser(from), group.stabiliser(to));
    leaving.is_within(entering)
        && (entering.is_trivial() || is_parking(to))
        && (leaving.is_trivial() || (is_parking(from) && ring(to) < ring(from)))
}

/// The first centred parking node that robots moving in whole orbits of `group` cannot fill.
pub(crate) fn unfillable(
    group: Group,
    parking: impl Iterator<Item = (Point, u32)> + Clone,
    is_parking: &impl Fn(Point) -> bool,
) -> Option<(ObstructionKind, Point)> {
    let mut on_walls = parking.filter(|&(node, _)| group.has_on_wall(node));
    let uneven = |&(node, capacity): &(Point, u32)| capacity % group.stabiliser(node).order() != 0;
    if let Some((node, _)) = on_walls.clone().find(uneven) {
        return Some((ObstructionKind::Capacity, node));
    }
    let cut_off = on_walls.find(|&(node, _)| !is_reachable(group, node, is_parking));
    cut_off.map(|(node, _)| (ObstructionKind::Access, node))
}

/// Nodes off the walls are all connected, and arcs along a wall lead inward, so this ends.
fn is_reachable(group: Group, node: Point, is_parking: &impl Fn(Point) -> bool) -> bool {
    let neighbours = centred_neighbours(node);
    neighbours.iter().any(|&from| !group.has_on_wall(from))
        || neighbours.iter().any(|&from| {
            has_folded_arc(group, from, node, is_parking) && is_reachable(group, from, is_parking)
        })
}

/// The obstruction of the smallest free subgroup of `group` that has one.
pub(crate) fn of_symmetry(lot: &Lot, robots: &[Point], group: Group) -> Option<Obstruction> {
    let centre = lot.centre();
    let parking = lot.parking().iter().map(|node| (centre.centred(node.at), node.capacity));
    let is_parking = |node: Point| lot.capacity(centre.node(node)) > 0;
    group.subgroups().rev().skip(1).find_map(|kept| {
        if robots.iter().any(|&robot| kept.has_on_wall(centre.centred(robot))) {
            return None;
        }
        let (kind, centred) = unfillable(kept, parking.clone(), &is_parking)?;
        let node = centre.node(centred);
        let batch = kept.stabiliser(centred).order();
        let consequence = match kind {
            ObstructionKind::Capacity => format!(
                "They then enter the parking node {node} {batch} at a time, and its capacity, {}, \
                 is no multiple of {batch}.",
                lot.capacity(node)
            ),
            ObstructionKind::Access => format!(
                "Every neighbour of the parking node {node} lies on a mirror line, and every way \
                 to it crosses a node on such a line that is no parking node. A robot that steps \
                 there meets its own mirror image."
            ),
        };
        let reason = format!(
            "The start is symmetric under {}, and no robot stands on {}, so the scheduler can make \
             the robots copy each other for ever. {consequence}",
            describe(kept, centre),
            match kept.members().filter(|member| member.is_mirror()).count() {
                0 => "the centre",
                1 => "that line",
                _ => "those lines",
            }
        );
        Some(Obstruction { kind, node, group: kept, reason })
    })
}

/// The obstruction for a `node` whose region, as the obstacles cut it, cannot be served.
pub(super) fn of_terrain(node: Point, slots_are_spare: bool) -> Obstruction {
    let reason = match slots_are_spare {
        true => format!(
            "Obstacles close the robot on {node} into a region with fewer slots than robots."
        ),
        false => format!(
            "Obstacles close the parking node {node} into a region with fewer robots than slots."
        ),
    };
    Obstruction { kind: ObstructionKind::Access, node, group: Group::TRIVIAL, reason }
}

/// A group in words, such as "the mirror x = 0".
pub fn describe(group: Group, centre: Centre) -> String {
    let [x, y] = centre.position();
    let line = |mirror: Symmetry| match mirror {
        Symmetry::FlipX => Some(format!("x = {x}")),
        Symmetry::FlipY => Some(format!("y = {y}")),
        Symmetry::Diagonal => Some(format!("x − y = {}", x - y)),
        Symmetry::Antidiagonal => Some(format!("x + y = {}", x + y)),
        _ => None,
    };
    let lines: Vec<String> = group.members().filter_map(line).collect();
    let pivot = ["node", "middle of the edge at", "middle of the face at"]
        [usize::from(x.fract() != 0.0) + usize::from(y.fract() != 0.0)];
    let angle = if group.contains(Symmetry::Turn90) { "quarter" } else { "half" };
    let turn = format!("the {angle} turn about the {pivot} {centre}");
    match lines.as_slice() {
        [] if group.is_trivial() => "no symmetry".to_owned(),
        [] => turn,
        [line] => format!("the mirror {line}"),
        [others @ .., last] => format!("the mirrors {} and {last} (and {turn})", others.join(", ")),
    }
}
