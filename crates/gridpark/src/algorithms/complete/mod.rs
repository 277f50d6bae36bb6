//! The `complete` algorithm, which parks every solvable start. `docs/algorithm.md` explains it.
//!
//! A decision is made in a frame that depends on the lot alone, so all robots agree on it up to the
//! lot's symmetries. [`Complete::decide`] builds a fresh planner for its one snapshot. A run keeps
//! one planner and tells it each move.

mod catch_up;
mod frame;
mod go_home;
mod guards;
mod orders;
mod oriented;
mod site;
mod symmetric;
mod view;
mod work;

#[cfg(test)]
mod tests;

use super::{Algorithm, AlgorithmError, Explanation, Shortcut};
use crate::analysis::check_covered;
use crate::budget::Budget;
use crate::geometry::{Move, Point, Symmetry};
use crate::instance::{Lot, Snapshot};
use oriented::Oriented;
use symmetric::Symmetric;

/// The default algorithm: a unique cheapest flow, with guards where the lot is symmetric.
#[derive(Clone, Copy, Debug, Default)]
pub struct Complete;

impl Complete {
    fn planner_on(&self, snapshot: &Snapshot) -> Result<Box<dyn Shortcut>, AlgorithmError> {
        let (lot, compass) = (snapshot.lot(), snapshot.compass());
        check_covered(lot, snapshot.robots().len(), compass)
            .map_err(|refusal| AlgorithmError::new(refusal.message))?;
        let mut planner = planner(lot, compass);
        Budget::default().spend(|| planner.reset(snapshot.robots()))?;
        Ok(planner)
    }
}

fn planner(lot: &Lot, compass: bool) -> Box<dyn Shortcut> {
    match compass || lot.group().is_trivial() {
        true => Box::new(Oriented::new(lot, compass)),
        false => Box::new(Symmetric::new(lot)),
    }
}

impl Algorithm for Complete {
    fn name(&self) -> &str {
        "complete"
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok(self.planner_on(snapshot)?.decide(Point::ORIGIN, Symmetry::Identity))
    }

    fn explain(&self, snapshot: &Snapshot) -> Result<Option<Explanation>, AlgorithmError> {
        Ok(self.planner_on(snapshot)?.explain(Point::ORIGIN, Symmetry::Identity))
    }

    fn shortcut(&self, lot: &Lot, compass: bool) -> Option<Box<dyn Shortcut + '_>> {
        check_covered(lot, lot.slots(), compass).is_ok().then(|| planner(lot, compass))
    }
}
