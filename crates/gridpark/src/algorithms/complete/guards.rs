//! Guards: the outermost robots, which pin the symmetry and give the others a frame.

use super::orders::{Orders, Rule};
use super::site::Site;
use super::view::View;
use crate::analysis::obstruction::ring;
use crate::geometry::Point;

/// Two rings, in centred coordinates. No single move of anyone closes such a gap.
const GAP: i32 = 4;

pub(super) struct Guards {
    /// The last robot in order.
    pub last: Point,
    /// Its orbit.
    pub all: Vec<Point>,
    /// Whether they are off the lot's walls, and two rings beyond everything else.
    pub posted: bool,
}

impl Guards {
    pub fn of(site: &Site, view: &View) -> Guards {
        let last = site.last(view.robots.iter().copied()).expect("a snapshot holds its own robot");
        let all = view.group.orbit(last);
        let near = view.robots.iter().filter(|&&robot| ring(robot) + GAP > ring(last)).count();
        let posted =
            !site.group.has_on_wall(last) && site.ring + GAP <= ring(last) && near == all.len();
        Guards { last, all, posted }
    }

    /// Rule 4: the guards step outward.
    pub fn post(&self, site: &Site, view: &View) -> Orders {
        Orders::orbit(Rule::PostGuards, view.group, self.last, site.outward(site.group, self.last))
    }
}
