//! Robots that are images of each other, for the adversary that keeps a symmetry.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Monitor;
use crate::classification::obstruction;
use crate::geometry::{Group, Point, Symmetry};
use crate::instance::{Lot, Parking};

/// Robots, each with the symmetry that takes the first one to it.
pub(super) type Team = Vec<(usize, Symmetry)>;

/// Splits the robots into teams whose members see the same, given the right frames.
pub(super) fn teams(monitor: &Monitor) -> Vec<Team> {
    let mut unteamed: FxHashMap<Point, Vec<usize>> = FxHashMap::default();
    let positions = monitor.positions();
    let outline = monitor.lot().is_blank().then(|| outline(&positions)).flatten();
    let lot = outline.as_ref().unwrap_or(monitor.lot());
    let centre = lot.centre();
    for (robot, &at) in monitor.indices().zip(&positions) {
        unteamed.entry(centre.centred(at)).or_default().push(robot);
    }
    let group =
        if monitor.compass() { Group::TRIVIAL } else { group_to_keep(monitor, lot, &unteamed) };
    let team_of = |&at: &Point| {
        let member = |symmetry: Symmetry| {
            Some((unteamed.get_mut(&symmetry.apply(centre.centred(at)))?.pop()?, symmetry))
        };
        group.members().filter_map(member).collect()
    };
    positions.iter().map(team_of).filter(|team: &Team| !team.is_empty()).collect()
}

/// On a blank grid the symmetries are about the swarm's own centre, which this lot has too.
fn outline(robots: &[Point]) -> Option<Lot> {
    let nodes: BTreeSet<Point> = robots.iter().copied().collect();
    Lot::new(nodes.into_iter().map(|node| Parking::new(node, 1)).collect()).ok()
}

/// A group with an obstruction, or else the largest that can be kept for ever, or else all of it.
fn group_to_keep(monitor: &Monitor, lot: &Lot, piles: &FxHashMap<Point, Vec<usize>>) -> Group {
    let positions = monitor.positions();
    let all = lot.keeping(lot.group_under(monitor.model().axes), &positions);
    let lasts = |group: &Group| {
        let in_batches = |(&at, pile): (&Point, &Vec<usize>)| {
            pile.len().is_multiple_of(group.stabiliser(at).order() as usize)
        };
        !group.is_trivial() && piles.iter().all(in_batches)
    };
    let obstructed =
        monitor.task().is_parking().then(|| obstruction::of_symmetry(lot, &positions, all));
    obstructed
        .flatten()
        .map(|found| found.group)
        .or_else(|| all.subgroups().find(lasts))
        .unwrap_or(all)
}
