//! The restricted scheduler, for a sampled start that has too many executions.
//!
//! Where all robots that can move stand on images of one node, it tries every order, so each
//! symmetric step is searched in full. Elsewhere only the first of them moves. Its executions are
//! real, so a failure is. But it starves the others while the first can move, so a cycle may hide
//! what they would do, and is never a pass.

use super::board::Board;
use super::moves::Moves;
use super::robot::Robot;

/// The rank of the one robot that may act, or `None` if all may.
pub(super) fn only_mover(board: &Board, robots: &[Robot], choices: &[Moves]) -> Option<usize> {
    let can_move = |&rank: &usize| !robots[rank].is_idle() || choices[rank] != Moves::STAY;
    let orbit = |rank: usize| board[robots[rank].node()].least_image();
    let mut movers = (0..robots.len()).filter(can_move);
    let first = movers.next()?;
    movers.any(|rank| orbit(rank) != orbit(first)).then_some(first)
}
