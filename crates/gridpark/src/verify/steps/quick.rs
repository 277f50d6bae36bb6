//! A quick way through the commonest step: under ASYNC, with nothing pending, one robot moves, the
//! configuration after that is already known, and no other robot loses a choice.
//!
//! The ordinary way sorts and turns the robots, and then waits for the table of configurations. Here
//! the hashes of all of a state's steps come first, so that those waits overlap. Each configuration
//! that the table offers is then compared in full. Any other step takes the ordinary way.

use super::{Step, Stepper, Target};
use crate::geometry::{Move, Symmetry};
use crate::verify::cells::Cell;
use crate::verify::limits::Stop;
use crate::verify::moves::Moves;
use crate::verify::numbers::{ConfigurationId, NodeId, Number};
use crate::verify::space::Space;

/// One robot's move.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    rank: usize,
    step: Move,
    /// The node entered and the hash of the nodes then, if any robot has made this move before.
    end: Option<(NodeId, u64)>,
}

impl Stepper {
    /// The same steps as [`Stepper::activate`] gives for each robot, in the same order.
    #[inline]
    pub(super) fn quick_steps(
        &mut self,
        space: &mut Space<'_>,
        configuration: ConfigurationId,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        self.hops.clear();
        list_hops(space, configuration, |hop| self.hops.push(hop));
        for index in 0..self.hops.len() {
            let hop = self.hops[index];
            let moves = &[(hop.rank, hop.step)];
            if let Some(known) = self.known_end(space, configuration, hop) {
                let target = Target::State(space.states.calm(known));
                visit(Step { target, moves, deeds: &[], robots: &[], turn: Symmetry::Identity });
            } else {
                moves[..].clone_into(&mut self.moves);
                let next = space.configurations.count();
                self.make_moves(space, visit)?;
                if space.configurations.count() > next {
                    // The search will soon enter it.
                    list_hops(space, ConfigurationId::at(next), drop);
                }
            }
        }
        Ok(())
    }

    /// The configuration after `hop`, if the step is of the common kind. Only least images are
    /// stored, so one that is found needs no turn.
    #[inline]
    fn known_end(
        &self,
        space: &Space<'_>,
        configuration: ConfigurationId,
        hop: Hop,
    ) -> Option<ConfigurationId> {
        let (entered, hash) = hop.end?;
        let known = space.configurations.guess(hash)?;
        let robots = self.choices.len();
        let nodes = &space.configurations.nodes(configuration)[..robots];
        let nodes_after = &space.configurations.nodes(known)[..robots];
        let choices_after = &space.configurations.choices(known)[..robots];
        // `known` must be these nodes with the mover taken out and put back in order, and nobody may
        // have lost a choice. The loop has no branch, which would be mispredicted.
        let (mut fits, mut movers_rank, mut on_entered) = (true, 0, 1);
        for other in 0..robots - 1 {
            let rank = other + usize::from(other >= hop.rank);
            let node = nodes[rank];
            let rank_after = other + usize::from(node >= entered);
            let lost = self.choices[rank].without(Moves::STAY).without(choices_after[rank_after]);
            fits &= (nodes_after[rank_after] == node) & (lost == Moves::NONE);
            movers_rank += usize::from(node < entered);
            on_entered += usize::from(node == entered);
        }
        let node = &space.board[entered];
        let goes_on = node.ground.fault(on_entered).is_none() && !node.far;
        (fits && nodes_after[movers_rank] == entered && goes_on).then_some(known)
    }
}

/// Shows `visit` every move out of `configuration`, and has the table fetched where each leads.
#[inline]
fn list_hops(space: &Space<'_>, configuration: ConfigurationId, mut visit: impl FnMut(Hop)) {
    let nodes = space.configurations.nodes(configuration);
    let (hash, choices) = (NodeId::hash(nodes), space.configurations.choices(configuration));
    for (rank, (&node, choices)) in nodes.iter().zip(choices).enumerate() {
        for step in choices.without(Moves::STAY).iter() {
            let entered = space.board[node].known_next(step);
            let end = entered.map(|entered| (entered, node.replaced_in(hash, entered)));
            end.inspect(|&(_, hash)| space.configurations.prefetch(hash));
            visit(Hop { rank, step, end });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::{Algorithm, Complete, Paper};
    use crate::generate::nearly_symmetric;
    use crate::verify::VerifyOptions;
    use crate::verify::numbers::StateId;
    use crate::verify::space::Setting;

    #[test]
    fn a_quick_stepper_takes_the_ordinary_steps() {
        let (mut quick, mut stale, mut failing) = (0, 0, 0);
        for number in 0..300 {
            let start = nearly_symmetric(3..=6, [3, 7], false, 0, number).unwrap();
            let algorithm = [&Complete as &dyn Algorithm, &Paper, &Paper][number as usize % 3];
            let mut space = Space::new(Setting::of(&start, algorithm), &VerifyOptions::default());
            assert!(space.start(start.robots()).is_ok());
            let mut state = 0;
            while state < space.states.count().min(200) {
                let [expected, actual] =
                    [Stepper::default(), Stepper::quick()].map(|mut stepper| {
                        let mut steps = Vec::new();
                        let rest = stepper.expand(&mut space, StateId::at(state), |step| {
                            quick += usize::from(step.robots.is_empty());
                            stale += usize::from(step.robots.iter().any(|robot| !robot.is_idle()));
                            failing += usize::from(matches!(step.target, Target::Failure(_)));
                            steps.push((step.target, step.moves.to_vec(), step.turn));
                        });
                        (rest.ok(), steps)
                    });
                assert_eq!(expected, actual, "start {number}");
                state += 1;
            }
        }
        assert!(quick > 1000 && stale > 10 && failing > 0, "{quick}, {stale}, {failing}");
    }
}
