//! Bellman and Ford's search for prices.

use super::changes::Change;
use crate::budget::checkpoint;

/// Lowers `prices` until no change leads to a node dearer than its own start plus its `cost`.
/// `None` if some cycle has a negative cost, so that there are no such prices.
pub(super) fn settled(
    mut prices: Vec<i64>,
    changes: &[Change],
    cost: impl Fn(&Change) -> i64,
) -> Option<Vec<i64>> {
    let mut lowered_by = vec![None; prices.len()];
    loop {
        checkpoint();
        let mut is_settled = true;
        for change in changes.iter().chain(changes.iter().rev()) {
            let offer = prices[change.from as usize] + cost(change);
            if offer < prices[change.to as usize] {
                prices[change.to as usize] = offer;
                lowered_by[change.to as usize] = Some(change.from);
                is_settled = false;
            }
        }
        if is_settled {
            return Some(prices);
        }
        if has_cycle(&lowered_by) {
            return None;
        }
    }
}

/// Nodes that lower each other in a ring are on a negative cycle, and would never stop.
fn has_cycle(next: &[Option<u32>]) -> bool {
    let mut first_met_from = vec![None; next.len()];
    (0..next.len() as u32).any(|start| {
        let mut walk = std::iter::successors(Some(start), |&node| next[node as usize]);
        walk.find_map(|node| first_met_from[node as usize].replace(start)) == Some(start)
    })
}
