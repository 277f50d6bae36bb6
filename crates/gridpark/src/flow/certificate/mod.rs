//! Checks that a flow is the unique cheapest one, which is the premise of the proof that the plan
//! works. It uses no code of the solver, and looks at every node, also on rows that it left out.
//!
//! Any other flow differs from this one by cycles of *changes*: one more robot along an arc, or one
//! fewer. Prices under which no change is a gain show that no cycle is one, and that a cycle which
//! costs nothing has only changes that cost nothing. Those go on to the next word of the costs. The
//! flow is the unique optimum once they form no cycle.
//!
//! The solver's prices are only where the search for such prices starts, so wrong ones cannot make a
//! wrong flow pass.

mod changes;
mod prices;

#[cfg(test)]
mod tests;

use crate::geometry::{Move, Point, Rect};
use changes::{Change, Region};
use prices::settled;

/// The solver's hashes settle a tie in a few words. So many that do not are a flaw.
const WORDS: u32 = 64;
/// Above any real price, for the nodes that the solver left out.
const UNPRICED: i64 = i64::MAX / 4;

/// What a flow has to do.
pub(crate) struct FlowProblem<'a> {
    /// Positive for robots, and negative for slots. A node may have several entries.
    pub balances: &'a [(Point, i32)],
    pub obstacles: &'a [Point],
    pub bounds: Option<Rect>,
    /// Each word of the cost of a step from a node. Length comes before them all.
    pub tie_cost: &'a dyn Fn(u32, Point, Move) -> i32,
}

/// A solver's answer.
pub(crate) struct Claim {
    /// How many robots take each step.
    pub flow: Vec<(Point, Move, u32)>,
    /// Prices for the lengths, on any of the nodes.
    pub prices: Vec<(Point, i64)>,
}

/// Why a flow is not the unique cheapest one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("it uses {0}, which is blocked or out of the way")]
    Astray(Point),
    #[error("it leaves the wrong number of robots on {0}")]
    Unbalanced(Point),
    #[error("another flow has fewer moves")]
    Longer,
    #[error("another flow is cheaper by tie cost {0}")]
    Dearer(u32),
    #[error("another flow costs no more")]
    Tied,
    #[error("it has no flow, though there is one")]
    Missed,
}

/// Checks the answer that obstacles leave no flow: one region must have too few robots, and another
/// too many.
pub(crate) fn check_no_flow(problem: &FlowProblem<'_>) -> Result<(), Flaw> {
    let surpluses = Region::of(problem).surpluses(problem)?;
    let is_mismatched = surpluses.iter().any(|&it| it > 0) && surpluses.iter().any(|&it| it < 0);
    if is_mismatched { Ok(()) } else { Err(Flaw::Missed) }
}

pub(crate) fn check(problem: &FlowProblem<'_>, claim: &Claim) -> Result<(), Flaw> {
    let floor = Region::of(problem);
    let mut changes = floor.changes(problem, &claim.flow)?;

    let mut hints = vec![UNPRICED; floor.nodes()];
    for &(node, price) in &claim.prices {
        hints[floor.open(node)? as usize] = price;
    }
    let length = |change: &Change| floor.cost(change, |_, _| 1);
    let prices = keep_free(&mut changes, hints, length).ok_or(Flaw::Longer)?;
    // In this order, one sweep carries a price along a whole path.
    changes.sort_unstable_by_key(|change| prices[change.from as usize]);
    if has_reversible_cycle(&changes, floor.nodes()) {
        return Err(Flaw::Tied);
    }

    for word in 0..WORDS {
        // If each one-way change is a gain, prices exist just where no cycle has such a change.
        let one_way = |change: &Change| -i64::from(!change.is_reversible);
        if settled(vec![0; floor.nodes()], &changes, one_way).is_some() {
            return Ok(());
        }
        let tie =
            |change: &Change| floor.cost(change, |at, step| (problem.tie_cost)(word, at, step));
        keep_free(&mut changes, vec![0; floor.nodes()], tie).ok_or(Flaw::Dearer(word))?;
    }
    Err(Flaw::Tied)
}

/// Finds prices under which no change is a gain, and drops the changes that are then a loss.
fn keep_free(
    changes: &mut Vec<Change>,
    hints: Vec<i64>,
    cost: impl Fn(&Change) -> i64,
) -> Option<Vec<i64>> {
    let prices = settled(hints, changes, &cost)?;
    changes.retain(|it| prices[it.from as usize] + cost(it) == prices[it.to as usize]);
    Some(prices)
}

/// Such a cycle can be taken either way round, and one of the two costs no more.
fn has_reversible_cycle(changes: &[Change], nodes: usize) -> bool {
    let mut above: Vec<u32> = (0..nodes as u32).collect();
    changes.iter().filter(|it| it.is_reversible && it.from < it.to).any(|change| {
        let [from, to] = [change.from, change.to].map(|mut node| {
            while above[node as usize] != node {
                above[node as usize] = above[above[node as usize] as usize];
                node = above[node as usize];
            }
            node
        });
        above[to as usize] = from;
        from == to
    })
}
