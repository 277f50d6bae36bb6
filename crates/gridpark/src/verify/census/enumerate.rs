//! Every lot and every start of a size, each once up to symmetry.

use std::collections::BTreeSet;

use super::rooms::rooms;
use super::{CensusSpec, blank};
use crate::geometry::{Group, Point, Rect};
use crate::instance::{Lot, Parking};
use crate::{Error, InputError};

/// Listing more ways than this to put slots in the square would take minutes by itself.
const MAX_PLACEMENTS: f64 = 2e8;

/// The lot of each unit, in a fixed order.
pub(super) fn lots(spec: &CensusSpec) -> Result<Vec<Lot>, InputError> {
    if !spec.task.needs_parking() && spec.rooms.is_none() {
        return Ok(vec![Lot::without_parking(Vec::new(), None)?; blank::units(spec)]);
    }
    let mut lots =
        spec.rooms.map_or_else(|| open_lots(spec), |obstacles| rooms(spec, obstacles))?;
    let is_unequal = spec.task.is_parking() && spec.slots.is_some_and(|slots| slots != spec.robots);
    lots.retain(|lot| match lot.group().is_trivial() {
        true => !spec.symmetric_only && !spec.symmetric_lots,
        false => spec.symmetric_lots || spec.rooms.is_some() || spec.compass || !is_unequal,
    });
    Ok(lots)
}

/// Each has its rectangle's corner at the origin.
fn open_lots(spec: &CensusSpec) -> Result<Vec<Lot>, InputError> {
    let (slots, side) = (spec.slots.unwrap_or(spec.robots), spec.lot_side as i32);
    let placements: f64 =
        (1..=slots).map(|k| f64::from(spec.lot_side.pow(2) - 1 + k) / f64::from(k)).product();
    if placements > MAX_PLACEMENTS {
        return Err(InputError::new(format!(
            "there are too many lots of {slots} slots and side {side} to list; use a sample"
        )));
    }
    let nodes: Vec<Point> =
        (0..side).flat_map(|x| (0..side).map(move |y| Point::new(x, y))).collect();
    let turns = spec.model().axes.frames();
    let mut found = Vec::new();
    place(&nodes, slots, &mut Vec::new(), &mut |parking| {
        if is_least_image(parking, turns) {
            found.push(parking.to_vec());
        }
    });
    found.into_iter().map(Lot::new).collect()
}

/// Shows `visit` every way to put `slots` more slots on `nodes`.
fn place(
    nodes: &[Point],
    slots: u32,
    chosen: &mut Vec<Parking>,
    visit: &mut impl FnMut(&[Parking]),
) {
    if slots == 0 {
        return visit(chosen);
    }
    for (index, &node) in nodes.iter().enumerate() {
        for capacity in 1..=slots {
            chosen.push(Parking::new(node, capacity));
            place(&nodes[index + 1..], slots - capacity, chosen, visit);
            chosen.pop();
        }
    }
}

fn is_least_image(parking: &[Parking], turns: Group) -> bool {
    let Some(rect) = Rect::enclosing(parking.iter().map(|node| node.at)) else { return false };
    rect.min == Point::ORIGIN
        && turns.members().skip(1).all(|turn| {
            let corner = rect.mapped(|node| turn.apply(node)).min;
            let moved = |node: &Parking| Parking::new(turn.apply(node.at) - corner, node.capacity);
            let mut image: Vec<Parking> = parking.iter().map(moved).collect();
            image.sort_unstable();
            parking <= image.as_slice()
        })
}

/// The open nodes of a room, or else those within `(side − 1) / 2` of the lot's centre.
pub(super) fn board(lot: &Lot, side: u32) -> Vec<Point> {
    if let Some(room) = lot.bounds() {
        return room.nodes().filter(|&node| !lot.is_blocked(node)).collect();
    }
    if lot.is_blank() {
        return blank::board(side);
    }
    let inside = |&node: &Point| lot.centre().centred(node).ring() < side as i32;
    lot.rectangle().grown(side as i32).nodes().filter(inside).collect()
}

/// Shows `visit` every start of unit number `unit`, on its `lot`. A set of nodes is a bit for each node of the board.
pub(super) fn starts(
    lot: &Lot,
    unit: u64,
    spec: &CensusSpec,
    mut visit: impl FnMut(&[Point]) -> Result<(), Error>,
) -> Result<(), Error> {
    let (nodes, centre) = (board(lot, spec.board_side), lot.centre());
    let singles: Vec<u128> = (0..nodes.len()).map(|index| 1 << index).collect();
    let robots = |set: u128| members(set).map(|index| nodes[index]).collect::<Vec<Point>>();
    if lot.is_blank() {
        let mut deal = (0..blank::units(spec) as u64).cycle();
        return unions(&singles, spec.robots, 0, &mut |set| {
            let robots = (deal.next() == Some(unit)).then(|| robots(set));
            robots.filter(|it| blank::is_taken(it, spec)).map_or(Ok(()), |it| visit(&it))
        });
    }
    let bit_of =
        |node: Point| nodes.iter().position(|&other| other == node).map_or(0, |at| 1u128 << at);
    let images = |turn| nodes.iter().map(|&node| bit_of(centre.image(turn, node))).collect();
    let turns = |group: Group| group.members().skip(1).map(images).collect::<Vec<Vec<u128>>>();
    let (turns, unseen) = (turns(lot.group()), turns(lot.group_under(spec.model().axes)));
    let is_least =
        |set: u128| unseen.iter().all(|turn| set <= members(set).map(|index| turn[index]).sum());
    let mut show = |set: u128| visit(&robots(set));
    if !spec.symmetric_only {
        return unions(&singles, spec.robots, 0, &mut |set| {
            if is_least(set) { show(set) } else { Ok(()) }
        });
    }
    // Every group but the trivial one has a member of order two.
    let mut symmetric = BTreeSet::new();
    for (turn, images) in lot.group().members().skip(1).zip(&turns) {
        if turn == turn.inverse() {
            let pairs = images.iter().enumerate().map(|(index, &image)| (1 << index, image));
            let orbits: Vec<u128> =
                pairs.filter(|(own, image)| own <= image).map(|(a, b)| a | b).collect();
            unions(&orbits, spec.robots, 0, &mut |set| {
                symmetric.extend(is_least(set).then_some(set));
                Ok(())
            })?;
        }
    }
    symmetric.into_iter().try_for_each(show)
}

fn members(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        index
    })
}

/// Shows `visit` every union of `chosen` with disjoint `parts` that has `left` more members.
fn unions(
    parts: &[u128],
    left: u32,
    chosen: u128,
    visit: &mut impl FnMut(u128) -> Result<(), Error>,
) -> Result<(), Error> {
    if left == 0 {
        return visit(chosen);
    }
    for (index, &part) in parts.iter().enumerate().filter(|(_, part)| part.count_ones() <= left) {
        unions(&parts[index + 1..], left - part.count_ones(), chosen | part, visit)?;
    }
    Ok(())
}
