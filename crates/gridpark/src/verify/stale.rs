//! The partial-order reduction: under ASYNC, a pending move is stored only once it is *stale*.
//!
//! A robot whose pending move it could decide again can do nothing that an idle robot cannot, since
//! the idle one may look at the last moment. So a Look need be no step of its own. It matters only
//! when another robot's move takes a choice away, and there the search branches: the robot had
//! looked just before, or it had not. `docs/verification.md` has the whole argument.

use super::moves::Moves;
use super::robot::Robot;
use crate::geometry::{Move, Symmetry};

/// One robot's move, with what every robot could decide before it and can after it.
pub(super) struct Change<'c> {
    /// The rank, before the move, of the robot that made it.
    pub mover: usize,
    pub choices_before: &'c [Moves],
    pub choices_after: &'c [Moves],
    /// From the grid of the state before to that of the state after.
    pub turn: Symmetry,
}

impl Change<'_> {
    /// Makes those `robots` idle whose pending move is no longer stale. Lists in `branches`, by rank,
    /// the others that may have just been left with a stale move, and with which, or with "stay".
    #[inline]
    pub fn find_stale_moves(&self, robots: &mut [Robot], branches: &mut Vec<(usize, Moves)>) {
        for (rank, (robot, &now)) in robots.iter_mut().zip(self.choices_after).enumerate() {
            if !robot.is_idle() {
                if now.contains(robot.pending()) {
                    *robot = robot.with_pending(Move::Stay);
                }
            } else if robot.rank_before() != self.mover {
                let before = self.choices_before[robot.rank_before()].without(Moves::STAY);
                let stale = before.turned(self.turn).without(now);
                if stale != Moves::NONE {
                    branches.push((rank, stale.with(Move::Stay)));
                }
            }
        }
    }
}
