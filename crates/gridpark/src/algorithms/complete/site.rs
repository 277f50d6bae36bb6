//! A symmetric lot in its own frame, and the order that it puts on nodes.

use super::frame::LotFrame;
use crate::analysis::obstruction::{centred_neighbours, ring, unfillable};
use crate::geometry::{Group, Point};
use crate::instance::{Lot, Parking};

/// The lot in centred coordinates.
pub(super) struct Site {
    pub group: Group,
    /// Sorted by position.
    pub parking: Vec<Parking>,
    pub slots: usize,
    /// The ring of the outermost parking node.
    pub ring: i32,
    /// The subgroups under which some parking node cannot be filled.
    pub obstructed: Vec<Group>,
}

/// How far out a node is. Every symmetry keeps it.
pub(super) fn depth(node: Point) -> (i32, i32) {
    (ring(node), node.x.abs().min(node.y.abs()))
}

impl Site {
    pub fn new(lot: &Lot, frame: LotFrame) -> Site {
        let centred = |node: &Parking| Parking::new(frame.inward(node.at), node.capacity);
        let mut parking: Vec<Parking> = lot.parking().iter().map(centred).collect();
        parking.sort_unstable();
        let mut site = Site {
            group: lot.group().seen_in(frame.turn),
            ring: parking.iter().map(|node| ring(node.at)).max().unwrap_or(0),
            slots: lot.slots(),
            parking,
            obstructed: Vec::new(),
        };
        let is_obstructed = |&group: &Group| {
            let parking = site.parking.iter().map(|node| (node.at, node.capacity));
            unfillable(group, parking, &|node| site.capacity(node) > 0).is_some()
        };
        site.obstructed = site.group.subgroups().filter(is_obstructed).collect();
        site
    }

    pub fn capacity(&self, node: Point) -> u32 {
        let found = self.parking.binary_search_by_key(&node, |parking| parking.at);
        found.map_or(0, |index| self.parking[index].capacity)
    }

    /// The place of a node's orbit in the order from the inside out.
    pub fn orbit_order(&self, node: Point) -> ((i32, i32), Point) {
        (depth(node), self.group.representative(node))
    }

    /// The last of `nodes` in order; within one orbit, the last in this frame.
    pub fn last(&self, nodes: impl Iterator<Item = Point> + Clone) -> Option<Point> {
        let outermost = nodes.clone().map(depth).max()?;
        let outer = nodes.filter(|&node| depth(node) == outermost);
        outer.max_by_key(|&node| (self.orbit_order(node), node))
    }

    /// The neighbour that leads outward, off the walls of `group` if one does.
    pub fn outward(&self, group: Group, node: Point) -> Point {
        let later = centred_neighbours(node).into_iter().filter(|&next| depth(next) > depth(node));
        let best =
            later.max_by_key(|&next| (!group.has_on_wall(next), self.orbit_order(next), next));
        best.expect("the step away from the centre along the longer coordinate leads outward")
    }
}
