//! The search of many robots: in each position, the first step that leads to the end.

use std::cmp::Ordering;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::positions::{Position, Positions, Ruling};
use super::{GaveUp, Win, Wins, free_win};
use crate::algorithms::complete::symmetric::rules::leaves_mirror;
use crate::budget::checkpoint;
use crate::stack::one_level_deeper;

/// The wins, and the patience that is left. Each step that fails costs one.
pub(super) fn search(
    positions: &mut Positions,
    earlier: &Wins,
    start: Position,
    patience: u32,
) -> Option<(FxHashMap<Position, Win>, u32)> {
    let (found, failed, on_the_way) = Default::default();
    let mut search = Descent { positions, earlier, found, failed, on_the_way, patience };
    search.win(start, usize::MAX).ok().flatten()?;
    Some((search.found, search.patience))
}

struct Descent<'a> {
    positions: &'a mut Positions,
    earlier: &'a Wins,
    found: FxHashMap<Position, Win>,
    /// For each position, how many of its first steps are known to fail.
    failed: FxHashMap<Position, usize>,
    on_the_way: FxHashSet<Position>,
    patience: u32,
}

impl Descent<'_> {
    /// A win that is known, or else one by the first `steps` steps.
    fn win(&mut self, position: Position, steps: usize) -> Result<Option<Win>, GaveUp> {
        let known = free_win(self.earlier, position).or_else(|| self.found.get(&position).copied());
        let failed = self.failed.get(&position).copied().unwrap_or(0);
        if known.is_some() || failed >= steps || self.positions.lower_bound(position).is_none() {
            return Ok(known);
        }
        // To call a loop a failure would make the answer depend on where the search began.
        if !self.on_the_way.insert(position) {
            return Err(GaveUp);
        }
        let win = one_level_deeper(|| self.first_step(position, failed..steps))?;
        self.on_the_way.remove(&position);
        self.found.extend(win.map(|win| (position, win)));
        Ok(win)
    }

    fn first_step(
        &mut self,
        position: Position,
        steps: Range<usize>,
    ) -> Result<Option<Win>, GaveUp> {
        checkpoint();
        let win = |moves: u64, step: usize| Win { moves, step, is_free: false };
        match &*self.positions.ruling(position) {
            Ruling::Clear { moves, .. } => Ok(Some(win(*moves, 0))),
            Ruling::Anchored { moves, end } => {
                Ok(self.win(*end, usize::MAX)?.map(|rest| win(moves + rest.moves, 0)))
            }
            ruling => {
                for step in steps.start..steps.end.min(ruling.count_of_steps()) {
                    if !self.falls_back(position, step) && !self.is_undone(position, step) {
                        if let Some(moves) = self.moves_after(position, step)? {
                            return Ok(Some(win(1 + moves, step)));
                        }
                        self.lose_patience()?;
                    }
                    self.failed.insert(position, step + 1);
                }
                Ok(None)
            }
        }
    }

    /// Whether `step` leads straight to a symmetry that takes a detour to break, and that is larger
    /// than the present one or, if the plan leads there from a mirror, as large. After a detour, the
    /// plan does just that.
    fn falls_back(&mut self, position: Position, step: usize) -> bool {
        let Ruling::OneOrbit(group, steps) = &*self.positions.ruling(position) else {
            return false;
        };
        let Some(end) = self.end_of(position, step) else { return false };
        let Ruling::OneOrbit(group_after, steps_after) = &*self.positions.ruling(end) else {
            return false;
        };
        let is_no_better = match group_after.order().cmp(&group.order()) {
            Ordering::Less => false,
            Ordering::Equal => {
                leaves_mirror(*group, steps[step])
                    && !self.positions.is_detour(position, steps[step])
            }
            Ordering::Greater => true,
        };
        is_no_better
            && self.positions.view(end).odd_piles(*group_after).next().is_some()
            && steps_after.first().is_some_and(|&hop| self.positions.is_detour(end, hop))
    }

    /// Whether the first steps after `step` soon lead back to `position`.
    fn is_undone(&mut self, position: Position, mut step: usize) -> bool {
        let mut end = position;
        for _ in 0..self.positions.site.thresholds.steps_of_a_kind {
            if !matches!(&*self.positions.ruling(end), Ruling::OneOrbit(_, all) if !all.is_empty())
            {
                return false;
            }
            match self.end_of(end, std::mem::take(&mut step)) {
                Some(next) if next == position => return true,
                Some(next) => end = next,
                None => return false,
            }
        }
        false
    }

    /// One position to which `step` leads, once the robots have caught up.
    fn end_of(&mut self, mut position: Position, mut step: usize) -> Option<Position> {
        // One orbit has at most so many robots.
        for _ in 0..self.positions.site.group.order() {
            position =
                self.positions.successors(position, std::mem::take(&mut step)).first()?.position;
            self.positions.lower_bound(position)?;
            if !matches!(*self.positions.ruling(position), Ruling::CatchUp(_)) {
                break;
            }
        }
        Some(position)
    }

    /// The most moves after the first of `step`, if it wins.
    fn moves_after(&mut self, position: Position, step: usize) -> Result<Option<u64>, GaveUp> {
        let mut most = 0;
        for successor in &*self.positions.successors(position, step) {
            // On the open grid, a walk outward would never fail and never end.
            if self.positions.ring(successor.position) > self.positions.ring(position) {
                self.lose_patience()?;
            }
            // A win by a later step would forbid a pending move, and mostly undoes this step.
            let steps = self.positions.steps_up_to_last_that_allows(successor);
            let win = self.win(successor.position, steps)?;
            let Some(win) = win.filter(|win| self.positions.allows(successor, win.step)) else {
                return Ok(None);
            };
            most = most.max(win.moves);
        }
        Ok(Some(most))
    }

    fn lose_patience(&mut self) -> Result<(), GaveUp> {
        self.patience = self.patience.checked_sub(1).ok_or(GaveUp)?;
        Ok(())
    }
}
