//! Shortest free paths.
//!
//! The search runs outward from the targets on the *lanes*: the rows and columns through or beside
//! a robot, a parking node or the centre. Nothing lies between two lanes, so some shortest path
//! keeps to them, and the cost does not grow with the empty space.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::scene::Scene;
use crate::geometry::{Move, Point, Symmetry};

pub(super) struct ShortestPath {
    pub robot: Point,
    pub first_step: Point,
    pub target: Point,
    pub length: u32,
}

/// Reading R10: of the shortest free paths, a robot takes the one that does the least harm.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    length: u32,
    /// Steps onto a node that the robot's image enters too, and that cannot hold both.
    meetings: u32,
    /// Nodes on which the robot would give the configuration a mirror, where images can meet.
    mirrored_nodes: u32,
    /// Nodes on which the robot would make the configuration more symmetric.
    symmetric_nodes: u32,
    /// Nodes as far out as the guard.
    outer_nodes: u32,
    /// Standing on l or l' changes the balance.
    line_nodes: u32,
    /// Standing on a parking node changes the deficits, and may saturate it.
    parking_nodes: u32,
}

/// What a robot that works under a guard should keep clear of.
#[derive(Default)]
pub(super) struct Hazards {
    guard: Option<Point>,
    /// The symmetries that the other robots keep, or keep but for one robot without an image.
    near_symmetries: Vec<(Symmetry, Option<Point>)>,
}

impl Hazards {
    pub fn of(scene: &Scene, guard: Point, robot: Point) -> Hazards {
        let others = |node: Point| scene.count(node) - u32::from(node == robot);
        // Every symmetric configuration has a mirror or the half turn.
        let involutions = scene.site.group.members().skip(1).filter(|&g| g.inverse() == g);
        let near_symmetries = involutions.filter_map(|symmetry| {
            let mut unmatched = (scene.robots.iter().copied())
                .filter(|&other| others(other) > others(symmetry.apply(other)));
            let first = unmatched.next();
            unmatched.all(|other| Some(other) == first).then_some((symmetry, first))
        });
        Hazards { guard: Some(guard), near_symmetries: near_symmetries.collect() }
    }

    /// The symmetries that the configuration has with the robot on `node`.
    fn completed_on(&self, node: Point) -> impl Iterator<Item = Symmetry> {
        self.near_symmetries.iter().filter_map(move |&(symmetry, unmatched)| {
            (symmetry.apply(unmatched.unwrap_or(node)) == node).then_some(symmetry)
        })
    }
}

/// The ways of those `robots` whose free path to a target is the shortest. Both lists are sorted.
pub(super) fn shortest(
    scene: &Scene,
    robots: &[Point],
    targets: &[Point],
    hazards: &Hazards,
) -> Vec<ShortestPath> {
    let lanes = Lanes::of(scene);
    let mut settled = FxHashSet::with_capacity_and_hasher(32, Default::default());
    let mut queue = BinaryHeap::with_capacity(32);
    queue.extend(targets.iter().map(|&node| Reverse((Cost::default(), node, Move::Stay, node))));
    let (mut ways, mut shortest) = (Vec::new(), u32::MAX);
    while let Some(Reverse((cost, node, step, target))) = queue.pop() {
        if cost.length > shortest || robots.is_empty() {
            break;
        }
        if !settled.insert(node) {
            continue;
        }
        if robots.binary_search(&node).is_ok() {
            shortest = cost.length;
            ways.push(ShortestPath {
                robot: node,
                first_step: node.centred_step(step),
                target,
                length: shortest,
            });
        } else if cost.length < shortest && (node == target || scene.is_free(node)) {
            for (from, step) in lanes.leading_to(node).filter(|(from, _)| !settled.contains(from)) {
                queue.push(Reverse((
                    cost.with_step(scene, hazards, from, node),
                    from,
                    step,
                    target,
                )));
            }
        }
    }
    ways
}

impl Cost {
    fn with_step(mut self, scene: &Scene, hazards: &Hazards, from: Point, to: Point) -> Cost {
        let (site, group) = (scene.site, scene.group);
        let capacity = site.capacity(to);
        let fixing = group.stabiliser(to);
        let batch = fixing.order() / fixing.stabiliser(from).order();
        self.length += from.distance(to);
        self.meetings += u32::from(batch > capacity.max(1));
        self.mirrored_nodes += u32::from(hazards.completed_on(to).any(Symmetry::is_mirror));
        self.symmetric_nodes += u32::from(hazards.completed_on(to).next().is_some());
        if let Some(guard) = hazards.guard {
            self.outer_nodes += u32::from(site.remoteness(to) >= site.remoteness(guard));
            self.line_nodes += u32::from(site.is_on_line(to));
        } else if !group.is_trivial() && site.group.has_on_mirror(to) {
            // A swarm that gains a mirror there lets the frames choose its steps. On a diagonal,
            // every step is such a choice.
            self.symmetric_nodes += u32::from(to.x.abs() == to.y.abs());
            self.line_nodes += 1;
        }
        self.parking_nodes += u32::from(capacity > 0);
        self
    }
}

struct Lanes {
    columns: Vec<i32>,
    rows: Vec<i32>,
}

impl Lanes {
    fn of(scene: &Scene) -> Lanes {
        let site = scene.site;
        let middle = Point::new(site.rectangle.max.x % 2, site.rectangle.max.y % 2);
        let parking = site.parking.iter().map(|&(node, _)| node);
        let nodes = scene.robots.iter().copied().chain(parking).chain([middle]);
        let lanes = |coordinate: fn(Point) -> i32| {
            let mut through: Vec<i32> = nodes.clone().map(coordinate).collect();
            through.sort_unstable();
            let mut lanes = Vec::with_capacity(16);
            for lane in through.into_iter().flat_map(|lane| [lane - 2, lane, lane + 2]) {
                if lanes.last() < Some(&lane) {
                    lanes.push(lane);
                }
            }
            lanes
        };
        Lanes { columns: lanes(|node| node.x), rows: lanes(|node| node.y) }
    }

    /// The nearest crossings around `node`, each with the direction in which `node` lies from it.
    fn leading_to(&self, node: Point) -> impl Iterator<Item = (Point, Move)> {
        let around = |lanes: &[i32], own: i32| {
            let index = lanes.partition_point(|&lane| lane < own);
            (index.checked_sub(1).map(|before| lanes[before]), lanes.get(index + 1).copied())
        };
        let ((left, right), (above, below)) =
            (around(&self.columns, node.x), around(&self.rows, node.y));
        let crossings = [
            left.map(|x| (Point::new(x, node.y), Move::Right)),
            right.map(|x| (Point::new(x, node.y), Move::Left)),
            above.map(|y| (Point::new(node.x, y), Move::Down)),
            below.map(|y| (Point::new(node.x, y), Move::Up)),
        ];
        crossings.into_iter().flatten()
    }
}
