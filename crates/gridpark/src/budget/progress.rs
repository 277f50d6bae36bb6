//! Watching and stopping long work from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::Budget;
use crate::Error;

/// A handle on a run, a search or a census. Clones share the same counters.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Counters>);

#[derive(Debug, Default)]
struct Counters {
    done: AtomicU64,
    total: AtomicU64,
    cancelled: AtomicBool,
    passes: AtomicU64,
    searches: AtomicU64,
    unrouted: AtomicU64,
}

impl Progress {
    /// The work done so far: moves for a run, states for a search, lots or samples for a census.
    pub fn done(&self) -> u64 {
        self.0.done.load(Relaxed)
    }

    /// The work expected in all, where it is known.
    pub fn total(&self) -> Option<u64> {
        Some(self.0.total.load(Relaxed)).filter(|&total| total > 0)
    }

    /// The searches that large flows have begun so far, and the robots that the last had to route.
    #[doc(hidden)]
    pub fn planning(&self) -> (u64, u64) {
        (self.0.searches.load(Relaxed), self.0.unrouted.load(Relaxed))
    }

    /// The large flows that have been begun so far. A plan takes several.
    #[doc(hidden)]
    pub fn passes(&self) -> u64 {
        self.0.passes.load(Relaxed)
    }

    pub(crate) fn begin_pass(&self) {
        self.0.passes.fetch_add(1, Relaxed);
    }

    pub(crate) fn begin_search(&self, unrouted: u64) {
        self.0.unrouted.store(unrouted, Relaxed);
        self.0.searches.fetch_add(1, Relaxed);
    }

    /// Makes the work end soon with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Fails once the work is cancelled.
    pub fn check(&self) -> Result<(), Error> {
        match self.0.cancelled.load(Relaxed) {
            true => Err(Error::Cancelled),
            false => Ok(()),
        }
    }

    /// Does `work` so that [`Progress::cancel`] also stops the planning inside calls that take no
    /// `Progress`, such as [`analyze`](crate::analyze). The stack unwinds to here, so an `Execution`
    /// or a `Shortcut` that `work` was using must not be used again after an error.
    pub fn cancellable<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        Budget::cancelled_by(self).spend(work)?
    }

    /// Sets the work expected in all.
    #[doc(hidden)]
    pub fn set_total(&self, total: u64) {
        self.0.total.store(total, Relaxed);
    }

    /// Counts more work as done.
    #[doc(hidden)]
    pub fn advance(&self, amount: u64) {
        self.0.done.fetch_add(amount, Relaxed);
    }
}
