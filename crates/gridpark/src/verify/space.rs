//! The state space, built as it is searched.
//!
//! A state is stored whole, and once for all the robots' names and all the lot's symmetries. The
//! algorithm is asked once about each configuration.

use super::board::Board;
use super::canonical::{Canonical, own_symmetries};
use super::configurations::{Configurations, Facts};
use super::limits::{Limit, Stop};
use super::moves::Moves;
use super::numbers::{ConfigurationId, NodeId, StateId};
use super::options::VerifyOptions;
use super::parking::Task;
use super::robot::{MAX_ROBOTS, Robot};
use super::states::States;
use crate::algorithms::{Algorithm, Oracle};
use crate::budget::{Overrun, checkpoint};
use crate::geometry::{Group, Move, Point, Rect, Symmetry};
use crate::instance::Lot;
use crate::simulate::Scheduler;

/// What the starts of one search have in common.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub algorithm: &'a dyn Algorithm,
    pub lot: &'a Lot,
    pub compass: bool,
    pub robots: usize,
    /// Holds the lot and the starts.
    pub extent: Rect,
}

pub(super) struct Space<'a> {
    pub board: Board,
    pub task: Task,
    pub configurations: Configurations,
    pub states: States,
    pub scheduler: Scheduler,
    /// Whether a Look is a step of its own. See `stale` for how the search does without.
    pub looks_are_steps: bool,
    /// Whether the scheduler is that of `restriction`.
    pub restricted: bool,
    robots: usize,
    max_bytes: usize,
    oracle: Oracle<'a>,
    canonical: Canonical,
    /// Buffers for one configuration.
    nodes: Vec<NodeId>,
    points: Vec<Point>,
    choices: Vec<Moves>,
}

impl<'a> Space<'a> {
    pub fn new(setting: Setting<'a>, options: &VerifyOptions) -> Space<'a> {
        let Setting { algorithm, lot, compass, robots, extent } = setting;
        let group =
            if compass || !options.symmetry_reduction { Group::TRIVIAL } else { lot.group() };
        let range = extent.grown(options.limits.distance.min(1 << 20) as i32);
        Space {
            board: Board::new(lot, group, range),
            task: Task::new(lot, robots),
            configurations: Configurations::new(robots),
            states: States::new(robots),
            scheduler: options.scheduler,
            looks_are_steps: options.scheduler == Scheduler::Async
                && !options.partial_order_reduction,
            restricted: false,
            robots,
            max_bytes: options.limits.bytes,
            oracle: Oracle::new(algorithm, lot, compass, options.audits(algorithm)),
            canonical: Canonical::default(),
            nodes: Vec::new(),
            points: Vec::new(),
            choices: Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        self.configurations.bytes() + self.states.bytes()
    }

    /// Fails if the space and `besides` more bytes are past the limit.
    pub fn check_memory(&self, besides: usize) -> Result<(), Stop> {
        if self.bytes() + besides > self.max_bytes {
            Err(Stop::Limit(Limit::Memory))
        } else {
            Ok(())
        }
    }

    /// Forgets every configuration and state.
    pub fn clear(&mut self) {
        self.configurations = Configurations::new(self.robots);
        self.states = States::new(self.robots);
    }

    /// To be called with what `Budget::spend` returned for work on this space.
    pub fn after<T>(&mut self, spent: Result<Result<T, Stop>, Overrun>) -> Result<T, Stop> {
        spent.unwrap_or_else(|overrun| {
            self.oracle.forget();
            Err(Stop::Limit(Limit::of(overrun)?))
        })
    }

    /// The state with idle robots on `start`, those robots in its order, and the turn to it.
    pub fn start(&mut self, start: &[Point]) -> Result<(StateId, Vec<Robot>, Symmetry), Stop> {
        if start.len() > MAX_ROBOTS {
            return Err(Stop::Limit(Limit::Size));
        }
        let mut robots = Vec::with_capacity(start.len());
        for (index, &at) in start.iter().enumerate() {
            robots.push(Robot::new(self.board.number(at)?, Move::Stay, index));
        }
        self.oracle.expect_start();
        let (configuration, turn) = self.configuration(&mut robots)?;
        Ok((self.states.calm(configuration), robots, turn))
    }

    /// Puts a state's robots in `robots`, and returns its configuration.
    #[inline]
    pub fn unpack(&self, state: StateId, robots: &mut Vec<Robot>) -> ConfigurationId {
        let (configuration, pending) = self.states.get(state);
        let nodes = self.configurations.nodes(configuration).iter().enumerate();
        let pending = |rank: usize| pending.map_or(Move::Stay, |pending| pending[rank]);
        robots.clear();
        robots.extend(nodes.map(|(rank, &node)| Robot::new(node, pending(rank), rank)));
        configuration
    }

    /// Turns and sorts `robots` so that their nodes are least, and numbers that configuration.
    #[inline]
    pub fn configuration(
        &mut self,
        robots: &mut Vec<Robot>,
    ) -> Result<(ConfigurationId, Symmetry), Stop> {
        let turn = self.canonical.least_image(&self.board, self.board.group, robots, Robot::node);
        self.nodes.clear();
        self.nodes.extend(robots.iter().map(|robot| robot.node()));
        match self.configurations.find(&self.nodes) {
            Some(known) => Ok((known, turn)),
            None => Ok((self.add_configuration(robots)?, turn)),
        }
    }

    /// Asks the algorithm about `robots`, who stand on `self.nodes`.
    fn add_configuration(&mut self, robots: &[Robot]) -> Result<ConfigurationId, Stop> {
        checkpoint();
        self.check_memory(0)?;
        self.points.clear();
        self.points.extend(self.nodes.iter().map(|&node| self.board[node].at));
        self.oracle.reset(&self.points);
        self.choices.clear();
        for pile in self.points.chunk_by(Point::eq) {
            let choices = Moves::of(self.oracle.decide_in_every_frame(pile[0])?);
            self.choices.extend(pile.iter().map(|_| choices));
        }
        let facts = Facts {
            group: own_symmetries(&self.board, robots),
            done: self.task.is_done(&self.board, &self.nodes),
        };
        Ok(self.configurations.add(&self.nodes, facts, &self.choices))
    }

    /// Turns and sorts the `robots` of `configuration` so that their pending moves are least too,
    /// and numbers that state.
    #[inline]
    pub fn state(
        &mut self,
        configuration: ConfigurationId,
        robots: &mut Vec<Robot>,
    ) -> (StateId, Symmetry) {
        if robots.iter().all(|robot| robot.is_idle()) {
            return (self.states.calm(configuration), Symmetry::Identity);
        }
        let group = self.configurations.facts(configuration).group;
        let turn = self.canonical.least_image(&self.board, group, robots, Robot::nameless);
        (self.states.with_pending(configuration, robots), turn)
    }
}
