//! How many robots a node may hold.
//!
//! The monitor in `simulate` says the same in code of its own, and checks every counterexample.

use crate::geometry::Point;
use crate::instance::Lot;
use crate::simulate::Cause;

/// What a node is for.
#[derive(Clone, Copy)]
pub(super) enum Ground {
    Plain,
    Blocked,
    Parking {
        capacity: usize,
    },
    /// The task lets any number of robots stand here.
    Shared,
}

impl Ground {
    pub fn of(lot: &Lot, at: Point, keeps_capacities: bool) -> Ground {
        match lot.capacity(at) {
            0 if lot.is_blocked(at) => Ground::Blocked,
            _ if !keeps_capacities => Ground::Shared,
            0 => Ground::Plain,
            capacity => Ground::Parking { capacity: capacity as usize },
        }
    }

    /// What is wrong with `count` robots here, who are at least one.
    #[inline]
    pub fn fault(self, count: usize) -> Option<Cause> {
        match self {
            Ground::Blocked => Some(Cause::Obstacle),
            Ground::Plain => (count > 1).then_some(Cause::SharedNode),
            Ground::Parking { capacity } => (count > capacity).then_some(Cause::OverCapacity),
            Ground::Shared => None,
        }
    }
}
