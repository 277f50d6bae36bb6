//! The steps out of a state: the graph of a swarm's executions, as the search sees it.
//!
//! `activations` lists what each robot can do. The scheduler picks one of those under ASYNC, and one
//! for each of several robots in a round. `arrival` works out where that leads.

mod activations;
mod arrival;
mod combinations;

pub(super) use arrival::SwarmStep;

use super::VerifyOptions;
use super::limits::Halt;
use super::numbers::StateId;
use super::reductions::only_mover;
use super::search::{Rest, StateGraph, Step};
use super::space::{ConfigurationId, Robot, Setting, Space};
use crate::geometry::Point;
use crate::simulate::{Cause, Scheduler};
use crate::tasks::Standing;
use activations::Activation;
use arrival::Arrival;
use combinations::for_each_combination;

pub(super) struct Executions<'a> {
    pub space: Space<'a>,
    /// Whether the scheduler is that of `restriction`.
    restricted: bool,
    /// Of the state last listed: its robots, what they can do, and who may also do nothing.
    robots: Vec<Robot>,
    activations: Vec<Activation>,
    may_idle: Vec<bool>,
    arrival: Arrival,
}

impl<'a> Executions<'a> {
    pub fn new(setting: Setting<'a>, options: &VerifyOptions) -> Executions<'a> {
        let (restricted, robots, activations, may_idle, arrival) = Default::default();
        let space = Space::new(setting, options);
        Executions { space, restricted, robots, activations, may_idle, arrival }
    }

    /// FSYNC has no choice to restrict, and robots with a persistent state are always searched whole.
    pub fn restricted(setting: Setting<'a>, options: &VerifyOptions) -> Executions<'a> {
        let restricted =
            options.scheduler != Scheduler::Fsync && !setting.model.has_persistent_state();
        Executions { restricted, ..Executions::new(setting, options) }
    }

    /// [`StateGraph::steps`], with all that a counterexample needs to know of each.
    pub fn expand(
        &mut self,
        state: StateId,
        mut visit: impl FnMut(SwarmStep<'_>),
    ) -> Result<Rest<Cause>, Halt> {
        let configuration = self.list_activations(state)?;
        if self.space.is_unsafe(configuration) {
            return Ok(Rest::Stuck(Cause::Unsafe));
        }
        let rest = self.rest(configuration);
        let Executions { space, robots, activations, may_idle, arrival, .. } = self;
        if self.restricted
            && let Some(rank) = only_mover(&space.board, activations.iter().map(|it| it.robot))
        {
            activations.retain(|it| it.rank() == rank);
        }
        let scheduler = space.scheduler;
        let mut take =
            |step: &[Activation]| arrival.follow(space, configuration, robots, step, &mut visit);
        if scheduler == Scheduler::Async {
            activations.chunks(1).try_for_each(take)?;
        } else {
            let each_robots = activations.chunk_by(|a, b| a.rank() == b.rank());
            let may_sit_out = |rank: usize| scheduler == Scheduler::Ssync || may_idle[rank];
            let offers: Vec<_> = each_robots.map(|own| (own, may_sit_out(own[0].rank()))).collect();
            for_each_combination(&offers, |it| if it.is_empty() { Ok(()) } else { take(it) })?;
        }
        Ok(rest)
    }

    fn list_activations(&mut self, state: StateId) -> Result<ConfigurationId, Halt> {
        let Executions { space, robots, activations, may_idle, .. } = self;
        let configuration = space.unpack(state, robots);
        activations.clear();
        may_idle.clear();
        for &robot in robots.iter() {
            may_idle.push(activations::list(space, configuration, robot, activations)?);
        }
        Ok(configuration)
    }

    fn rest(&self, configuration: ConfigurationId) -> Rest<Cause> {
        if self.may_idle.contains(&false) {
            Rest::Never
        } else if self.space.configurations.facts(configuration).standing == Standing::Done {
            Rest::Done
        } else if self.activations.is_empty() {
            Rest::Stuck(Cause::NoMove)
        } else {
            Rest::Stalls(Cause::FairLoop)
        }
    }
}

impl StateGraph for Executions<'_> {
    type Start = [Point];
    type Fault = Cause;

    fn start(&mut self, start: &[Point]) -> Result<StateId, Halt> {
        Ok(self.space.start(start)?.0)
    }

    fn steps(
        &mut self,
        state: StateId,
        mut visit: impl FnMut(Step<'_, Cause>),
    ) -> Result<Rest<Cause>, Halt> {
        let in_lockstep = self.space.scheduler == Scheduler::Fsync;
        self.expand(state, |step| {
            let fates = &|| step.fates(in_lockstep);
            visit(Step { target: step.target, moves: step.moves(), fates });
        })
    }

    /// Under FSYNC no robot looks alone.
    fn idlers(&mut self, state: StateId) -> Result<Vec<bool>, Halt> {
        self.list_activations(state)?;
        Ok(self.may_idle.iter().map(|&it| it && self.space.scheduler != Scheduler::Fsync).collect())
    }

    /// Every task ends at rest.
    fn cycle_fault(&self, _: StateId) -> Option<Cause> {
        Some(Cause::FairLoop)
    }

    fn state_count(&self) -> usize {
        self.space.states.count()
    }

    fn check_memory(&self, besides: usize) -> Result<(), Halt> {
        self.space.check_memory(besides)
    }

    fn recover(&mut self) {
        self.space.recover();
    }
}
