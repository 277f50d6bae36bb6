//! The steps out of a state, under each scheduler.

use super::hops::Lane;
use super::options::{Limit, Stop};
use super::robot::{Moves, Robot};
use super::space::Space;
use crate::geometry::{Move, Symmetry};
use crate::simulate::{Cause, Scheduler};

/// A state with more steps than this cannot be searched to the end anyway.
const MAX_STEPS: usize = 1 << 20;

/// Where a step leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    State(u32),
    Failure(Cause),
    /// Past the limit on distance.
    Far,
}

/// One step. A Look that decides to stay changes nothing, and is none.
pub(super) struct Step<'s> {
    pub target: Target,
    /// The moves made, each with its robot's place. Empty for a Look.
    pub moves: &'s [(usize, Move)],
    /// The robots in the target's order, each with its place before the step.
    pub robots: &'s [Robot],
    /// What takes the nodes after the moves to the target's.
    pub turn: Symmetry,
}

/// Whether the swarm can stand still in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stand {
    /// Some robot must move, or the swarm is parked and one may.
    No,
    Parked,
    /// Unparked, with nothing pending and a frame for each robot in which it stays.
    Stuck(Cause),
}

/// Buffers for [`Stepper::expand`].
#[derive(Default)]
pub(super) struct Stepper {
    /// Whether a step may come without its `robots` and `turn`.
    targets_only: bool,
    /// The robots of the state last expanded, and what each may decide.
    pub before: Vec<Robot>,
    pub choices: Vec<Moves>,
    parked: bool,
    after: Vec<Robot>,
    branch: Vec<Robot>,
    moves: Vec<(usize, Move)>,
    /// Robots by place, each with the moves that it may be left with.
    open: Vec<(usize, Moves)>,
}

impl Stepper {
    pub fn for_targets_only() -> Stepper {
        Stepper { targets_only: true, ..Stepper::default() }
    }

    /// Shows `visit` every step out of `state`, always in the same order.
    #[inline]
    pub fn expand(
        &mut self,
        space: &mut Space<'_>,
        state: u32,
        mut visit: impl FnMut(Step<'_>),
    ) -> Result<Stand, Stop> {
        let configuration = space.unpack(state, &mut self.before);
        space.choices(configuration).clone_into(&mut self.choices);
        self.parked = space.facts(configuration).parked;
        let only = if space.restricted { self.only_mover(space) } else { None };
        if space.scheduler == Scheduler::Async {
            let lane = match self.targets_only {
                true => space.hops.lane(configuration, &self.choices, &self.before),
                false => None,
            };
            for place in only.map_or(0..self.before.len(), |place| place..place + 1) {
                match lane {
                    Some(lane) => self.hop(space, configuration, (lane, place), &mut visit)?,
                    None => self.activate(space, configuration, place, &mut visit)?,
                }
            }
        } else {
            self.rounds(space, only, &mut visit)?;
        }
        let places = || 0..self.before.len();
        Ok(match (places().all(|place| self.may_stay(place)), self.parked) {
            (false, _) => Stand::No,
            _ if self.choices.iter().all(|&choices| choices == Moves::STAY) => {
                if self.parked {
                    Stand::Parked
                } else {
                    Stand::Stuck(Cause::NoMove)
                }
            }
            (true, true) => Stand::No,
            (true, false) => Stand::Stuck(Cause::FairLoop),
        })
    }

    /// Whether the robot at `place`, in the state last expanded, can make a whole cycle in place.
    #[inline]
    pub fn may_stay(&self, place: usize) -> bool {
        self.before[place].pending() == Move::Stay && self.choices[place].contains(Move::Stay)
    }

    /// The first robot that can move, unless all that can are images of each other.
    fn only_mover(&self, space: &Space<'_>) -> Option<usize> {
        let can_move = |&place: &usize| {
            self.before[place].pending() != Move::Stay || self.choices[place] != Moves::STAY
        };
        let mut movers = (0..self.before.len()).filter(can_move);
        let first = movers.next().filter(|_| space.scheduler != Scheduler::Fsync)?;
        let images = &space.board.node(self.before[first].node()).images;
        movers.any(|place| !images.contains(&self.before[place].node())).then_some(first)
    }

    #[inline]
    fn activate(
        &mut self,
        space: &mut Space<'_>,
        configuration: u32,
        place: usize,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        let pending = self.before[place].pending();
        if pending != Move::Stay {
            return self.move_one(space, place, pending, visit);
        }
        for step in self.choices[place].without(Moves::STAY).iter() {
            if space.lazy_looks {
                self.move_one(space, place, step, visit)?;
                continue;
            }
            self.after.clone_from(&self.before);
            self.after[place] = self.after[place].with_pending(step);
            let (state, turn) = space.state(configuration, &mut self.after);
            visit(Step { target: Target::State(state), moves: &[], robots: &self.after, turn });
        }
        Ok(())
    }

    /// As `activate`, by a remembered hop where there is one.
    #[inline]
    fn hop(
        &mut self,
        space: &mut Space<'_>,
        configuration: u32,
        (lane, place): (Lane, usize),
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        if let Some(state) = space.follow_hop(lane, place) {
            let made = [(place, self.before[place].pending())];
            let moves = &made[..usize::from(made[0].1 != Move::Stay)];
            visit(Step {
                target: Target::State(state),
                moves,
                robots: &[],
                turn: Symmetry::Identity,
            });
            return Ok(());
        }
        let mut reached = None;
        self.activate(space, configuration, place, &mut |step: Step<'_>| {
            reached = Some((step.target, step.turn));
            visit(step);
        })?;
        if let Some((Target::State(state), turn)) = reached {
            space.learn_hop((lane, place), &self.choices, (state, turn), &self.after);
        }
        Ok(())
    }

