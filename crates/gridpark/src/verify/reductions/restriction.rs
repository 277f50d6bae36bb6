//! The restricted scheduler, for a sampled start that has too many executions.
//!
//! Where all robots that can move stand on images of one node, it tries every order, so each
//! symmetric step is searched in full. Elsewhere only the first of them moves. Its executions are
//! real, so a failure is. But it starves the others while the first can move, so a cycle may hide
//! what they would do, and is never a pass.

use crate::verify::space::{Board, Robot};

/// The rank of the one robot that may act, of the `movers` that can, or `None` if all may.
pub(in crate::verify) fn only_mover(
    board: &Board,
    mut movers: impl Iterator<Item = Robot>,
) -> Option<usize> {
    let orbit = |robot: Robot| board[robot.node()].least_image();
    let first = movers.next()?;
    movers.any(|robot| orbit(robot) != orbit(first)).then_some(first.rank_before())
}
