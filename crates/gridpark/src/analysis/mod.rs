//! What can be said of a start without running it.

mod class;
pub(crate) mod obstruction;
pub mod views;

pub use class::Class;
pub use obstruction::{Obstruction, ObstructionKind, describe};

use serde::Serialize;

use crate::InputError;
use crate::budget::Budget;
use crate::flow::{Grid, Terrain};
use crate::geometry::{Centre, Group, Point};
use crate::instance::{Instance, Lot};

/// Whether a start can be parked, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Analysis {
    /// The paper's class.
    pub class: Class,
    /// Whether some algorithm parks the start under ASYNC.
    pub solvable: bool,
    /// Why none does.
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

/// Classifies a start and decides whether it can be parked. It solves one flow.
///
/// Fails for a symmetric lot without a compass that has obstacles, or not one robot for each slot.
/// Fails at once, with an estimate, if the flow will not fit in memory.
pub fn analyze(instance: &Instance) -> Result<Analysis, InputError> {
    Budget::default().spend(|| analysis_of(instance))?
}

fn analysis_of(instance: &Instance) -> Result<Analysis, InputError> {
    let (lot, robots) = (instance.lot(), instance.robots());
    check_covered(lot, robots.len(), instance.compass())?;
    let group = lot.group_with(robots);
    let grid = grid(lot, robots);
    let min_moves = grid.fewest_moves();
    let spare_slots = lot.slots().saturating_sub(robots.len());
    let obstruction = match min_moves {
        None => grid.cut_off_node().map(|node| obstruction::of_terrain(node, spare_slots > 0)),
        Some(_) if instance.compass() => None,
        Some(_) => obstruction::of_symmetry(lot, robots, group),
    };
    Ok(Analysis {
        class: Class::of(lot, robots),
        solvable: obstruction.is_none(),
        obstruction,
        min_moves,
        centre: lot.centre(),
        lot_group: lot.group(),
        group,
        spare_robots: robots.len().saturating_sub(lot.slots()),
        spare_slots,
    })
}

/// Refuses what the solvability test and the `complete` algorithm do not cover.
pub(crate) fn check_covered(lot: &Lot, robots: usize, compass: bool) -> Result<(), InputError> {
    let slots = lot.slots();
    if compass || (robots == slots && !lot.has_terrain()) || lot.group().is_trivial() {
        return Ok(());
    }
    let symmetry = describe(lot.group(), lot.centre());
    Err(InputError::new(match robots == slots {
        true => format!(
            "the lot is symmetric together with its obstacles, under {symmetry}, and gridpark \
             does not park such a lot; give the robots a compass with --compass"
        ),
        false => format!(
            "the number of robots, {robots}, differs from the sum of the capacities, {slots}, and \
             the lot is symmetric under {symmetry}; make them equal, or give the robots a compass \
             with --compass"
        ),
    }))
}

fn grid(lot: &Lot, robots: &[Point]) -> Grid {
    let slots = lot.parking().iter().map(|node| (node.at, -(node.capacity as i32)));
    let balances: Vec<(Point, i32)> = robots.iter().map(|&robot| (robot, 1)).chain(slots).collect();
    Grid::new(&balances, Terrain { obstacles: lot.obstacles(), bounds: lot.bounds() })
}
