//! The search for a failing execution. It knows nothing of robots' places or of their task: all it
//! sees is a [`StateGraph`].
//!
//! ```text
//! StateGraph ──► depth_first ──► verified, with the fewest and the most moves
//!                  │    ▲
//!                  │    └─ fairness: can every actor act in this cycle?
//!                  ▼
//!               shortest ──► Witness: the states on the way to a fault
//! ```

mod depth_first;
mod fairness;
mod graph;
mod move_bounds;
mod shortest;
#[cfg(test)]
mod tests;

pub(super) use depth_first::{Finish, Search};
pub(super) use fairness::{Component, CycleStep};
pub(super) use graph::{Fate, Rest, StateGraph, Step, Target};
pub(super) use shortest::shorten;

use crate::verify::numbers::StateId;

/// A failure as the search found it.
pub(super) struct Witness<F> {
    /// From the start to the state in which `ending` happens.
    pub path: Vec<StateId>,
    pub fault: F,
    pub ending: Ending,
}

/// How a failing execution goes on from the last state of its path.
pub(super) enum Ending {
    /// It takes a step to [`Target::Fault`].
    Step,
    /// See [`Rest::Stuck`].
    Stuck,
    /// See [`Rest::Stalls`].
    Stalls,
    /// It goes round this component for ever.
    Cycle(Component),
}
