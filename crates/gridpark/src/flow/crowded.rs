//! Where docks are crowded, paths climb side by side in staircases.
//!
//! ```text
//!   . R v . .      The usual tie costs gather paths into few lanes, and a lane passes one
//!   R v > v .      robot in two rounds. Here flow leaves the nodes of one colour along rows
//!   . > v > 1      and the others along columns, so neighbouring paths do not join.
//!   . . > 1 .
//! ```
//!
//! No row or column can be left out then, so this is only for small floors.

use rustc_hash::FxHashSet;

use super::grid::{Grid, Terrain};
use super::runs::Run;
use super::ties;
use crate::geometry::{Point, Rect};

/// A parking node counts for at most this many slots.
const MOST_SLOTS: u32 = 4;
/// Docks are crowded if the tiles of this side that hold any hold `SLOTS_PER_TILE` on average.
const TILE: i32 = 4;
const SLOTS_PER_TILE: u64 = 3;
/// The most nodes that the floor may have for each slot, and in all.
const NODES_PER_SLOT: u64 = 64;
const MOST_NODES: u64 = 256 * 256;

/// The bounds of a small floor whose docks are crowded. This depends on the lot alone.
pub(super) fn bounds(balances: &[(Point, i32)], terrain: Terrain<'_>) -> Option<Rect> {
    let bounds = terrain.bounds?;
    let parking = balances.iter().filter(|&&(_, balance)| balance <= 0);
    let slots: u64 = parking.clone().map(|it| u64::from(it.1.unsigned_abs().min(MOST_SLOTS))).sum();
    let nodes = u64::from(bounds.width()) * u64::from(bounds.height());
    if nodes > MOST_NODES.min(NODES_PER_SLOT * slots) {
        return None;
    }
    let tile_of = |at: Point| Point::new(at.x.div_euclid(TILE), at.y.div_euclid(TILE));
    let tiles: FxHashSet<Point> = parking.map(|&(at, _)| tile_of(at)).collect();
    (slots >= SLOTS_PER_TILE * tiles.len() as u64).then_some(bounds)
}

/// The network with every row and column of `floor`.
pub(super) fn grid(balances: &[(Point, i32)], terrain: Terrain<'_>, floor: Rect) -> Grid {
    let top = Rect { max: Point::new(floor.max.x, floor.min.y), ..floor };
    let left = Rect { max: Point::new(floor.min.x, floor.max.y), ..floor };
    let rim = top.nodes().chain(left.nodes());
    Grid::keeping(balances, terrain, rim.chain(balances.iter().map(|entry| entry.0)))
}

/// In place of [`ties::tie_cost`], for a run of one edge.
pub(super) fn tie_cost(word: u32, run: Run, ends_on_parking: bool) -> i32 {
    match word {
        // Free along a row from an odd node, and along a column from an even one.
        0 => (run.from.x + run.from.y + run.step.offset().x) & 1,
        _ => ties::tie_cost(word, run, ends_on_parking),
    }
}
