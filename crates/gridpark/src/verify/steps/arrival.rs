//! Where the swarm arrives when some robots act at once.

use super::activations::Activation;
use super::combinations::for_each_combination;
use crate::geometry::{Move, Symmetry};
use crate::simulate::Cause;
use crate::verify::limits::Halt;
use crate::verify::reductions::ChoicesAroundMove;
use crate::verify::search::{Fate, Target};
use crate::verify::space::{Board, ConfigurationId, Robot, Space};

/// One step of a swarm. A Look that changes nothing is none.
pub(in crate::verify) struct SwarmStep<'s> {
    pub target: Target<Cause>,
    pub activations: &'s [Activation],
    /// The robots in the target's order.
    pub robots: &'s [Robot],
    /// What takes the nodes after the moves to the target's.
    pub turn: Symmetry,
}

impl SwarmStep<'_> {
    #[inline]
    pub fn moves(&self) -> u32 {
        self.activations.iter().filter(|it| it.step != Move::Stay).count() as u32
    }

    /// In lockstep, the robots that change nothing act too.
    pub fn fates(&self, in_lockstep: bool) -> Vec<Fate> {
        let mut fates = vec![Fate { rank_after: 0, acts: in_lockstep }; self.robots.len()];
        (0..).zip(self.robots).for_each(|(now, robot)| fates[robot.rank_before()].rank_after = now);
        self.activations.iter().for_each(|it| fates[it.rank()].acts = true);
        fates
    }
}

/// Buffers for [`Arrival::follow`].
#[derive(Default)]
pub(super) struct Arrival {
    after: Vec<Robot>,
    stale: Vec<(usize, Move)>,
    branch: Vec<Robot>,
}

impl Arrival {
    /// Shows `visit` where the `activations` lead from the robots `before`, who stand in `from`. That
    /// is several states if the move may leave other robots with stale moves.
    #[inline]
    pub fn follow(
        &mut self,
        space: &mut Space<'_>,
        from: ConfigurationId,
        before: &[Robot],
        activations: &[Activation],
        visit: &mut impl FnMut(SwarmStep<'_>),
    ) -> Result<(), Halt> {
        let Arrival { after, stale, branch } = self;
        before.clone_into(after);
        for &Activation { robot, step, .. } in activations {
            let rank = robot.rank_before();
            after[rank] = Robot::new(space.board.next(robot.node(), step)?, robot.pending(), rank);
        }
        if space.board.drifts {
            space.board.follow(after)?;
        }
        if let Some(target) = dead_end(&space.board, after, activations) {
            visit(SwarmStep { target, activations, robots: after, turn: Symmetry::Identity });
            return Ok(());
        }
        let (configuration, turn) = space.configuration(after)?;
        stale.clear();
        if space.skips_looks() {
            let [before, now] = [from, configuration].map(|it| space.configurations.choices(it));
            ChoicesAroundMove { mover: activations[0].rank(), before, after: now, turn }
                .find_stale_moves(after, stale);
        }
        let mut arrive = |robots: &mut Vec<Robot>| {
            let (state, further) = space.state(configuration, robots);
            let target = Target::State(state);
            visit(SwarmStep { target, activations, robots, turn: turn.then(further) });
            Ok(())
        };
        if stale.is_empty() {
            return arrive(after);
        }
        let offers: Vec<_> = stale.chunk_by(|a, b| a.0 == b.0).map(|own| (own, true)).collect();
        for_each_combination(&offers, |pending| {
            branch.clone_from(after);
            pending.iter().for_each(|&(rank, step)| branch[rank] = branch[rank].with_pending(step));
            arrive(branch)
        })
    }
}

/// The failure or the limit that the robots run into, who have just made these moves.
#[inline]
fn dead_end(board: &Board, robots: &[Robot], made: &[Activation]) -> Option<Target<Cause>> {
    let mut far = false;
    for mover in made.iter().filter(|it| it.step != Move::Stay) {
        let entered = &board[robots[mover.rank()].node()];
        let count = robots.iter().filter(|it| board[it.node()].at == entered.at).count();
        if let Some(cause) = entered.capacity.fault(count) {
            return Some(Target::Fault(cause));
        }
        far |= entered.far;
    }
    far.then_some(Target::Far)
}
