//! The paper's task: every slot is full, or every robot has one.

use super::Task;
use crate::geometry::Point;
use crate::instance::Lot;

pub(super) struct Park;

impl Task for Park {
    fn name(&self) -> &str {
        "park"
    }

    fn is_done(&self, lot: &Lot, robots: &[Point]) -> bool {
        let parked = robots.iter().filter(|&&robot| lot.capacity(robot) > 0).count();
        parked == robots.len().min(lot.slots())
    }

    fn keeps_capacities(&self) -> bool {
        true
    }

    fn needs_parking(&self) -> bool {
        true
    }
}
