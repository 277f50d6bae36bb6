//! The costs that choose among flows with equally few moves.

use crate::geometry::{Move, Point};

/// Keeps costs positive. It adds the same to every flow of the fewest moves.
const OFFSET: i32 = 1 << 15;

/// Word `word` of the cost of the straight run of `length` edges that leaves `from` by `step`.
///
/// It is the sum of the costs of those edges, so a grid with rows left out has the same optimum.
pub(super) fn tie_cost(word: u32, from: Point, step: Move, length: i32) -> i32 {
    if word == 0 {
        return length * (OFFSET + lean(from, step));
    }
    let Point { x, y } = step.offset();
    let to = from + Point::new(x * length, y * length);
    length * OFFSET + hash(word, to, step) - hash(word, from, step)
}

/// Prefers the path that does its horizontal part first. Paths then keep to the rows of their
/// robots and the columns of their slots, where hashed costs would merge them into thick queues.
fn lean(from: Point, step: Move) -> i32 {
    match step {
        Move::Right | Move::Left => from.y,
        _ => 0,
    }
}

/// A number below `OFFSET`, by the finaliser of SplitMix64.
pub(super) fn hash(word: u32, node: Point, step: Move) -> i32 {
    let mix = |mut bits: u64| {
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    };
    let place = u64::from(node.x as u32) << 32 | u64::from(node.y as u32);
    (mix(mix(place) ^ (u64::from(word) << 3 | step as u64)) % OFFSET as u64) as i32
}
