//! Rule 4: one orbit of robots takes one step, and everyone else waits.
//!
//! ```text
//!   . . R . .      The robot on the mirror steps off it, to whichever side the
//!   1 . | . 1      adversary likes, and the swarm is asymmetric. Without such
//!   . . R . .      a robot, mirror images step together.
//! ```
//!
//! `few` and `many` list the steps worth trying, the likeliest first. The lookahead picks one.

mod few;
mod many;

use super::readings::leads_through_gate;
use crate::algorithms::complete::symmetric::model::{Hop, Site, View};
use crate::flow::Optima;
use crate::geometry::Group;

/// Each hop stands for its orbit under the view's group.
pub(crate) fn steps(site: &Site, view: &View, optima: &Optima) -> Vec<Hop> {
    match site.has_many(view) {
        true => many::steps(site, view, optima),
        false => few::steps(site, view, optima),
    }
}

/// Adds the orbits of `hops` that are new, until there are `most` steps.
fn add_orbits(steps: &mut Vec<Hop>, group: Group, hops: impl Iterator<Item = Hop>, most: usize) {
    for (from, step) in hops {
        if steps.len() >= most {
            break;
        }
        let orbit = group.representative_move(from, step);
        if !steps.contains(&orbit) {
            steps.push(orbit);
        }
    }
}

pub(crate) fn leaves_mirror(group: Group, (from, step): Hop) -> bool {
    !group.stabiliser(from).is_within(group.stabiliser(from.centred_step(step)))
}

fn is_legal(site: &Site, view: &View, (from, step): Hop) -> bool {
    let (to, group) = (from.centred_step(step), view.group);
    let may_leave = match view.count(from) {
        1 => true,
        2 => leads_through_gate(site, group, (from, step)),
        _ => false,
    };
    may_leave
        && view.count(to) < site.room(to)
        && group.representative(to) != group.representative(from)
}
