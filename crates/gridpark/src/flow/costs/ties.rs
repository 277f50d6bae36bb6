//! The costs that choose among flows with equally few moves.
//!
//! Each is the sum of the costs of a run's edges, so a grid with rows left out has the same optimum
//! as the whole one.

use crate::flow::runs::Run;
use crate::geometry::{Group, Move, Point, Symmetry};

/// Keeps costs positive. It adds the same to every flow of the fewest moves.
const OFFSET: i32 = 1 << 15;
const HASH_RANGE: i32 = 1 << 10;

/// Word `word` of the cost of `run`.
///
/// The first prefers ways through parking nodes, where parked robots relay the flow. The second bends
/// every path the same way, so that none floats between rows. Where docks are not `crowded`, they take
/// fewer rounds than hashes alone, which only settle what is left.
pub(in crate::flow) fn tie_cost(word: u32, run: Run, ends_on_parking: bool) -> i32 {
    let Run { from, step, length } = run;
    let Point { x, y } = step.offset();
    match word {
        0 => length - i32::from(ends_on_parking),
        1 => length * (OFFSET + from.y * x),
        _ => {
            let to = from + Point::new(x * length, y * length);
            length * HASH_RANGE + hash(word, to, step) - hash(word, from, step)
        }
    }
}

/// The same for a run from a representative on the folded grid. One batch moves at a time there, so
/// rounds do not matter: the first word bends paths, in a way that `group` keeps.
pub(in crate::flow) fn folded_tie_cost(word: u32, group: Group, run: Run) -> i32 {
    let Run { from, step, length } = run;
    let Point { x, y } = step.offset();
    if word > 0 {
        return orbit_hash(word, group, run);
    }
    // Paths bend away from diagonal mirrors, along which they would need a staircase.
    let lean = match [Symmetry::Diagonal, Symmetry::Antidiagonal].map(|it| group.contains(it)) {
        [true, true] => from.y.abs() * x.abs(),
        [true, false] => from.y * x.abs(),
        [false, true] => -from.y * x.abs(),
        [false, false] => from.y * x - from.x * y,
    };
    length * (OFFSET + (lean >> 1))
}

/// How many words of [`orbit_tie_cost`] count. What they leave tied, a frame must settle.
pub(in crate::flow) const ORBIT_WORDS: u32 = 5;

/// Word `word` of the cost of a `run` in centred coordinates. Its images under `group` cost the same.
///
/// The first word keeps off the mirrors, the second relays, and the third bends paths towards the outer
/// rings. As a run shifts sideways that cost is concave, so no optimum floats between rows.
pub(in crate::flow) fn orbit_tie_cost(
    word: u32,
    group: Group,
    run: Run,
    ends_on_parking: bool,
) -> i32 {
    let Point { x, y } = run.step.offset();
    let after_half_steps = |halves: i32| run.from + Point::new(x * halves, y * halves);
    let edges = 1..=run.length;
    match word {
        0 => edges.map(|edge| group.stabiliser(after_half_steps(2 * edge)).order() as i32).sum(),
        1 => run.length - i32::from(ends_on_parking),
        2 => edges.map(|edge| 2 * OFFSET - after_half_steps(2 * edge - 1).ring()).sum(),
        _ => orbit_hash(word, group, run),
    }
}

fn orbit_hash(word: u32, group: Group, Run { from, step, length }: Run) -> i32 {
    let hash_at = |node: Point| {
        let (node, step) = group.representative_move(node, step);
        hash(word, node, step)
    };
    let Point { x, y } = step.offset();
    let to = from + Point::new(2 * x * length, 2 * y * length);
    length * HASH_RANGE + hash_at(to) - hash_at(from)
}

/// A number below `HASH_RANGE`, by the finaliser of SplitMix64.
pub(in crate::flow) fn hash(word: u32, node: Point, step: Move) -> i32 {
    let mix = |mut bits: u64| {
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    };
    let place = u64::from(node.x as u32) << 32 | u64::from(node.y as u32);
    (mix(mix(place) ^ (u64::from(word) << 3 | step as u64)) % HASH_RANGE as u64) as i32
}
