//! Every room of a size, with its obstacles and slots, once up to symmetry.

use std::collections::BTreeSet;

use super::CensusSpec;
use crate::InputError;
use crate::budget::checkpoint;
use crate::geometry::{Centre, Point, Rect, Symmetry};
use crate::instance::{Lot, Parking};

/// More rooms than this would take days to verify.
const MAX_ROOMS: usize = 2_000_000;

/// The far corner, the obstacles, and a node for each slot. The lists are sorted.
type Room = (Point, Vec<Point>, Vec<Point>);

/// The rooms with at most `obstacles` obstacles, in a fixed order.
pub(super) fn rooms(spec: &CensusSpec, obstacles: u32) -> Result<Vec<Lot>, InputError> {
    let slots = spec.slots.unwrap_or(spec.robots) as usize * usize::from(spec.task.needs_parking());
    let turns = spec.model().axes.frames();
    let mut found: BTreeSet<Room> = BTreeSet::new();
    for corner in (Rect { min: Point::ORIGIN, max: [spec.board_side as i32 - 1; 2].into() }).nodes()
    {
        let floor = Rect { min: Point::ORIGIN, max: corner };
        for flip in flips(spec, floor) {
            let pairs = pairs(floor, flip);
            for count in 0..=obstacles as usize {
                unions(&pairs, count, false, &mut Vec::new(), &mut |blocked| {
                    let open: Vec<Vec<Point>> =
                        pairs.iter().filter(|pair| !blocked.contains(&pair[0])).cloned().collect();
                    unions(&open, slots, true, &mut Vec::new(), &mut |parking| {
                        checkpoint();
                        let fits = |rect: Rect| rect.width().max(rect.height()) <= spec.lot_side;
                        if Rect::enclosing(parking.iter().copied()).is_none_or(fits) {
                            let images =
                                turns.members().map(|it| image(it, floor, blocked, parking));
                            found.extend(images.min());
                        }
                        (found.len() <= MAX_ROOMS).then_some(())
                    })
                })
                .ok_or_else(|| InputError::new("there are too many rooms of this size to list"))?;
            }
        }
    }
    found.into_iter().map(lot).collect()
}

/// Every symmetric room has a symmetry that is its own inverse, so only such rooms need be drawn.
fn flips(spec: &CensusSpec, floor: Rect) -> Vec<Symmetry> {
    let centre = Centre::of(floor);
    let keeps_floor = |&flip: &Symmetry| floor.mapped(|node| centre.image(flip, node)) == floor;
    let flips = centre.grid_group().members().skip(1).filter(|flip| *flip == flip.inverse());
    match spec.symmetric_lots || spec.symmetric_only {
        true => flips.filter(keeps_floor).collect(),
        false => vec![Symmetry::Identity],
    }
}

/// Each node with its image, unless that is the node itself.
fn pairs(floor: Rect, flip: Symmetry) -> Vec<Vec<Point>> {
    let with_image = |node: Point| BTreeSet::from([node, Centre::of(floor).image(flip, node)]);
    let pairs: BTreeSet<BTreeSet<Point>> = floor.nodes().map(with_image).collect();
    pairs.into_iter().map(Vec::from_iter).collect()
}

/// Shows `visit` every union of `chosen` with `parts` that has `left` more nodes, until it refuses.
fn unions(
    parts: &[Vec<Point>],
    left: usize,
    may_repeat: bool,
    chosen: &mut Vec<Point>,
    visit: &mut dyn FnMut(&[Point]) -> Option<()>,
) -> Option<()> {
    if left == 0 {
        return visit(chosen);
    }
    for (index, part) in parts.iter().enumerate().filter(|(_, part)| part.len() <= left) {
        chosen.extend(part);
        let later = &parts[index + usize::from(!may_repeat)..];
        unions(later, left - part.len(), may_repeat, chosen, visit)?;
        chosen.truncate(chosen.len() - part.len());
    }
    Some(())
}

fn image(turn: Symmetry, floor: Rect, obstacles: &[Point], slots: &[Point]) -> Room {
    let Rect { min, max } = floor.mapped(|node| turn.apply(node));
    let [obstacles, slots] = [obstacles, slots].map(|nodes| {
        let mut nodes: Vec<Point> = nodes.iter().map(|&node| turn.apply(node) - min).collect();
        nodes.sort_unstable();
        nodes
    });
    (max - min, obstacles, slots)
}

fn lot((corner, obstacles, slots): Room) -> Result<Lot, InputError> {
    let parking = slots.chunk_by(Point::eq).map(|node| Parking::new(node[0], node.len() as u32));
    Lot::perhaps_empty(parking.collect(), obstacles, Some(Rect { min: Point::ORIGIN, max: corner }))
}
