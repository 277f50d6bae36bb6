//! The three verdicts, from the cheapest argument to the dearest.

use serde::{Deserialize, Serialize};

use super::game::Game;
use crate::algorithms::{Algorithm, Promises, is_complete};
use crate::classification::obstruction::{self, Obstruction};
use crate::geometry::{Group, Point};
use crate::instance::{Axes, Lot};

/// Whether a start can be parked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Solvability {
    /// [`Complete`](crate::Complete) parks it.
    Solvable,
    /// No algorithm does, for the reason that an [`Obstruction`] gives.
    Unsolvable,
    /// `Complete` finds no way, and no reason was found why none exists. A compass decides it.
    Undecided,
}

crate::names::named_as_in_json!(Solvability);

impl Solvability {
    /// Whether to run `algorithm`. Any other than `complete` may yet park an undecided start.
    pub(crate) fn is_worth_a_try(self, algorithm: &dyn Algorithm) -> bool {
        self == Solvability::Solvable || (self == Solvability::Undecided && !is_complete(algorithm))
    }
}

/// Judges the starts on one lot, which share its searches.
pub(crate) struct Judge<'a> {
    lot: &'a Lot,
    axes: Axes,
    /// The symmetries that the robots cannot tell apart.
    group: Group,
    promises: Option<Promises>,
    game: Game<'a>,
}

impl<'a> Judge<'a> {
    pub fn new(lot: &'a Lot, axes: Axes) -> Judge<'a> {
        let group = lot.group_under(axes);
        Judge { lot, axes, group, promises: None, game: Game::new(lot, group) }
    }

    pub fn verdict(&mut self, robots: &[Point]) -> (Solvability, Option<Obstruction>) {
        let lot = self.lot;
        let unsolvable = |found: Obstruction| (Solvability::Unsolvable, Some(found));
        if let Some(found) = obstruction::of_terrain(lot, robots) {
            return unsolvable(found);
        }
        if self.group.is_trivial() {
            return (Solvability::Solvable, None);
        }
        let group = lot.keeping(self.group, robots);
        if let Some(found) = obstruction::of_symmetry(lot, robots, group) {
            return unsolvable(found);
        }
        let has_last_resort = !lot.has_terrain() && robots.len() == lot.slots();
        if has_last_resort || self.promise(robots).is_some() {
            return (Solvability::Solvable, None);
        }
        let found = obstruction::of_mirrors_and_terrain(lot, robots, group).or_else(|| {
            let is_lost = lot.has_terrain() && self.game.is_lost(robots);
            is_lost.then(|| obstruction::of_search(lot, self.group, group))
        });
        found.map_or((Solvability::Undecided, None), unsolvable)
    }

    /// The fewest moves that any algorithm can promise from a start that is not unsolvable. Where
    /// some algorithm's `worst` execution meets the cheapest assignment, no search is needed.
    pub fn bound(&mut self, robots: &[Point], worst: Option<u64>) -> Option<u64> {
        let min_moves = self.min_moves(robots)?;
        match self.group.is_trivial() || worst.or_else(|| self.promise(robots)) == Some(min_moves) {
            true => Some(min_moves),
            false => self.game.bound(robots),
        }
    }

    pub fn min_moves(&self, robots: &[Point]) -> Option<u64> {
        super::min_moves(self.lot, robots)
    }

    fn promise(&mut self, robots: &[Point]) -> Option<u64> {
        self.promises.get_or_insert_with(|| Promises::new(self.lot, self.axes)).promise(robots)
    }
}
