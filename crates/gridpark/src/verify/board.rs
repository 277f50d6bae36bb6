//! The nodes that a search has visited, numbered so that a state is small.
//!
//! A node has one number for each [`Kit`] that a robot has had on it. So states, configurations and
//! their images are made of the same numbers, whatever the robots keep.
//!
//! On a blank grid, if the task ignores position, the board *drifts* with the swarm. Its coordinates
//! are doubled, and centred on the swarm's rectangle, so that all shifts of a state are one and
//! every turn is about the origin.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::ground::Ground;
use super::kit::Kit;
use super::limits::{Limit, Stop};
use super::numbers::{List, NodeId, Number};
use super::robot::Robot;
use super::space::Setting;
use crate::geometry::{Centre, Group, Move, Point, Rect, Symmetry};
use crate::instance::Lot;

pub(super) struct Node {
    at: Point,
    pub kit: Kit,
    pub ground: Ground,
    /// Past the limit on distance.
    pub far: bool,
    /// For each symmetry. One outside the board's group gives the node itself.
    images: [NodeId; 8],
    /// For each move, once a robot has made it.
    next: [Option<NodeId>; 5],
}

impl Node {
    #[inline]
    pub fn image(&self, turn: Symmetry) -> NodeId {
        self.images[turn as usize]
    }

    /// Where `step` leads, if a robot has made it.
    #[inline]
    pub fn known_next(&self, step: Move) -> Option<NodeId> {
        self.next[step as usize]
    }

    /// The least node of its orbit.
    #[inline]
    pub fn least_image(&self) -> NodeId {
        self.images.into_iter().fold(self.images[0], NodeId::min)
    }
}

pub(super) struct Board {
    lot: Lot,
    /// The symmetries under which states count as one.
    pub group: Group,
    pub drifts: bool,
    keeps_capacities: bool,
    /// A node is far when none of its images under `group` is in here.
    range: Rect,
    nodes: List<NodeId, Node>,
    numbers: FxHashMap<(Point, Kit), NodeId>,
}

impl Board {
    /// Robots may walk `distance` past the setting's extent, or spread that much if they drift.
    pub fn new(setting: &Setting<'_>, uses_symmetry: bool, distance: u32) -> Board {
        let Setting { lot, model, task, extent, .. } = *setting;
        let drifts = uses_symmetry && task.allows_shifts(lot);
        // A blank grid has no centre to turn about but the swarm's own.
        let turns = drifts || (uses_symmetry && !lot.is_blank());
        let group = if turns { lot.group_under(model.axes) } else { Group::TRIVIAL };
        let spread = extent.width().max(extent.height()) as i32 - 1;
        let extent = if drifts { Rect::at(Point::ORIGIN).grown(spread) } else { extent };
        let range = extent.grown(distance.min(1 << 20) as i32);
        let (keeps_capacities, (nodes, numbers)) = (task.keeps_capacities(), Default::default());
        Board { lot: lot.clone(), group, drifts, keeps_capacities, range, nodes, numbers }
    }

    /// Idle robots on these nodes of the grid, ranked in this order.
    pub fn place(
        &mut self,
        start: &[Point],
        kit_of: impl Fn(usize) -> Kit,
    ) -> Result<Vec<Robot>, Stop> {
        let swarm = Rect::enclosing(start.iter().copied()).filter(|_| self.drifts).map(Centre::of);
        let place = |(rank, &at): (usize, &Point)| {
            let node = self.number(swarm.map_or(at, |centre| centre.centred(at)), kit_of(rank))?;
            Ok(Robot::new(node, Move::Stay, rank))
        };
        start.iter().enumerate().map(place).collect()
    }

    /// Where `node` is on the grid. If the board drifts, that is up to one shift for all robots.
    #[inline]
    pub fn point(&self, node: NodeId) -> Point {
        let at = self[node].at;
        if self.drifts { Point::new(at.x >> 1, at.y >> 1) } else { at }
    }

    /// Centres a drifting board on `robots` again.
    pub fn follow(&mut self, robots: &mut [Robot]) -> Result<(), Stop> {
        let nodes = robots.iter().map(|robot| self[robot.node()].at);
        let Some(Rect { min, max }) = Rect::enclosing(nodes) else { return Ok(()) };
        let middle = Point::new((min.x + max.x) / 2, (min.y + max.y) / 2);
        for robot in robots.iter_mut().filter(|_| middle != Point::ORIGIN) {
            let Node { at, kit, .. } = self[robot.node()];
            let node = self.number(at - middle, kit)?;
            *robot = Robot::new(node, robot.pending(), robot.rank_before());
        }
        Ok(())
    }

    /// The same node with another kit.
    pub fn with_kit(&mut self, node: NodeId, kit: Kit) -> Result<NodeId, Stop> {
        self.number(self[node].at, kit)
    }

    /// The nodes of an orbit get their numbers together, one after another.
    fn number(&mut self, at: Point, kit: Kit) -> Result<NodeId, Stop> {
        if let Some(&number) = self.numbers.get(&(at, kit)) {
            return Ok(number);
        }
        let centre = self.lot.centre();
        let image = |turn, (at, kit): (Point, Kit)| (centre.image(turn, at), kit.turned(turn));
        let mut orbit: Vec<_> = self.group.members().map(|turn| image(turn, (at, kit))).collect();
        orbit.sort_unstable();
        orbit.dedup();
        if self.nodes.len() + orbit.len() > usize::from(u16::MAX) {
            return Err(Stop::Limit(Limit::Size));
        }
        self.numbers.extend(orbit.iter().copied().zip((self.nodes.len()..).map(NodeId::at)));
        let far = !orbit.iter().any(|&(at, _)| self.range.contains(at));
        for (at, kit) in orbit {
            let mut images = [self.numbers[&(at, kit)]; 8];
            for member in self.group.members() {
                images[member as usize] = self.numbers[&image(member, (at, kit))];
            }
            let ground = Ground::of(&self.lot, at, self.keeps_capacities);
            self.nodes.push(Node { at, kit, ground, far, images, next: [None; 5] });
        }
        Ok(self.numbers[&(at, kit)])
    }

    /// The node that `step` leads to.
    #[inline]
    pub fn next(&mut self, from: NodeId, step: Move) -> Result<NodeId, Stop> {
        if let Some(next) = self[from].known_next(step) {
            return Ok(next);
        }
        let Node { at, kit, .. } = self[from];
        let next =
            self.number(if self.drifts { at.centred_step(step) } else { at.step(step) }, kit)?;
        self.nodes[from].next[step as usize] = Some(next);
        Ok(next)
    }
}

impl Index<NodeId> for Board {
    type Output = Node;

    #[inline]
    fn index(&self, number: NodeId) -> &Node {
        &self.nodes[number]
    }
}
