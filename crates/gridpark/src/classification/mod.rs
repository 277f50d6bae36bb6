//! What a start's shape alone tells: its class, the paper's views, and the obstructions.
//!
//! Algorithms use these, so nothing here asks one. Users reach them through [`crate::analysis`].

mod class;
pub(crate) mod obstruction;
pub mod views;

pub use class::Class;

use crate::flow::{Grid, Terrain, fewest_moves};
use crate::geometry::Point;
use crate::instance::Lot;

/// The cost of the cheapest assignment of robots to slots, unless obstacles leave none.
pub(crate) fn min_moves(lot: &Lot, robots: &[Point]) -> Option<u64> {
    fewest_moves(&balances(lot, robots), terrain(lot))
}

fn grid(lot: &Lot, robots: &[Point]) -> Grid {
    Grid::new(&balances(lot, robots), terrain(lot))
}

fn balances(lot: &Lot, robots: &[Point]) -> Vec<(Point, i32)> {
    let slots = lot.parking().iter().map(|node| (node.at, -(node.capacity as i32)));
    robots.iter().map(|&robot| (robot, 1)).chain(slots).collect()
}

fn terrain(lot: &Lot) -> Terrain<'_> {
    Terrain { obstacles: lot.obstacles(), bounds: lot.bounds() }
}
