//! Guards: the outermost robots, which pin the symmetry and give the others a frame.

use super::{Orders, Rule, Site, View, last, outward};
use crate::geometry::Point;

/// Two rings, in centred coordinates. No single move of anyone closes such a gap.
const GAP: i32 = 4;

pub(super) struct Guards {
    /// The last robot in order.
    pub last: Point,
    /// Its orbit.
    pub all: Vec<Point>,
    /// Whether they are off the lot's mirrors, and two rings beyond everything else.
    pub posted: bool,
}

impl Guards {
    pub fn of(site: &Site, view: &View) -> Guards {
        let last = last(site, view.robots.iter().copied()).expect("a snapshot holds its own robot");
        let all = view.group.orbit(last).to_vec();
        let near = view.robots.iter().filter(|&&robot| robot.ring() + GAP > last.ring()).count();
        let posted =
            !site.group.has_on_mirror(last) && site.ring + GAP <= last.ring() && near == all.len();
        Guards { last, all, posted }
    }

    /// The guards step outward.
    pub fn post(&self, site: &Site, view: &View) -> Orders {
        Orders::orbit(Rule::PostGuards, view.group, self.last, outward(site, site.group, self.last))
    }
}
