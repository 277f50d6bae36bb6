//! All that the search knows of the task: what is unsafe, and what is done.
//!
//! The monitor in `simulate` says the same in code of its own, and checks every counterexample.

use super::board::Board;
use super::numbers::NodeId;
use super::robot::Robot;
use crate::geometry::Point;
use crate::instance::Lot;
use crate::simulate::Cause;

/// What a node is for.
#[derive(Clone, Copy)]
pub(super) enum Ground {
    Plain,
    Blocked,
    Parking { capacity: usize },
}

impl Ground {
    pub fn of(lot: &Lot, at: Point) -> Ground {
        match lot.capacity(at) {
            0 if lot.is_blocked(at) => Ground::Blocked,
            0 => Ground::Plain,
            capacity => Ground::Parking { capacity: capacity as usize },
        }
    }
}

pub(super) struct Task {
    /// The robots that must have a slot.
    to_park: usize,
}

impl Task {
    pub fn new(lot: &Lot, robots: usize) -> Task {
        Task { to_park: robots.min(lot.slots()) }
    }

    /// What is wrong with the node that one of `robots` has just `entered`.
    #[inline]
    pub fn fault(&self, board: &Board, robots: &[Robot], entered: NodeId) -> Option<Cause> {
        let count = robots.iter().filter(|robot| robot.node() == entered).count();
        match board[entered].ground {
            Ground::Blocked => Some(Cause::Obstacle),
            Ground::Plain => (count > 1).then_some(Cause::SharedNode),
            Ground::Parking { capacity } => (count > capacity).then_some(Cause::OverCapacity),
        }
    }

    /// Whether robots on these `nodes`, which are safe, may rest for good.
    pub fn is_done(&self, board: &Board, nodes: &[NodeId]) -> bool {
        let has_slot = |&&node: &&NodeId| matches!(board[node].ground, Ground::Parking { .. });
        nodes.iter().filter(has_slot).count() == self.to_park
    }
}
