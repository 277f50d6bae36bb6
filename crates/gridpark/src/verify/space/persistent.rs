//! What a robot keeps from one cycle to the next: its colour, and its frame if that is fixed.
//!
//! The adversary picks a fixed frame once, but the search need not. It keeps the *set* of frames
//! that agree with all that the robot has decided so far, and each Look narrows it. Any member
//! explains the whole execution, so this is exact, and a robot whose frame has never mattered
//! costs nothing.

use crate::algorithms::Action;
use crate::geometry::{Group, Symmetry};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::verify) struct PersistentState {
    pub light: u8,
    pub pending_light: Option<u8>,
    /// Those that it may have at its next Look.
    pub frames: FrameSet,
}

impl PersistentState {
    /// Once the pending colour is shown.
    pub fn lit(self) -> PersistentState {
        let light = self.pending_light.unwrap_or(self.light);
        PersistentState { light, pending_light: None, ..self }
    }

    /// That of the robot's image, which sees what the robot saw.
    pub fn turned(self, turn: Symmetry) -> PersistentState {
        let frames = FrameSet::of(self.frames.iter().map(|frame| turn.inverse().then(frame)));
        PersistentState { frames, ..self }
    }
}

/// A set of frames, with a bit for each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::verify) struct FrameSet(u8);

impl FrameSet {
    fn of(frames: impl Iterator<Item = Symmetry>) -> FrameSet {
        FrameSet(frames.fold(0, |bits, frame| bits | 1 << frame as u8))
    }

    pub fn iter(self) -> impl Iterator<Item = Symmetry> {
        Symmetry::ALL.into_iter().filter(move |&frame| self.0 >> frame as u8 & 1 == 1)
    }

    /// Each of those `actions` that some member gives, with all the members that give it.
    pub fn split(self, actions: &[Action; 8]) -> impl Iterator<Item = (Action, FrameSet)> {
        self.iter().filter_map(move |frame| {
            let action = actions[frame as usize];
            let frames = self.giving(action, actions);
            (frames.iter().next() == Some(frame)).then_some((action, frames))
        })
    }

    /// The members in which a robot with these `actions`, one for each frame, decides on `action`.
    pub fn giving(self, action: Action, actions: &[Action; 8]) -> FrameSet {
        FrameSet::of(self.iter().filter(|&frame| actions[frame as usize] == action))
    }
}

impl From<Group> for FrameSet {
    fn from(group: Group) -> FrameSet {
        FrameSet::of(group.members())
    }
}
