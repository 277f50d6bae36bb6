//! What one robot can do when the scheduler picks it.
//!
//! A cycle is a Look, then perhaps a change of colour, then perhaps a move. Where
//! [`Space::splits_cycles`], an activation is the next of those. Elsewhere it is all that is left.

use crate::algorithms::Action;
use crate::geometry::Move;
use crate::instance::Frames;
use crate::verify::limits::Halt;
use crate::verify::space::{ConfigurationId, PersistentState, Robot, Space};

#[derive(Clone, Copy)]
pub(in crate::verify) struct Activation {
    /// The robot before its move, with all else that the activation changes.
    pub robot: Robot,
    /// What it decides, if it looks. A stale move brings its own Look, which was no step.
    pub look: Option<Action>,
    pub step: Move,
}

impl Activation {
    pub fn rank(&self) -> usize {
        self.robot.rank_before()
    }
}

/// Adds to `found` each activation of `robot` that changes something. Returns whether it also has one
/// that changes nothing.
pub(super) fn list(
    space: &mut Space<'_>,
    configuration: ConfigurationId,
    robot: Robot,
    found: &mut Vec<Activation>,
) -> Result<bool, Halt> {
    let before = space.board[robot.node()].persistent;
    if before.pending_light.is_some() {
        let robot = changed(space, robot, before.lit(), robot.pending())?;
        found.push(Activation { robot, look: None, step: Move::Stay });
        return Ok(false);
    }
    if !robot.is_idle() {
        let step = robot.pending();
        let look = space.skips_looks().then(|| step.into());
        found.push(Activation { robot: robot.with_pending(Move::Stay), look, step });
        return Ok(false);
    }
    let mut may_idle = false;
    for (action, frames) in space.decisions(configuration, robot) {
        let frames = if space.model().frames == Frames::Fixed { frames } else { before.frames };
        let after = PersistentState { pending_light: action.light, frames, ..before };
        if (action, after) == (Action::STAY, before) {
            may_idle = true;
            continue;
        }
        let (robot, step) = match space.splits_cycles() {
            true => (changed(space, robot, after, action.step)?, Move::Stay),
            false => (changed(space, robot, after.lit(), Move::Stay)?, action.step),
        };
        found.push(Activation { robot, look: Some(action), step });
    }
    Ok(may_idle)
}

fn changed(
    space: &mut Space<'_>,
    robot: Robot,
    persistent: PersistentState,
    pending: Move,
) -> Result<Robot, Halt> {
    let node = space.board.with_persistent(robot.node(), persistent)?;
    Ok(Robot::new(node, pending, robot.rank_before()))
}
