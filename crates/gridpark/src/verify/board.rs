//! The nodes that a search has visited, numbered so that a state is small.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::limits::{Limit, Stop};
use super::numbers::{List, NodeId, Number};
use super::parking::Ground;
use crate::geometry::{Group, Move, Point, Rect, Symmetry};
use crate::instance::Lot;

pub(super) struct Node {
    pub at: Point,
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
    range: Rect,
    nodes: List<NodeId, Node>,
    numbers: FxHashMap<Point, NodeId>,
}

impl Board {
    /// A node is far when none of its images under `group` is in `range`.
    pub fn new(lot: &Lot, group: Group, range: Rect) -> Board {
        let (nodes, numbers) = Default::default();
        Board { lot: lot.clone(), group, range, nodes, numbers }
    }

    /// The number of `at`. The nodes of an orbit get theirs together, one after another.
    pub fn number(&mut self, at: Point) -> Result<NodeId, Stop> {
        if let Some(&number) = self.numbers.get(&at) {
            return Ok(number);
        }
        let centre = self.lot.centre();
        let centred = self.group.orbit(centre.centred(at));
        let orbit: Vec<Point> = centred.into_iter().map(|image| centre.node(image)).collect();
        if self.nodes.len() + orbit.len() > usize::from(u16::MAX) {
            return Err(Stop::Limit(Limit::Size));
        }
        self.numbers.extend(orbit.iter().copied().zip((self.nodes.len()..).map(NodeId::at)));
        let far = !orbit.iter().any(|&image| self.range.contains(image));
        for at in orbit {
            let mut images = [self.numbers[&at]; 8];
            for member in self.group.members() {
                images[member as usize] = self.numbers[&centre.image(member, at)];
            }
            let ground = Ground::of(&self.lot, at);
            self.nodes.push(Node { at, ground, far, images, next: [None; 5] });
        }
        Ok(self.numbers[&at])
    }

    /// The node that `step` leads to.
    #[inline]
    pub fn next(&mut self, from: NodeId, step: Move) -> Result<NodeId, Stop> {
        if let Some(next) = self[from].next[step as usize] {
            return Ok(next);
        }
        let next = self.number(self[from].at.step(step))?;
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
