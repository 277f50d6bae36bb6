//! The last orbit of robots walks to the last orbit of open nodes.

use super::{Orders, Rule, Site, View};
use crate::classification::obstruction::centred_neighbours;
use crate::geometry::{Group, Point};

pub(super) fn go_home(site: &Site, view: &View) -> Option<Orders> {
    let group = view.group;
    let outside = view.robots.iter().copied().filter(|&robot| site.capacity(robot) == 0);
    let walkers = one_orbit(group, outside)?;
    let open = site.parking.iter().filter(|node| view.count(node.at) < node.capacity);
    let open = one_orbit(group, open.map(|node| node.at))?;

    let from = walkers[0];
    let stabiliser = group.stabiliser(from);
    // A shortest way to a nearest parking node passes no other, so it is free.
    let nearest = site.parking.iter().map(|node| node.at.distance(from)).min()?;
    let homes = open.iter().copied().filter(|&home| {
        home.distance(from) == nearest && stabiliser.is_within(group.stabiliser(home))
    });
    let steps = homes.flat_map(|home| centred_neighbours(from).map(|to| (to, home)));
    let (to, _) = steps
        .filter(|&(to, home)| to.distance(home) < nearest)
        .filter(|&(to, home)| {
            walkers.len() == 1 || to == home || group.stabiliser(to) == stabiliser
        })
        .min_by_key(|&(to, _)| (site.group.has_on_mirror(to), to))?;
    Some(Orders { guards: walkers, targets: open, ..Orders::orbit(Rule::GoHome, group, from, to) })
}

/// The `nodes`, which are sorted, if they are exactly one orbit.
fn one_orbit(group: Group, mut nodes: impl Iterator<Item = Point>) -> Option<Vec<Point>> {
    let orbit = group.orbit(nodes.next()?);
    nodes.eq(orbit[1..].iter().copied()).then(|| orbit.to_vec())
}