    #[inline]
    fn move_one(
        &mut self,
        space: &mut Space<'_>,
        place: usize,
        step: Move,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        self.moves.clear();
        self.moves.push((place, step));
        self.make_moves(space, visit)
    }

    /// Every way for the robots to act in one round.
    fn rounds(
        &mut self,
        space: &mut Space<'_>,
        only: Option<usize>,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        let idle = space.scheduler == Scheduler::Ssync;
        let active = (self.choices.iter().enumerate())
            .filter(|&(place, &choices)| {
                choices != Moves::STAY && only.is_none_or(|one| one == place)
            })
            .map(|(place, &choices)| {
                (place, if idle { choices.with(Move::Stay) } else { choices })
            });
        let active: Vec<(usize, Moves)> = active.collect();
        for number in 0..combinations(&active)? {
            self.moves.clear();
            self.moves.extend(combination(&active, number).filter(|&(_, step)| step != Move::Stay));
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
        for &(place, step) in &self.moves {
            let node = space.board.next(self.before[place].node(), step)?;
            self.after[place] = Robot::new(node, Move::Stay, place);
        }
        if let Some(target) = self.dead_end(space) {
            visit(Step {
                target,
                moves: &self.moves,
                robots: &self.after,
                turn: Symmetry::Identity,
            });
            return Ok(());
        }
        let (configuration, turn) = space.configuration(&mut self.after)?;
        self.open.clear();
        if space.scheduler == Scheduler::Async && space.lazy_looks {
            self.find_stale_moves(space.choices(configuration), turn);
        }
        if self.open.is_empty() {
            let (state, further) = space.state(configuration, &mut self.after);
            let (target, turn) = (Target::State(state), turn.then(further));
            visit(Step { target, moves: &self.moves, robots: &self.after, turn });
            return Ok(());
        }
        for number in 0..combinations(&self.open)? {
            self.branch.clone_from(&self.after);
            for (place, pending) in combination(&self.open, number) {
                self.branch[place] = self.branch[place].with_pending(pending);
            }
            let (state, further) = space.state(configuration, &mut self.branch);
            let (target, turn) = (Target::State(state), turn.then(further));
            visit(Step { target, moves: &self.moves, robots: &self.branch, turn });
        }
        Ok(())
    }

    /// A robot that could have looked just before the move may now hold a move that it could no
    /// longer decide. A pending move that it could decide again needs no record.
    #[inline]
    fn find_stale_moves(&mut self, choices_now: &[Moves], turn: Symmetry) {
        for (place, (robot, &now)) in self.after.iter_mut().zip(choices_now).enumerate() {
            if robot.pending() != Move::Stay {
                if now.contains(robot.pending()) {
                    *robot = robot.with_pending(Move::Stay);
                }
            } else if robot.place() != self.moves[0].0 {
                let before = self.choices[robot.place()].without(Moves::STAY);
                let stale = before.turned(turn).without(now);
                if stale != Moves::default() {
                    self.open.push((place, stale.with(Move::Stay)));
                }
            }
        }
    }

    /// The failure or the limit that the moves just made run into.
    #[inline]
    fn dead_end(&self, space: &Space<'_>) -> Option<Target> {
        let mut far = false;
        for &(place, _) in &self.moves {
            let number = self.after[place].node();
            let node = space.board.node(number);
            let robots = self.after.iter().filter(|robot| robot.node() == number).count() as u32;
            let cause = match node.capacity {
                0 if node.blocked => Some(Cause::Obstacle),
                0 => (robots > 1).then_some(Cause::SharedNode),
                capacity => (robots > capacity).then_some(Cause::OverCapacity),
            };
            if let Some(cause) = cause {
                return Some(Target::Failure(cause));
            }
            far |= node.far;
        }
        far.then_some(Target::Far)
    }
}

fn combinations(sets: &[(usize, Moves)]) -> Result<usize, Stop> {
    let count =
        sets.iter().fold(1usize, |count, (_, set)| count.saturating_mul(set.count() as usize));
    if count <= MAX_STEPS { Ok(count) } else { Err(Stop::Limit(Limit::Size)) }
}

/// One move from each set: the digits of `number`.
fn combination(sets: &[(usize, Moves)], mut number: usize) -> impl Iterator<Item = (usize, Move)> {
    sets.iter().map(move |&(place, set)| {
        let size = set.count() as usize;
        let step = set.iter().nth(number % size).unwrap_or_default();
        number /= size;
        (place, step)
    })
}
