//! The last resort, on the open grid with one robot for each slot: guards walk outward.
//!
//! ```text
//!   G . . . . | . . . . G      Two rings beyond everyone else, the guards pin the
//!   . . . R . R . R . . .      symmetry and give a frame. The others make room, break
//!   . . . 1 1 1 1 1 . . .      the symmetry or park, and the guards go home.
//! ```
//!
//! These rules park every solvable start by themselves, one orbit at a time and with no lookahead.
//! They cost extra moves, so they apply only until the lookahead finds a way.

mod go_home;
mod guards;
mod work;

use super::model::{Orders, Rule, Site, View, depth};
use super::rules::{Reading, readings};
use crate::classification::obstruction::{centred_neighbours, unfillable};
use crate::geometry::{Group, Point};
use go_home::go_home;
use guards::Guards;
use work::under_guard;

pub(super) fn orders(site: &Site, view: &View) -> Orders {
    match step_under_way(site, view, &readings(site, view)) {
        Some((reading, orders)) => {
            Orders { rule: Rule::CatchUp, moves: reading.laggards.clone(), ..orders }
        }
        None if is_solvable(site, view) => step(site, view),
        None => Orders::stay(Rule::Unsolvable),
    }
}

/// The first of `readings` whose step these rules would have taken, with the orders for it.
pub(super) fn step_under_way<'r>(
    site: &Site,
    view: &View,
    readings: &'r [Reading],
) -> Option<(&'r Reading, Orders)> {
    let applies =
        |reading: &&Reading| site.is_the_papers_problem(view) && is_solvable(site, &reading.source);
    readings.iter().filter(applies).find_map(|reading| {
        let orders = step(site, &reading.source).before(reading.source.turn);
        (orders.moves == reading.step).then_some((reading, orders))
    })
}

fn step(site: &Site, view: &View) -> Orders {
    let guards = Guards::of(site, view);
    if let Some(orders) = guards.posted.then(|| under_guard(site, view, &guards)).flatten() {
        return Orders { guards: guards.all, ..orders };
    }
    go_home(site, view).unwrap_or_else(|| {
        let orders = guards.post(site, view);
        Orders { guards: guards.all, ..orders }
    })
}

/// Whether the mirrors of each free group leave a way to every slot.
pub(super) fn is_solvable(site: &Site, view: &View) -> bool {
    let parking = site.parking.iter().map(|node| (node.at, node.capacity));
    let is_parking = |node: Point| site.capacity(node) > 0;
    let fills_all = |&kept: &Group| unfillable(kept, parking.clone(), &is_parking).is_none();
    view.free_groups().iter().all(fills_all)
}

/// The last of `nodes` from the inside out; within one orbit, the last in this frame.
fn last(site: &Site, nodes: impl Iterator<Item = Point> + Clone) -> Option<Point> {
    let outermost = nodes.clone().map(depth).max()?;
    let outer = nodes.filter(|&node| depth(node) == outermost);
    outer.max_by_key(|&node| (site.orbit_order(node), node))
}

/// The neighbour that leads outward, off the mirrors of `group` if one does.
fn outward(site: &Site, group: Group, node: Point) -> Point {
    let later = centred_neighbours(node).into_iter().filter(|&next| depth(next) > depth(node));
    let best = later.max_by_key(|&next| (!group.has_on_mirror(next), site.orbit_order(next), next));
    best.expect("the step away from the centre along the longer coordinate leads outward")
}
