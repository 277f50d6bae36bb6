//! The settings of a search, and the limits that stop it.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use crate::budget::{Budget, Overrun};
use crate::simulate::Scheduler;
use crate::{Error, Progress};

/// The settings of a search. The default is ASYNC with every reduction on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// How far the robots are synchronised.
    pub scheduler: Scheduler,
    /// Store one state for all its images under the lot's symmetries.
    pub symmetry_reduction: bool,
    /// Under ASYNC, store a pending move only once it is stale.
    pub partial_order_reduction: bool,
    /// Compute each decision from the robot's own snapshot too, and fail at a difference.
    pub audit: bool,
    /// Search from an unsolvable start anyway.
    pub force: bool,
    /// When to give up.
    pub limits: Limits,
    /// Counts states, and cancels.
    pub progress: Progress,
}

impl Default for VerifyOptions {
    fn default() -> VerifyOptions {
        VerifyOptions {
            scheduler: Scheduler::default(),
            symmetry_reduction: true,
            partial_order_reduction: true,
            audit: false,
            force: false,
            limits: Limits::default(),
            progress: Progress::default(),
        }
    }
}

/// When a search from one start gives up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Limits {
    /// The most states to store.
    pub states: usize,
    /// The most bytes for them.
    pub bytes: usize,
    /// The longest time.
    pub time: Option<Duration>,
    /// How many nodes a robot may walk past the rectangle around the lot and the start.
    pub distance: u32,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { states: 20_000_000, bytes: 2 << 30, time: None, distance: 32 }
    }
}

impl Limits {
    /// The budget of work that starts now.
    pub(super) fn budget(&self, progress: &Progress) -> Budget {
        let deadline = self.time.and_then(|time| Instant::now().checked_add(time));
        Budget { deadline, bytes: Some(self.bytes), ..Budget::cancelled_by(progress) }
    }
}

impl Limit {
    /// A limit is an answer; being cancelled is not.
    pub(super) fn of(overrun: Overrun) -> Result<Limit, Error> {
        match overrun {
            Overrun::Cancelled => Err(Error::Cancelled),
            Overrun::Time => Ok(Limit::Time),
            Overrun::Memory { .. } => Ok(Limit::Memory),
        }
    }
}

/// The limit that a search reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::states`].
    States,
    /// [`Limits::bytes`].
    Memory,
    /// [`Limits::time`].
    Time,
    /// [`Limits::distance`].
    Distance,
    /// More than 8,191 robots, or 65,535 nodes visited, or a million steps out of one state.
    Size,
}

crate::names::named_as_in_json!(Limit);

/// Why a search cannot go on.
pub(super) enum Stop {
    Limit(Limit),
    /// Boxed to keep results small on the hot path.
    Error(Box<Error>),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Stop {
        Stop::Error(Box::new(error.into()))
    }
}

impl Stop {
    /// A limit is an answer; an error is not.
    pub fn into_limit(self) -> Result<Limit, Error> {
        match self {
            Stop::Limit(limit) => Ok(limit),
            Stop::Error(error) => Err(*error),
        }
    }
}
