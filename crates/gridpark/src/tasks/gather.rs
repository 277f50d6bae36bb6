//! All robots on one node.

use super::Task;
use crate::geometry::Point;
use crate::world::Lot;

pub(super) struct Gather;

impl Task for Gather {
    fn name(&self) -> &str {
        "gather"
    }

    fn is_done(&self, _lot: &Lot, robots: &[Point]) -> bool {
        robots.iter().all(|&robot| robot == robots[0])
    }
}
