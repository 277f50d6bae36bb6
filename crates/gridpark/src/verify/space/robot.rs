//! A robot while a step is worked out.
//!
//! A state holds no names. It lists its robots sorted, and a robot's *rank* is its index there.

use super::NodeId;
use super::moves::move_numbered;
use crate::geometry::Move;

const RANK_BITS: u32 = 13;
const MOVE_BITS: u32 = 3;
pub(in crate::verify) const MAX_ROBOTS: usize = (1 << RANK_BITS) - 1;

/// One word, so that robots sort as integers do, which is most of a search's work:
///
/// ```text
/// | node: 16 bits | pending move: 3 | rank before the step: 13 |
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::verify) struct Robot(u32);

impl Robot {
    #[inline]
    pub fn new(node: NodeId, pending: Move, rank: usize) -> Robot {
        Robot((u32::from(node.0) << MOVE_BITS | pending as u32) << RANK_BITS | rank as u32)
    }

    #[inline]
    pub fn node(self) -> NodeId {
        NodeId((self.0 >> (MOVE_BITS + RANK_BITS)) as u16)
    }

    /// "Stay" if it has none.
    #[inline]
    pub fn pending(self) -> Move {
        move_numbered(self.0 >> RANK_BITS & ((1 << MOVE_BITS) - 1))
    }

    #[inline]
    pub fn is_idle(self) -> bool {
        self.pending() == Move::Stay
    }

    #[inline]
    pub fn rank_before(self) -> usize {
        self.0 as usize & MAX_ROBOTS
    }

    /// What a state keeps of it: its node and pending move.
    #[inline]
    pub fn nameless(self) -> impl Ord {
        self.0 >> RANK_BITS
    }

    #[inline]
    pub fn with_pending(self, pending: Move) -> Robot {
        Robot::new(self.node(), pending, self.rank_before())
    }
}
