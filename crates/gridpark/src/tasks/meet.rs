//! All robots on one parking node, whatever its capacity.

use super::Task;
use crate::geometry::Point;
use crate::world::Lot;

pub(super) struct Meet;

impl Task for Meet {
    fn name(&self) -> &str {
        "meet"
    }

    fn is_done(&self, lot: &Lot, robots: &[Point]) -> bool {
        robots.iter().all(|&robot| robot == robots[0] && lot.capacity(robot) > 0)
    }

    fn needs_parking(&self) -> bool {
        true
    }
}
