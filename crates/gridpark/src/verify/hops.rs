//! Remembering steps between blocks of states, when Looks are steps.
//!
//! In a *plain* configuration no robot has two moves to choose from or an equal beside it, so a
//! state's number is its block's plus a weight for each pending move. A step that leaves the others'
//! choices alone is then the same sum from every state of the block, and is worked out only once.

use super::robot::{Moves, Robot};
use super::states::MAX_BLOCK;
use crate::geometry::{Move, Symmetry};

/// With fewer robots that can move, a block is too small to repay the memory.
const MIN_MOVERS: u32 = 4;
const NOT_PLAIN: u32 = u32::MAX;
const UNKNOWN: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Hops {
    /// For each configuration, where its hops begin: a Look and a move for each place.
    firsts: Vec<u32>,
    /// For each hop, the target of the state with nothing else pending, that target's configuration,
    /// and a weight for each place.
    sums: Vec<u32>,
}

/// The hops out of one state.
#[derive(Clone, Copy)]
pub(super) struct Lane {
    first: usize,
    robots: usize,
    /// A bit for each place with a pending move.
    pending: u32,
}

impl Lane {
    #[inline]
    fn hop(self, place: usize) -> usize {
        self.first + (2 * place + (self.pending >> place & 1) as usize) * (self.robots + 2)
    }

    #[inline]
    fn weigh(self, weights: &[u32]) -> u32 {
        let (mut left, mut sum) = (self.pending, 0);
        while left != 0 {
            sum += weights[left.trailing_zeros() as usize];
            left &= left - 1;
        }
        sum
    }
}

impl Hops {
    pub fn bytes(&self) -> usize {
        4 * (self.firsts.len() + self.sums.len())
    }

    /// Registers the next configuration. `distinct` says that no two of its movers can be swapped.
    pub fn add_configuration(&mut self, choices: &[Moves], distinct: bool) {
        let counts = || choices.iter().map(|choices| choices.without(Moves::STAY).count());
        let plain = distinct
            && choices.len() <= 32
            && self.sums.len() < 1 << 30
            && counts().all(|count| count <= 1)
            && (MIN_MOVERS..=MAX_BLOCK.ilog2()).contains(&counts().sum());
        self.firsts.push(if plain { self.sums.len() as u32 } else { NOT_PLAIN });
        if plain {
            self.sums.resize(self.sums.len() + 2 * choices.len() * (choices.len() + 2), UNKNOWN);
        }
    }

    /// The lane of a state whose configuration is plain and whose pending moves are all fresh.
    #[inline]
    pub fn lane(&self, configuration: u32, choices: &[Moves], robots: &[Robot]) -> Option<Lane> {
        let first =
            *self.firsts.get(configuration as usize).filter(|&&first| first != NOT_PLAIN)?;
        let (mut pending, mut fresh) = (0, true);
        for (place, (choices, robot)) in choices.iter().zip(robots).enumerate() {
            pending |= u32::from(robot.pending() != Move::Stay) << place;
            fresh &= choices.with(Move::Stay).contains(robot.pending());
        }
        fresh.then_some(Lane { first: first as usize, robots: robots.len(), pending })
    }

    /// The state and configuration that activating the robot at `place` leads to, if that hop is known.
    #[inline]
    pub fn follow(&self, lane: Lane, place: usize) -> Option<(u32, u32)> {
        let sum = &self.sums[lane.hop(place)..];
        (sum[0] != UNKNOWN).then(|| (sum[0] + lane.weigh(&sum[2..]), sum[1]))
    }

    /// Remembers a step that was worked out in full, if it is the same from the whole block.
    pub fn learn(&mut self, lane: Lane, place: usize, before: &[Moves], step: Landing<'_>) {
        let steps_of = |choices: Moves| choices.without(Moves::STAY);
        let landed = || step.robots.iter().zip(step.choices);
        let undisturbed = |(robot, &now): (&Robot, &Moves)| {
            robot.place() == place
                || steps_of(before[robot.place()]).turned(step.turn) == steps_of(now)
        };
        if self.firsts[step.configuration as usize] == NOT_PLAIN || !landed().all(undisturbed) {
            return;
        }
        let sum = &mut self.sums[lane.hop(place)..][..lane.robots + 2];
        let mut weight = 1;
        for (robot, &now) in landed().rev() {
            sum[2 + robot.place()] = if robot.place() == place { 0 } else { weight };
            weight <<= steps_of(now).count();
        }
        (sum[0], sum[1]) = (step.state - lane.weigh(&sum[2..]), step.configuration);
    }
}

/// Where a step led.
pub(super) struct Landing<'s> {
    pub state: u32,
    pub configuration: u32,
    pub choices: &'s [Moves],
    pub robots: &'s [Robot],
    pub turn: Symmetry,
}
