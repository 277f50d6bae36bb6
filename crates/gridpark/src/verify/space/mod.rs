//! The state space, built as it is searched.
//!
//! A state is stored whole, and once for all the robots' names and all the lot's symmetries. The
//! algorithm is asked once about each configuration.

mod board;
mod capacity;
mod configurations;
mod moves;
mod persistent;
mod robot;
mod rows;
mod states;

pub(super) use board::{Board, NodeId};
pub(super) use configurations::ConfigurationId;
pub(super) use moves::Moves;
pub(super) use persistent::{FrameSet, PersistentState};
pub(super) use robot::Robot;

use smallvec::SmallVec;

use capacity::Capacity;
use configurations::{Configurations, Facts};
use robot::MAX_ROBOTS;
use states::States;

use super::limits::{Halt, Limit};
use super::numbers::{Number, StateId};
use super::options::VerifyOptions;
use super::reductions::{Canonical, Invariance, own_symmetries};
use crate::algorithms::{Action, Algorithm, Oracle};
use crate::budget::checkpoint;
use crate::geometry::{Move, Point, Rect, Symmetry};
use crate::instance::{Instance, Lot, Model};
use crate::simulate::Scheduler;
use crate::tasks::{AnyTask, Standing};

/// What the starts of one search have in common.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub algorithm: &'a dyn Algorithm,
    pub lot: &'a Lot,
    pub model: Model,
    pub task: &'a AnyTask,
    pub robots: usize,
    /// The first colour of each robot. A missing one is 0.
    pub lights: &'a [u8],
    /// Holds the lot and the starts.
    pub extent: Rect,
    /// Whether a verdict is to hold for every shifted and turned lot too, as in a census.
    pub stands_for_images: bool,
}

impl<'a> Setting<'a> {
    pub fn of(instance: &'a Instance, algorithm: &'a dyn Algorithm) -> Setting<'a> {
        Setting {
            algorithm,
            lot: instance.lot(),
            model: instance.model(),
            task: instance.task(),
            robots: instance.robots().len(),
            lights: instance.lights(),
            extent: instance.extent(),
            stands_for_images: false,
        }
    }
}

pub(super) struct Space<'a> {
    pub board: Board,
    pub configurations: Configurations,
    pub states: States,
    pub scheduler: Scheduler,
    /// Whether the reduction of `stale` is in use.
    skips_looks: bool,
    setting: Setting<'a>,
    /// For a task of the user's own.
    invariance: Option<Invariance>,
    max_bytes: usize,
    oracle: Oracle<'a>,
    canonical: Canonical,
    /// Buffers for one configuration.
    nodes: Vec<NodeId>,
    points: Vec<Point>,
    sorted: Vec<Point>,
    choices: Vec<Moves>,
}

