//! The search of few robots: it tries one number of moves after another, so its win is a cheapest.

use rustc_hash::FxHashMap;

use super::positions::{Position, Positions, Ruling};
use super::{GaveUp, Win, Wins, free_win};
use crate::budget::checkpoint;
use crate::stack::one_level_deeper;

/// The wins, and the patience that is left. Each number of moves with which a position fails costs
/// one.
pub(super) fn search(
    positions: &mut Positions,
    earlier: &Wins,
    start: Position,
    patience: u32,
) -> Option<(FxHashMap<Position, Win>, u32)> {
    // With one robot for each slot, a detour always takes two moves.
    let stride = if positions.view(start).robots.len() == positions.site.slots { 2 } else { 1 };
    let (wins, tried) = Default::default();
    let mut search = Deepening { positions, earlier, wins, tried, stride, patience };
    search.win_within(start, u64::MAX).ok().flatten()?;
    Some((search.wins, search.patience))
}

struct Deepening<'a> {
    positions: &'a mut Positions,
    earlier: &'a Wins,
    wins: FxHashMap<Position, Win>,
    /// The most moves with which each position has failed.
    tried: FxHashMap<Position, u64>,
    stride: u64,
    patience: u32,
}

impl Deepening<'_> {
    /// The position's cheapest win, if that takes at most `limit` moves.
    fn win_within(&mut self, position: Position, limit: u64) -> Result<Option<Win>, GaveUp> {
        let free = free_win(self.earlier, position);
        if let Some(win) = free.or_else(|| self.wins.get(&position).copied()) {
            return Ok((win.moves <= limit).then_some(win));
        }
        let Some(lower_bound) = self.positions.lower_bound(position) else { return Ok(None) };
        let least = self.tried.get(&position).map_or(lower_bound, |tried| tried + self.stride);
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
            Ruling::Clear { .. } => Ok(Some(0)),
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
        for successor in &*self.positions.successors(position, step) {
            let win = self.win_within(successor.position, moves_after)?;
            if !win.is_some_and(|win| self.positions.allows(successor, win.step)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
