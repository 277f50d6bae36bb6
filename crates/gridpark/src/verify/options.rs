//! The settings of a search.

use super::Limits;
use crate::Progress;
use crate::algorithms::{Algorithm, is_audited};
use crate::simulate::Scheduler;

/// The settings of a search. The default is ASYNC with every reduction on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// How far the robots are synchronised.
    pub scheduler: Scheduler,
    /// Store one state for all its images under the lot's symmetries and, on a blank grid with a
    /// task that ignores position, for all its shifts.
    pub symmetry_reduction: bool,
    /// Under ASYNC, store a pending move only once it is stale. Lights and fixed frames turn this off.
    pub partial_order_reduction: bool,
    /// Compute each decision from the robot's own snapshot too, and fail at a difference.
    pub audit: bool,
    /// Do not audit a [`Shortcut`](crate::algorithms::Shortcut) of your own unless `audit` is set.
    pub trust_shortcut: bool,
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
            trust_shortcut: false,
            force: false,
            limits: Limits::default(),
            progress: Progress::default(),
        }
    }
}

impl VerifyOptions {
    pub(super) fn audits(&self, algorithm: &dyn Algorithm) -> bool {
        is_audited(algorithm, self.audit, self.trust_shortcut)
    }
}
