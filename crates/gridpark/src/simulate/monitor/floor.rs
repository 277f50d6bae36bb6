//! How many robots each node holds, against how many it may.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::InputError;
use crate::geometry::Point;
use crate::instance::Lot;
use crate::simulate::Cause;

#[derive(Clone, Debug)]
pub(super) struct Floor {
    lot: Arc<Lot>,
    /// The parking nodes and the occupied nodes.
    nodes: FxHashMap<Point, Node>,
    slots: usize,
    parked: usize,
    keeps_capacities: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    robots: u32,
    capacity: u32,
    last_to_enter: u32,
}

impl Floor {
    pub fn new(lot: &Lot, keeps_capacities: bool) -> Floor {
        let mut nodes = FxHashMap::default();
        nodes.reserve(3 * lot.parking().len());
        for parking in lot.parking() {
            nodes.insert(parking.at, Node { capacity: parking.capacity, ..Node::default() });
        }
        Floor { lot: Arc::new(lot.clone()), nodes, slots: lot.slots(), parked: 0, keeps_capacities }
    }

    pub fn enter(&mut self, at: Point, robot: usize) {
        let node = self.nodes.entry(at).or_default();
        self.parked += usize::from(node.robots < node.capacity);
        node.robots += 1;
        node.last_to_enter = robot as u32;
    }

    pub fn leave(&mut self, at: Point) {
        if let Entry::Occupied(mut entry) = self.nodes.entry(at) {
            let node = entry.get_mut();
            node.robots -= 1;
            self.parked -= usize::from(node.robots < node.capacity);
            if node.robots == 0 && node.capacity == 0 {
                entry.remove();
            }
        }
    }

    fn node(&self, at: Point) -> Node {
        self.nodes.get(&at).copied().unwrap_or_default()
    }

    /// What is wrong with the occupied node `at`.
    pub fn fault(&self, at: Point) -> Option<Cause> {
        match self.node(at) {
            Node { capacity: 0, .. } if self.lot.is_blocked(at) => Some(Cause::Obstacle),
            _ if !self.keeps_capacities => None,
            Node { capacity: 0, robots, .. } => (robots > 1).then_some(Cause::SharedNode),
            Node { capacity, robots, .. } => (robots > capacity).then_some(Cause::OverCapacity),
        }
    }

    pub fn check_room(&self, at: Point) -> Result<(), InputError> {
        self.lot.check_open(at, "the robot")?;
        let Node { robots, capacity, .. } = self.node(at);
        match robots < capacity.max(1) || !self.keeps_capacities {
            true => Ok(()),
            false => Err(InputError::new(format!("there is no room for a robot on {at}"))),
        }
    }

    pub fn close(&mut self, at: Point) -> Result<(), InputError> {
        let Node { robots, capacity, .. } = self.node(at);
        if capacity == 0 {
            return Err(InputError::new(format!("{at} is no parking node")));
        }
        let others = self.lot.parking().iter().copied().filter(|node| node.at != at).collect();
        let lot = Lot::with_terrain(others, self.lot.obstacles().to_vec(), self.lot.bounds());
        self.lot =
            Arc::new(lot.map_err(|_| InputError::new("the last parking node cannot close"))?);
        self.slots -= capacity as usize;
        self.parked -= robots.min(capacity) as usize;
        self.nodes.entry(at).or_default().capacity = 0;
        Ok(())
    }

    pub fn lot(&self) -> &Lot {
        &self.lot
    }

    pub fn slots(&self) -> usize {
        self.slots
    }

    /// The slots that hold a robot.
    pub fn parked(&self) -> usize {
        self.parked
    }

    pub fn last_to_enter(&self, at: Point) -> Option<usize> {
        self.nodes.get(&at).filter(|node| node.robots > 0).map(|node| node.last_to_enter as usize)
    }
}
