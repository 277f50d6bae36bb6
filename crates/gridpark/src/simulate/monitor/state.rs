//! Reading a monitor's state.

use super::Monitor;
use crate::geometry::{Move, Point};
use crate::instance::Lot;
use crate::simulate::{Failure, Scheduler};

impl Monitor {
    /// The scheduler whose rules apply.
    pub fn scheduler(&self) -> Scheduler {
        self.scheduler
    }

    /// The lot, without the parking nodes that were closed.
    pub fn lot(&self) -> &Lot {
        self.floor.lot()
    }

    /// Whether the robots share the directions of the axes.
    pub fn compass(&self) -> bool {
        self.compass
    }

    /// The indices of the robots, without those removed.
    pub fn indices(&self) -> impl Iterator<Item = usize> {
        (0..self.robots.len()).filter(|&index| self.robots[index].present)
    }

    /// Where a robot stands, unless there is no such robot.
    #[inline]
    pub fn position(&self, robot: usize) -> Option<Point> {
        self.robots.get(robot).filter(|robot| robot.present).map(|robot| robot.at)
    }

    /// Where the robots stand, in the order of [`Monitor::indices`].
    pub fn positions(&self) -> Vec<Point> {
        self.indices().map(|index| self.robots[index].at).collect()
    }

    /// The move that a robot has decided and not yet made.
    #[inline]
    pub fn pending(&self, robot: usize) -> Option<Move> {
        self.robots.get(robot).map(|robot| robot.pending).filter(|&step| step != Move::Stay)
    }

    /// Whether no move is pending and no round is open.
    #[inline]
    pub fn is_calm(&self) -> bool {
        self.pending == 0 && self.round.looks == 0
    }

    /// Whether every slot is full or, with spare slots, every robot has one.
    #[inline]
    pub fn is_parked(&self) -> bool {
        self.floor.parked() == self.present.min(self.floor.slots())
    }

    /// The breach of safety, once there is one. No further event is allowed then.
    #[inline]
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// The moves so far.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// The Looks so far.
    pub fn looks(&self) -> u64 {
        self.looks
    }

    /// The epoch of the last move, counted from 1.
    pub fn epochs(&self) -> u64 {
        self.clock.epoch_of_last_move()
    }

    pub(in crate::simulate) fn finished_epochs(&self) -> u64 {
        self.clock.finished_epochs()
    }

    /// The robot that last entered `node`, if the node is still occupied.
    pub(in crate::simulate) fn last_to_enter(&self, node: Point) -> Option<usize> {
        self.floor.last_to_enter(node)
    }

    /// Each robot's node and pending move.
    pub(in crate::simulate) fn state(&self) -> impl Iterator<Item = (Point, Move)> {
        self.indices().map(|index| (self.robots[index].at, self.robots[index].pending))
    }
}
