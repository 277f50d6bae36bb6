//! The nodes that a search has visited, numbered so that a state is small.
//!
//! A node has one number for each [`PersistentState`] that a robot has had on it. So states,
//! configurations and their images are made of the same numbers, whatever the robots keep.
//!
//! On a blank grid, if the task ignores position, the board *drifts* with the swarm. Its coordinates
//! are doubled, and centred on the swarm's rectangle, so that all shifts of a state are one and
//! every turn is about the origin.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::{Capacity, PersistentState, Robot, Setting};
use crate::geometry::{Centre, Group, Move, Point, Rect, Symmetry};
use crate::instance::Lot;
use crate::verify::limits::{Halt, Limit};
use crate::verify::numbers::{List, Number};

/// A node that the search has visited, with the persistent state of the robot on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::verify) struct NodeId(pub u16);

impl Number for NodeId {
    #[inline]
    fn at(index: usize) -> NodeId {
        NodeId(index as u16)
    }

    #[inline]
    fn index(self) -> usize {
        self.0.into()
    }
}

pub(in crate::verify) struct BoardNode {
    /// Doubled, if the board drifts.
    pub at: Point,
    pub persistent: PersistentState,
    pub capacity: Capacity,
    /// Past the limit on distance.
    pub far: bool,
    /// For each symmetry. One outside the board's group gives the node itself.
    images: [NodeId; 8],
    /// For each move, once a robot has made it.
    next: [Option<NodeId>; 5],
}

impl BoardNode {
    #[inline]
    pub fn image(&self, turn: Symmetry) -> NodeId {
        self.images[turn as usize]
    }

    /// The least node of its orbit.
    #[inline]
    pub fn least_image(&self) -> NodeId {
        self.images.into_iter().fold(self.images[0], NodeId::min)
    }
}

pub(in crate::verify) struct Board {
    lot: Lot,
    /// The symmetries under which states count as one.
    pub group: Group,
    pub drifts: bool,
    keeps_capacities: bool,
    /// A node is far when none of its images under `group` is in here.
    range: Rect,
    nodes: List<NodeId, BoardNode>,
    numbers: FxHashMap<(Point, PersistentState), NodeId>,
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
        persistent_of: impl Fn(usize) -> PersistentState,
    ) -> Result<Vec<Robot>, Halt> {
        let swarm = Rect::enclosing(start.iter().copied()).filter(|_| self.drifts).map(Centre::of);
        let place = |(rank, &at): (usize, &Point)| {
            let node =
                self.number(swarm.map_or(at, |centre| centre.centred(at)), persistent_of(rank))?;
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
    pub fn follow(&mut self, robots: &mut [Robot]) -> Result<(), Halt> {
        let nodes = robots.iter().map(|robot| self[robot.node()].at);
        let Some(Rect { min, max }) = Rect::enclosing(nodes) else { return Ok(()) };
        let middle = Point::new((min.x + max.x) / 2, (min.y + max.y) / 2);
        for robot in robots.iter_mut().filter(|_| middle != Point::ORIGIN) {
            let BoardNode { at, persistent, .. } = self[robot.node()];
            let node = self.number(at - middle, persistent)?;
            *robot = Robot::new(node, robot.pending(), robot.rank_before());
        }
        Ok(())
    }

    /// The same node with another persistent state.
    #[inline]
    pub fn with_persistent(
        &mut self,
        node: NodeId,
        persistent: PersistentState,
    ) -> Result<NodeId, Halt> {
        if self[node].persistent == persistent {
            Ok(node)
        } else {
            self.number(self[node].at, persistent)
        }
    }

    /// The nodes of an orbit get their numbers together, one after another.
    fn number(&mut self, at: Point, persistent: PersistentState) -> Result<NodeId, Halt> {
        if let Some(&number) = self.numbers.get(&(at, persistent)) {
            return Ok(number);
        }
        let centre = self.lot.centre();
        let image = |turn, (at, persistent): (Point, PersistentState)| {
            (centre.image(turn, at), persistent.turned(turn))
        };
        let mut orbit: Vec<_> =
            self.group.members().map(|turn| image(turn, (at, persistent))).collect();
        orbit.sort_unstable();
        orbit.dedup();
        if self.nodes.len() + orbit.len() > usize::from(u16::MAX) {
            return Err(Halt::Limit(Limit::Size));
        }
        self.numbers.extend(orbit.iter().copied().zip((self.nodes.len()..).map(NodeId::at)));
        let far = !orbit.iter().any(|&(at, _)| self.range.contains(at));
        for (at, persistent) in orbit {
            let mut images = [self.numbers[&(at, persistent)]; 8];
            for member in self.group.members() {
                images[member as usize] = self.numbers[&image(member, (at, persistent))];
            }
            let capacity = Capacity::of(&self.lot, at, self.keeps_capacities);
            self.nodes.push(BoardNode { at, persistent, capacity, far, images, next: [None; 5] });
        }
        Ok(self.numbers[&(at, persistent)])
    }

    /// The node that `step` leads to.
    #[inline]
    pub fn next(&mut self, from: NodeId, step: Move) -> Result<NodeId, Halt> {
        if let Some(next) = self[from].next[step as usize] {
            return Ok(next);
        }
        let BoardNode { at, persistent, .. } = self[from];
        let next = self
            .number(if self.drifts { at.centred_step(step) } else { at.step(step) }, persistent)?;
        self.nodes[from].next[step as usize] = Some(next);
        Ok(next)
    }
}

impl Index<NodeId> for Board {
    type Output = BoardNode;

    #[inline]
    fn index(&self, number: NodeId) -> &BoardNode {
        &self.nodes[number]
    }
}
