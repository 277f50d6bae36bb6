//! The nodes that a search has visited, numbered so that a state is small.

use rustc_hash::FxHashMap;

use super::options::{Limit, Stop};
use crate::geometry::{Centre, Group, Move, Point, Rect};
use crate::instance::Lot;

const UNKNOWN: u16 = u16::MAX;

pub(super) struct Node {
    pub at: Point,
    /// 0 for a plain node.
    pub capacity: u32,
    pub blocked: bool,
    /// Past the limit on distance.
    pub far: bool,
    /// The image under each member of the group.
    pub images: [u16; 8],
    next: [u16; 5],
}

pub(super) struct Board {
    lot: Lot,
    centre: Centre,
    pub group: Group,
    range: Rect,
    pub nodes: Vec<Node>,
    numbers: FxHashMap<Point, u16>,
}

impl Board {
    /// A node is far when none of its images under `group` is in `range`.
    pub fn new(lot: &Lot, group: Group, range: Rect) -> Board {
        let (nodes, numbers) = Default::default();
        Board { lot: lot.clone(), centre: lot.centre(), group, range, nodes, numbers }
    }

    /// The number of `at`. A node gets one together with its whole orbit.
    pub fn number(&mut self, at: Point) -> Result<u16, Stop> {
        if let Some(&number) = self.numbers.get(&at) {
            return Ok(number);
        }
        let centred = self.group.orbit(self.centre.centred(at));
        let orbit: Vec<Point> = centred.into_iter().map(|image| self.centre.node(image)).collect();
        if self.nodes.len() + orbit.len() > usize::from(UNKNOWN) {
            return Err(Stop::Limit(Limit::Size));
        }
        self.numbers.extend(orbit.iter().copied().zip(self.nodes.len() as u16..=UNKNOWN));
        let far = !orbit.iter().any(|&image| self.range.contains(image));
        for at in orbit {
            let mut images = [UNKNOWN; 8];
            for member in self.group.members() {
                images[member as usize] = self.numbers[&self.centre.image(member, at)];
            }
            let (capacity, blocked) = (self.lot.capacity(at), self.lot.is_blocked(at));
            self.nodes.push(Node { at, capacity, blocked, far, images, next: [UNKNOWN; 5] });
        }
        Ok(self.numbers[&at])
    }

    #[inline]
    pub fn node(&self, number: u16) -> &Node {
        &self.nodes[usize::from(number)]
    }

    #[inline]
    pub fn next(&mut self, from: u16, step: Move) -> Result<u16, Stop> {
        if self.node(from).next[step as usize] == UNKNOWN {
            let next = self.number(self.node(from).at.step(step))?;
            self.nodes[usize::from(from)].next[step as usize] = next;
        }
        Ok(self.node(from).next[step as usize])
    }
}
