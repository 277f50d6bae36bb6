//! The costs that choose among flows with equally few moves.
//!
//! The rows and columns at and beside the parking nodes and the obstacles, the *fixed lines*, cut the
//! grid into blocks. In the first word, an edge on a fixed line costs a hash of its block's side,
//! which scatters the flow, and any other edge costs more. The second word bends every path the same
//! way, so that no flow floats inside a block. The others are plain hashes.

use crate::geometry::{Group, Move, Point, Symmetry};

/// Keeps costs positive. It adds the same to every flow of the fewest moves.
const OFFSET: i32 = 1 << 15;
const HASH_RANGE: i32 = 1 << 10;

/// A straight run of edges inside one block.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub from: Point,
    pub step: Move,
    pub length: i32,
    /// Where the block's side begins, if the run is on a fixed line.
    pub side: Option<Point>,
}

/// Word `word` of the cost of `run`. It is the sum of the costs of the run's edges, so a grid with
/// rows left out has the same optimum as the whole one.
pub(super) fn tie_cost(word: u32, Run { from, step, length, side }: Run) -> i32 {
    let Point { x, y } = step.offset();
    match (word, side) {
        (0, Some(side)) => length * hash(0, side, step),
        (0, None) => length * HASH_RANGE,
        (1, _) => length * (OFFSET + from.y * x),
        _ => {
            let to = from + Point::new(x * length, y * length);
            length * HASH_RANGE + hash(word, to, step) - hash(word, from, step)
        }
    }
}

/// The same for a run from a representative on the folded grid. One batch moves at a time there, so
/// nothing needs scattering: the first word bends paths, in a way that `group` keeps.
pub(super) fn folded_tie_cost(word: u32, group: Group, run: (Point, Move, i32)) -> i32 {
    let (from, step, length) = run;
    let Point { x, y } = step.offset();
    if word > 0 {
        let hash_at = |node: Point| {
            let (node, step) = group.representative_move(node, step);
            hash(word, node, step)
        };
        let to = from + Point::new(2 * x * length, 2 * y * length);
        return length * HASH_RANGE + hash_at(to) - hash_at(from);
    }
    // Paths bend away from diagonal walls, along which they would need a staircase.
    let lean = match [Symmetry::Diagonal, Symmetry::Antidiagonal].map(|it| group.contains(it)) {
        [true, true] => from.y.abs() * x.abs(),
        [true, false] => from.y * x.abs(),
        [false, true] => -from.y * x.abs(),
        [false, false] => from.y * x - from.x * y,
    };
    length * (OFFSET + (lean >> 1))
}

/// A number below `HASH_RANGE`, by the finaliser of SplitMix64.
fn hash(word: u32, node: Point, step: Move) -> i32 {
    let mix = |mut bits: u64| {
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    };
    let place = u64::from(node.x as u32) << 32 | u64::from(node.y as u32);
    (mix(mix(place) ^ (u64::from(word) << 3 | step as u64)) % HASH_RANGE as u64) as i32
}
