//! The paper's task: every slot is full, or every robot has one.

use super::Task;
use crate::geometry::Point;
use crate::world::Lot;

pub(super) struct Park;

impl Task for Park {
    fn name(&self) -> &str {
        "park"
    }

    fn is_done(&self, lot: &Lot, robots: &[Point]) -> bool {
        let is_parked = |robot: &Point| lot.capacity(*robot) > 0;
        match robots.len() <= lot.slots() {
            true => robots.iter().all(is_parked),
            false => robots.iter().filter(|robot| is_parked(robot)).count() == lot.slots(),
        }
    }

    fn keeps_capacities(&self) -> bool {
        true
    }

    fn needs_parking(&self) -> bool {
        true
    }
}
