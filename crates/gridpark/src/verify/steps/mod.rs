//! The steps out of a state, under each scheduler.

mod equipped;
mod quick;

pub(super) use equipped::Deed;

use std::ops::Range;

use super::limits::Stop;
use super::moves::{Moves, combinations};
use super::numbers::{ConfigurationId, StateId};
use super::restriction::only_mover;
use super::robot::Robot;
use super::space::Space;
use super::stale::Change;
use crate::geometry::{Move, Symmetry};
use crate::simulate::{Cause, Scheduler};
use crate::tasks::Standing;
use equipped::Answers;
use quick::Hop;

/// Where a step leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    State(StateId),
    Failure(Cause),
    /// Past the limit on distance.
    Far,
}

/// One step. A Look that decides to stay changes nothing, and is none.
pub(super) struct Step<'s> {
    pub target: Target,
    /// The moves made, each with its robot's rank. Empty for a Look.
    pub moves: &'s [(usize, Move)],
    /// What else robots with a kit did, by rank.
    pub deeds: &'s [(usize, Deed)],
    /// The robots in the target's order. A [quick](Stepper::quick) stepper may leave them out.
    pub robots: &'s [Robot],
    /// What takes the nodes after the moves to the target's.
    pub turn: Symmetry,
}

/// Whether the swarm can stand still in a state for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rest {
    /// Some robot has a pending move, or moves in every frame.
    Never,
    /// It can, and the task is done.
    Done,
    /// It can, and the task is not; or the state is unsafe, and nothing follows it.
    Stuck(Cause),
}

/// Works out the steps of one state after another.
#[derive(Default)]
pub(super) struct Stepper {
    /// The robots of the state last expanded, and what each may decide.
    before: Vec<Robot>,
    choices: Vec<Moves>,
    /// In place of `choices`, for robots with a kit.
    answers: Vec<Answers>,
    /// Whether steps may lack their robots, and the buffer for such steps.
    is_quick: bool,
    hops: Vec<Hop>,
    /// Buffers for one step.
    deeds: Vec<(usize, Deed)>,
    moves: Vec<(usize, Move)>,
    after: Vec<Robot>,
    branches: Vec<(usize, Moves)>,
    branch: Vec<Robot>,
}

impl Stepper {
    /// For a caller that needs no [`Step::robots`].
    pub fn quick() -> Stepper {
        Stepper { is_quick: true, ..Stepper::default() }
    }

