//! A quick way through the commonest step: under ASYNC, with nothing pending, one robot moves, the
//! configuration after that is already known, and no other robot loses a choice.
//!
//! A search spends most of its time waiting for its table of configurations. So all of a state's
//! steps are first looked up by their hashes alone, which the processor does side by side. Each such
//! *guess* is then checked in full. Where one fails, the step takes the ordinary way.

use super::Stepper;
use crate::geometry::Move;
use crate::verify::moves::Moves;
use crate::verify::numbers::{ConfigurationId, NodeId};
use crate::verify::robot::Robot;
use crate::verify::rows::Cell;
use crate::verify::space::Space;

/// One robot's move, and where it probably leads.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    pub rank: usize,
    pub step: Move,
    /// The node entered, if any robot has made this move before.
    entered: Option<NodeId>,
    hash: u64,
    configuration: Option<ConfigurationId>,
}

impl Stepper {
    /// Lists every move out of `configuration` in `self.guesses`.
    #[inline]
    pub(super) fn guess(&mut self, space: &Space<'_>, configuration: ConfigurationId) {
        let whole = NodeId::hash(space.configurations.nodes(configuration));
        self.guesses.clear();
        for (rank, (robot, choices)) in self.before.iter().zip(&self.choices).enumerate() {
            for step in choices.without(Moves::STAY).iter() {
                let entered = space.board[robot.node()].known_next(step);
                let hash = entered.map_or(0, |entered| robot.node().replaced_in(whole, entered));
                self.guesses.push(Guess { rank, step, entered, hash, configuration: None });
            }
        }
        for guess in &mut self.guesses {
            guess.configuration = space.configurations.guess(guess.hash);
        }
    }

    /// The configuration after the move, if the guess is right and the step is of the common kind.
    /// The robots are then in `self.after`.
    ///
    /// Only least images are stored, so a right guess needs no turn.
    #[inline]
    pub(super) fn confirm(&mut self, space: &Space<'_>, guess: Guess) -> Option<ConfigurationId> {
        let (entered, configuration) = (guess.entered?, guess.configuration?);
        let mover = Robot::new(entered, Move::Stay, guess.rank);
        let robots = self.before.len();
        let nodes = &space.configurations.nodes(configuration)[..robots];
        let choices_after = &space.configurations.choices(configuration)[..robots];
        self.after.resize(robots, mover);
        let (mut is_right, mut movers_rank, mut on_entered) = (true, 0, 1);
        for other in 0..robots - 1 {
            let rank = other + usize::from(other >= guess.rank);
            let robot = self.before[rank];
            let rank_after = other + usize::from(robot > mover);
            let lost = self.choices[rank].without(Moves::STAY).without(choices_after[rank_after]);
            is_right &= (nodes[rank_after] == robot.node()) & (lost == Moves::NONE);
            self.after[rank_after] = robot;
            movers_rank += usize::from(robot < mover);
            on_entered += usize::from(robot.node() == entered);
        }
        self.after[movers_rank] = mover;
        let node = &space.board[entered];
        let is_safe = node.ground.fault(on_entered).is_none() && !node.far;
        (is_right && nodes[movers_rank] == entered && is_safe).then_some(configuration)
    }
}
