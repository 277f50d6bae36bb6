//! What can be said of a start without running it.

mod game;
mod judge;
mod screening;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use crate::classification::obstruction::describe;
pub use crate::classification::obstruction::{Obstruction, ObstructionKind};
pub use crate::classification::{Class, views};
pub(crate) use judge::Judge;
pub use judge::Solvability;
pub(crate) use screening::{Screening, class_of, has_verdicts, is_reason_to_skip};

use serde::{Serialize, Serializer};

use crate::InputError;
use crate::budget::Budget;
use crate::classification::min_moves;
use crate::geometry::{Centre, Group};
use crate::instance::Instance;

/// Whether a start can be parked, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Analysis {
    /// The paper's class.
    pub class: Class,
    /// Whether the start can be parked under ASYNC.
    #[serde(flatten, serialize_with = "verdict_and_solvable")]
    pub verdict: Solvability,
    /// Whether the verdict is `solvable`. In JSON it is `null` for an undecided start.
    #[serde(skip)]
    pub solvable: bool,
    /// Why no algorithm parks it.
    pub obstruction: Option<Obstruction>,
    /// The cost of the cheapest assignment of robots to slots, unless obstacles leave none.
    pub min_moves: Option<u64>,
    /// The centre of the lot, about which the groups act.
    pub centre: Centre,
    /// The symmetries of the lot.
    pub lot_group: Group,
    /// The symmetries of the lot and the robots together.
    pub group: Group,
    /// The robots beyond the number of slots.
    pub spare_robots: usize,
    /// The slots beyond the number of robots.
    pub spare_slots: usize,
}

fn verdict_and_solvable<S: Serializer>(verdict: &Solvability, out: S) -> Result<S::Ok, S::Error> {
    let solvable =
        (*verdict != Solvability::Undecided).then_some(*verdict == Solvability::Solvable);
    serde_json::json!({ "verdict": verdict, "solvable": solvable }).serialize(out)
}

/// Classifies a start and decides whether it can be parked.
///
/// It solves one flow. A symmetric lot with obstacles, or without one robot for each slot, takes a
/// search too. Fails at once, with an estimate, if that will not fit in memory.
pub fn analyze(instance: &Instance) -> Result<Analysis, InputError> {
    instance.check_plain_parking()?;
    Ok(Budget::default().spend(|| analysis_of(instance, None))?)
}

/// A run of `complete` has already solved the flow and looked ahead. If that found a course, `planned`
/// has the flow's moves, and neither is done again.
fn analysis_of(instance: &Instance, planned: Option<u64>) -> Analysis {
    let (lot, robots) = (instance.lot(), instance.robots());
    let min_moves = planned.or_else(|| min_moves(lot, robots));
    let (verdict, obstruction) = match planned {
        Some(_) => (Solvability::Solvable, None),
        None => Judge::new(lot, instance.axes()).verdict(robots),
    };
    Analysis {
        class: Class::of(lot, robots),
        verdict,
        solvable: verdict == Solvability::Solvable,
        obstruction,
        min_moves,
        centre: lot.centre(),
        lot_group: lot.group(),
        group: lot.group_with(robots),
        spare_robots: robots.len().saturating_sub(lot.slots()),
        spare_slots: lot.slots().saturating_sub(robots.len()),
    }
}

/// The fewest moves that any algorithm can promise from a start, whatever an ASYNC scheduler does.
///
/// `None` if the start is unsolvable, or if the search for the bound is too large.
///
/// ```
/// use gridpark::{Instance, Lot, Parking};
///
/// let lot = Lot::new(vec![Parking::new([0, 0], 2)])?;
/// let start = Instance::new(lot, vec![[1, 1].into(), [-1, 1].into()])?;
/// assert_eq!(gridpark::analysis::bound(&start)?, Some(4));
/// # Ok::<(), gridpark::Error>(())
/// ```
pub fn bound(instance: &Instance) -> Result<Option<u64>, InputError> {
    instance.check_plain_parking()?;
    let (lot, robots) = (instance.lot(), instance.robots());
    Ok(Budget::default().spend(|| {
        let mut judge = Judge::new(lot, instance.axes());
        (judge.verdict(robots).0 != Solvability::Unsolvable).then(|| judge.bound(robots, None))?
    })?)
}