    /// Shows `visit` every step out of `state`, always in the same order.
    #[inline]
    pub fn expand(
        &mut self,
        space: &mut Space<'_>,
        state: StateId,
        mut visit: impl FnMut(Step<'_>),
    ) -> Result<Rest, Stop> {
        let configuration = space.unpack(state, &mut self.before);
        if space.is_unsafe(configuration) {
            return Ok(Rest::Stuck(Cause::Unsafe));
        } else if space.equipped {
            self.expand_equipped(space, configuration, &mut visit)?;
        } else {
            self.expand_plain(space, configuration, &mut visit)?;
        }
        Ok(if !self.ranks().all(|rank| self.may_stay(rank)) {
            Rest::Never
        } else if space.configurations.facts(configuration).standing == Standing::Done {
            Rest::Done
        } else if self.choices.iter().all(|&choices| choices == Moves::STAY)
            && self.answers.iter().all(|answers| answers.changes.is_empty())
        {
            Rest::Stuck(Cause::NoMove)
        } else {
            Rest::Stuck(Cause::FairLoop)
        })
    }

    #[inline]
    fn expand_plain(
        &mut self,
        space: &mut Space<'_>,
        configuration: ConfigurationId,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        space.configurations.choices(configuration).clone_into(&mut self.choices);
        let restricted = space.restricted && space.scheduler != Scheduler::Fsync;
        let only = restricted.then(|| only_mover(&space.board, &self.before, &self.choices));
        let mut active = only.flatten().map_or(self.ranks(), |rank| rank..rank + 1);
        match space.scheduler {
            Scheduler::Async if self.may_be_quick(space) => {
                self.quick_steps(space, configuration, visit)
            }
            Scheduler::Async => {
                active.try_for_each(|rank| self.activate(space, configuration, rank, visit))
            }
            _ => self.rounds(space, active, visit),
        }
    }

    /// The ranks of the robots in the state last expanded.
    pub fn ranks(&self) -> Range<usize> {
        0..self.before.len()
    }

    /// Whether that robot can make a whole cycle that changes nothing.
    #[inline]
    pub fn may_stay(&self, rank: usize) -> bool {
        match self.answers.get(rank) {
            Some(answers) => answers.may_stay,
            None => self.before[rank].is_idle() && self.choices[rank].contains(Move::Stay),
        }
    }

    fn may_be_quick(&self, space: &Space<'_>) -> bool {
        self.is_quick
            && !(space.restricted || space.looks_are_steps)
            && self.before.iter().all(|robot| robot.is_idle())
    }

    /// ASYNC: every way for one robot to act.
    #[inline]
    fn activate(
        &mut self,
        space: &mut Space<'_>,
        configuration: ConfigurationId,
        rank: usize,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        let robot = self.before[rank];
        let steps = if robot.is_idle() { self.choices[rank] } else { Moves::of([robot.pending()]) };
        for step in steps.without(Moves::STAY).iter() {
            if robot.is_idle() && space.looks_are_steps {
                self.after.clone_from(&self.before);
                self.after[rank] = robot.with_pending(step);
                let (state, turn) = space.state(configuration, &mut self.after);
                visit(Step {
                    target: Target::State(state),
                    moves: &[],
                    deeds: &[],
                    robots: &self.after,
                    turn,
                });
            } else {
                self.moves.clear();
                self.moves.push((rank, step));
                self.make_moves(space, visit)?;
            }
        }
        Ok(())
    }

    /// FSYNC and SSYNC: every way for the `active` robots to act in one round.
    fn rounds(
        &mut self,
        space: &mut Space<'_>,
        active: Range<usize>,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        let may_sit_out = space.scheduler == Scheduler::Ssync;
        let sets: Vec<(usize, Moves)> = active
            .map(|rank| (rank, self.choices[rank]))
            .filter(|&(_, choices)| choices != Moves::STAY)
            .map(|(rank, it)| (rank, if may_sit_out { it.with(Move::Stay) } else { it }))
            .collect();
        for round in combinations(&sets)? {
            self.moves.clear();
            self.moves.extend(round.filter(|&(_, step)| step != Move::Stay));
            if !self.moves.is_empty() {
                self.make_moves(space, visit)?;
            }
        }
        Ok(())
    }

    /// Makes `self.moves` at once.
    #[inline]
    fn make_moves(
        &mut self,
        space: &mut Space<'_>,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        self.after.clone_from(&self.before);
        self.carry_out(space, visit)
    }

    /// Lets the robots in `self.after` make them.
    #[inline]
    fn carry_out(
        &mut self,
        space: &mut Space<'_>,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        for &(rank, step) in &self.moves {
            let node = space.board.next(self.after[rank].node(), step)?;
            self.after[rank] = Robot::new(node, Move::Stay, rank);
        }
        if space.board.drifts {
            space.board.follow(&mut self.after)?;
        }
        let (moves, deeds) = (self.moves.as_slice(), self.deeds.as_slice());
        if let Some(target) = self.dead_end(space) {
            visit(Step { target, moves, deeds, robots: &self.after, turn: Symmetry::Identity });
            return Ok(());
        }
        let (configuration, turn) = space.configuration(&mut self.after)?;
        self.branches.clear();
        if space.scheduler == Scheduler::Async && !space.looks_are_steps {
            let choices_after = space.configurations.choices(configuration);
            Change { mover: moves[0].0, choices_before: &self.choices, choices_after, turn }
                .find_stale_moves(&mut self.after, &mut self.branches);
        }
        let mut arrive = |robots: &mut Vec<Robot>| {
            let (state, further) = space.state(configuration, robots);
            visit(Step {
                target: Target::State(state),
                moves,
                deeds,
                robots,
                turn: turn.then(further),
            });
        };
        if self.branches.is_empty() {
            arrive(&mut self.after);
            return Ok(());
        }
        for stale in combinations(&self.branches)? {
            self.branch.clone_from(&self.after);
            stale.for_each(|(rank, step)| self.branch[rank] = self.branch[rank].with_pending(step));
            arrive(&mut self.branch);
        }
        Ok(())
    }

    /// The failure or the limit that the moves just made run into.
    #[inline]
    fn dead_end(&self, space: &Space<'_>) -> Option<Target> {
        let mut far = false;
        for &(rank, _) in &self.moves {
            let (board, entered) = (&space.board, self.after[rank].node());
            let nodes = self.after.iter().map(|robot| robot.node());
            let count = match space.equipped {
                true => nodes.filter(|&node| board.point(node) == board.point(entered)).count(),
                false => nodes.filter(|&node| node == entered).count(),
            };
            if let Some(cause) = board[entered].ground.fault(count) {
                return Some(Target::Failure(cause));
            }
            far |= board[entered].far;
        }
        far.then_some(Target::Far)
    }
}
