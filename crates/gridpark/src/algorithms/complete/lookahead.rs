//! Robots never start what they cannot finish: they play the four rules to the end first.
//!
//! The search deepens on the number of moves, and the adversary picks who moves next and to which
//! side. A step counts only if, in every partly made form of it, the rules still allow the moves
//! that may be pending. So a position that is won here is safe under ASYNC, and parks.
//!
//! The search gives up after a fixed number of failures, each a position that does not win with some
//! number of moves. A later position's search is a part of this
//! one, with no more failures and the same choices. So robots without memory keep finding the way.
//! That holds inside an anchored phase too, which the search skips: every position there has the same end.

use rustc_hash::FxHashMap;

use super::positions::{Position, Positions, Ruling, Successor};
use crate::budget::checkpoint;
use crate::stack::one_level_deeper;

/// A way to the end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Win {
    /// No execution takes more.
    pub moves: u64,
    /// Which of the ruling's steps to take, where it has steps.
    pub step: usize,
    /// Found with no failure, so a search that takes it over gives up no later than a fresh one.
    is_free: bool,
}

/// How many failures a search may meet. Each may cost some flows, so larger problems get fewer.
pub(super) fn patience(robots: usize, lot_nodes: usize) -> u32 {
    (20_000 / robots.saturating_pow(2)).min(1_000_000 / lot_nodes).max(60) as u32
}

/// Every new win found on the way to one for `start`, or `None` if that is not found.
pub(super) fn look_ahead(
    positions: &mut Positions,
    earlier: &FxHashMap<Position, Option<Win>>,
    start: Position,
    robots: usize,
    patience: u32,
) -> Option<FxHashMap<Position, Win>> {
    // With one robot for each slot, a detour always takes two moves.
    let stride = if robots == positions.site.slots { 2 } else { 1 };
    let (wins, tried) = Default::default();
    let mut search = Search { positions, earlier, wins, tried, stride, patience };
    search.win_within(start, u64::MAX).ok().flatten()?;
    search.wins.values_mut().for_each(|win| win.is_free = search.tried.is_empty());
    Some(search.wins)
}

struct GaveUp;

struct Search<'a> {
    positions: &'a mut Positions,
    earlier: &'a FxHashMap<Position, Option<Win>>,
    wins: FxHashMap<Position, Win>,
    /// The most moves with which each position has failed.
    tried: FxHashMap<Position, u64>,
    stride: u64,
    patience: u32,
}

impl Search<'_> {
    /// The position's cheapest win, if that takes at most `limit` moves.
    fn win_within(&mut self, position: Position, limit: u64) -> Result<Option<Win>, GaveUp> {
        let free = self.earlier.get(&position).copied().flatten().filter(|win| win.is_free);
        if let Some(win) = free.or_else(|| self.wins.get(&position).copied()) {
            return Ok((win.moves <= limit).then_some(win));
        }
        let Some(floor) = self.positions.floor(position) else { return Ok(None) };
        let least = self.tried.get(&position).map_or(floor, |tried| tried + self.stride);
        for moves in (least..=limit).step_by(self.stride as usize) {
            let step = one_level_deeper(|| self.first_step(position, moves))?;
            if let Some(step) = step {
                let win = Win { moves, step, is_free: false };
                self.wins.insert(position, win);
                return Ok(Some(win));
            }
            self.tried.insert(position, moves);
            self.patience = self.patience.checked_sub(1).ok_or(GaveUp)?;
        }
        Ok(None)
    }

    /// The first step that wins with `moves` moves.
    fn first_step(&mut self, position: Position, moves: u64) -> Result<Option<usize>, GaveUp> {
        checkpoint();
        match &*self.positions.ruling(position) {
            Ruling::Clear(_) => Ok(Some(0)),
            Ruling::Anchored { moves: made, end } => {
                Ok(self.win_within(*end, moves - made)?.map(|_| 0))
            }
            ruling => {
                for step in 0..ruling.count_of_steps() {
                    if moves > 0 && self.step_wins(position, step, moves - 1)? {
                        return Ok(Some(step));
                    }
                }
                Ok(None)
            }
        }
    }

    fn step_wins(
        &mut self,
        position: Position,
        step: usize,
        moves_after: u64,
    ) -> Result<bool, GaveUp> {
        for Successor { position, laggards } in &*self.positions.successors(position, step) {
            let Some(win) = self.win_within(*position, moves_after)? else { return Ok(false) };
            if !laggards.iter().all(|&hop| self.positions.ruling(*position).allows(win.step, hop)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