impl<'a> Space<'a> {
    pub fn new(setting: Setting<'a>, options: &VerifyOptions) -> Space<'a> {
        let Setting { algorithm, lot, model, task, robots, .. } = setting;
        let board = Board::new(&setting, options.symmetry_reduction, options.limits.distance);
        let invariance = task.is_own().then(|| match setting.stands_for_images {
            true => Invariance::new(model.axes.frames(), true),
            false => Invariance::new(board.group, board.drifts),
        });
        let mut oracle = Oracle::of(algorithm, lot, model, task, options.audits(algorithm));
        if !model.is_plain() {
            // Many configurations then look alike to a robot.
            oracle.remember_answers();
        }
        Space {
            board,
            configurations: Configurations::new(robots),
            states: States::new(robots),
            scheduler: options.scheduler,
            skips_looks: options.scheduler == Scheduler::Async
                && options.partial_order_reduction
                && !model.has_persistent_state(),
            setting,
            invariance,
            max_bytes: options.limits.bytes,
            oracle,
            canonical: Canonical::default(),
            nodes: Vec::new(),
            points: Vec::new(),
            sorted: Vec::new(),
            choices: Vec::new(),
        }
    }

    pub fn model(&self) -> Model {
        self.setting.model
    }

    /// Whether this is ASYNC with a Look only ever just before a move. See `stale`.
    pub fn skips_looks(&self) -> bool {
        self.skips_looks
    }

    /// Whether a Look, a change of colour and a move are each a step.
    pub fn splits_cycles(&self) -> bool {
        self.scheduler == Scheduler::Async && !self.skips_looks
    }

    pub fn bytes(&self) -> usize {
        self.configurations.bytes() + self.states.bytes()
    }

    /// Fails if the space and `besides` more bytes are past the limit.
    pub fn check_memory(&self, besides: usize) -> Result<(), Halt> {
        if self.bytes() + besides > self.max_bytes {
            Err(Halt::Limit(Limit::Memory))
        } else {
            Ok(())
        }
    }

    /// Forgets every configuration and state.
    pub fn clear(&mut self) {
        self.configurations = Configurations::new(self.setting.robots);
        self.states = States::new(self.setting.robots);
    }

    /// To be called when a question to the algorithm was cut short.
    pub fn recover(&mut self) {
        self.oracle.forget();
    }

    /// The state with idle robots on `start`, those robots in its order, and the turn to it.
    pub fn start(&mut self, start: &[Point]) -> Result<(StateId, Vec<Robot>, Symmetry), Halt> {
        if start.len() > MAX_ROBOTS {
            return Err(Halt::Limit(Limit::Size));
        }
        let (lights, frames) = (self.setting.lights, self.model().axes.frames().into());
        let light_of = |robot: usize| lights.get(robot).copied().unwrap_or(0);
        let persistent_of =
            |robot| PersistentState { light: light_of(robot), pending_light: None, frames };
        let mut robots = self.board.place(start, persistent_of)?;
        self.oracle.expect_start();
        let (configuration, turn) = self.configuration(&mut robots)?;
        Ok((self.states.calm(configuration), robots, turn))
    }

    /// Whether the robots break the task's own condition of safety there.
    #[inline]
    pub fn is_unsafe(&self, configuration: ConfigurationId) -> bool {
        !self.setting.task.is_parking()
            && self.configurations.facts(configuration).standing == Standing::Unsafe
    }

    /// Each configuration from number `first` on, with what the task made of it.
    pub fn standings(&self, first: usize) -> impl Iterator<Item = (Vec<Point>, Standing)> {
        (first..self.configurations.count()).map(ConfigurationId::at).map(|it| {
            let nodes = self.configurations.nodes(it).iter().map(|&node| self.board.point(node));
            (nodes.collect(), self.configurations.facts(it).standing)
        })
    }

    /// What an idle `robot` of `configuration` may decide, each with the frames in which it does. Those
    /// are told apart only for robots with a persistent state.
    #[inline]
    pub fn decisions(
        &self,
        configuration: ConfigurationId,
        robot: Robot,
    ) -> SmallVec<[(Action, FrameSet); 5]> {
        let (rank, frames) = (robot.rank_before(), self.board[robot.node()].persistent.frames);
        if self.model().has_persistent_state() {
            return frames.split(&self.configurations.actions(configuration)[rank]).collect();
        }
        let choices = self.configurations.choices(configuration)[rank];
        choices.iter().map(|step| (step.into(), frames)).collect()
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
    ) -> Result<(ConfigurationId, Symmetry), Halt> {
        let turn = self.canonical.least_image(&self.board, self.board.group, robots, Robot::node);
        self.nodes.clear();
        self.nodes.extend(robots.iter().map(|robot| robot.node()));
        match self.configurations.find(&self.nodes) {
            Some(known) => Ok((known, turn)),
            None => Ok((self.add_configuration(robots)?, turn)),
        }
    }

    /// Asks the algorithm about `robots`, who stand on `self.nodes`.
    fn add_configuration(&mut self, robots: &[Robot]) -> Result<ConfigurationId, Halt> {
        checkpoint();
        self.check_memory(0)?;
        self.points.clear();
        self.points.extend(self.nodes.iter().map(|&node| self.board.point(node)));
        let facts = Facts { group: own_symmetries(&self.board, robots), standing: self.judge()? };
        self.choices.clear();
        let mut actions = Vec::new();
        match (self.model().has_persistent_state(), facts.standing) {
            (false, Standing::Unsafe) => self.choices.resize(robots.len(), Moves::STAY),
            (true, Standing::Unsafe) => actions.resize(robots.len(), [Action::STAY; 8]),
            (false, _) => self.ask_for_choices()?,
            (true, _) => actions = self.ask_for_actions()?,
        }
        Ok(self.configurations.add(&self.nodes, facts, &self.choices, &actions))
    }

    fn judge(&mut self) -> Result<Standing, Halt> {
        let Setting { lot, task, .. } = self.setting;
        self.sorted.clone_from(&self.points);
        let standing = task.judge(lot, &mut self.sorted);
        if let Some(invariance) = &mut self.invariance {
            invariance.check(task, lot, &self.sorted, standing)?;
        }
        Ok(standing)
    }

    fn ask_for_choices(&mut self) -> Result<(), Halt> {
        self.oracle.reset(&self.points);
        for pile in self.points.chunk_by(Point::eq) {
            let choices = Moves::of(self.oracle.decide_in_every_frame(pile[0])?);
            self.choices.extend(pile.iter().map(|_| choices));
        }
        Ok(())
    }

    fn ask_for_actions(&mut self) -> Result<Vec<[Action; 8]>, Halt> {
        let lights: Vec<u8> =
            self.nodes.iter().map(|&node| self.board[node].persistent.light).collect();
        self.oracle.reset(&self.points);
        self.oracle.set_lights(&lights);
        let robots = self.points.iter().copied().zip(lights);
        robots.map(|robot| Ok(self.oracle.act_in_every_frame(robot)?)).collect()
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
