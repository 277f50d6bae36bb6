//! The states, stored exactly and once for all robots' names and all the lot's symmetries.
//!
//! A *configuration* is a sorted row of nodes, with the moves that the algorithm allows each robot.
//! A *state* is a configuration's number and a pending move for each place in that row.

use super::board::Board;
use super::hops::{Hops, Landing, Lane};
use super::options::{Limit, Stop, VerifyOptions};
use super::robot::{MAX_ROBOTS, Moves, Robot};
use super::rows::Rows;
use super::states::States;
use crate::algorithms::{Algorithm, Oracle};
use crate::geometry::{Group, Move, Point, Rect, Symmetry};
use crate::instance::Lot;
use crate::simulate::Scheduler;

/// What is known of a configuration besides its nodes.
#[derive(Clone, Copy)]
pub(super) struct Facts {
    /// Its own symmetries.
    pub group: Group,
    pub parked: bool,
}

pub(super) struct Space<'a> {
    pub board: Board,
    pub oracle: Oracle<'a>,
    pub scheduler: Scheduler,
    /// Whether a Look is no step of its own, so that only a stale move is stored as pending.
    pub lazy_looks: bool,
    /// Whether robots whose moves are no images of each other go one at a time.
    pub restricted: bool,
    robots: usize,
    to_park: usize,
    configurations: Rows<u16>,
    facts: Vec<Facts>,
    choices: Vec<Moves>,
    pub states: States,
    pub hops: Hops,
    spare: [Vec<Robot>; 2],
    nodes: Vec<u16>,
    points: Vec<Point>,
}

impl<'a> Space<'a> {
    /// An empty space for `robots` robots that start within `extent`.
    pub fn new(
        algorithm: &'a dyn Algorithm,
        lot: &Lot,
        compass: bool,
        robots: usize,
        extent: Rect,
        options: &VerifyOptions,
    ) -> Space<'a> {
        let group =
            if compass || !options.symmetry_reduction { Group::TRIVIAL } else { lot.group() };
        let range = extent.grown(options.limits.distance.min(1 << 20) as i32);
        let looks_are_steps =
            options.scheduler == Scheduler::Async && !options.partial_order_reduction;
        Space {
            board: Board::new(lot, group, range),
            oracle: Oracle::new(algorithm, lot, compass, options.audit),
            scheduler: options.scheduler,
            lazy_looks: !looks_are_steps,
            restricted: false,
            robots,
            to_park: robots.min(lot.slots()),
            configurations: Rows::new(robots),
            facts: Vec::new(),
            choices: Vec::new(),
            states: States::new(robots, looks_are_steps),
            hops: Hops::default(),
            spare: Default::default(),
            nodes: Vec::new(),
            points: Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        let known = size_of_val(self.facts.as_slice()) + size_of_val(self.choices.as_slice());
        self.configurations.bytes() + known + self.states.bytes() + self.hops.bytes()
    }

    pub fn clear(&mut self) {
        self.configurations.clear();
        self.facts.clear();
        self.choices.clear();
        self.states.clear();
        self.hops = Hops::default();
    }

    /// The state with idle robots on `start`, those robots in its order, and the turn to it.
    pub fn start(&mut self, start: &[Point]) -> Result<(u32, Vec<Robot>, Symmetry), Stop> {
        if start.len() > MAX_ROBOTS {
            return Err(Stop::Limit(Limit::Size));
        }
        let robot = |(place, &at): (usize, &Point)| {
            Ok(Robot::new(self.board.number(at)?, Move::Stay, place))
        };
        let mut robots =
            start.iter().enumerate().map(robot).collect::<Result<Vec<Robot>, Stop>>()?;
        let (configuration, turn) = self.configuration(&mut robots)?;
        let (state, further) = self.state(configuration, &mut robots);
        Ok((state, robots, turn.then(further)))
    }

    /// Puts a state's robots in `robots`, and returns its configuration.
    #[inline]
    pub fn unpack(&self, state: u32, robots: &mut Vec<Robot>) -> u32 {
        let (configuration, pending) = self.states.get(state);
        let nodes = self.configurations.get(configuration).iter().enumerate();
        robots.clear();
        robots.extend(nodes.map(|(place, &node)| Robot::new(node, pending(place), place)));
        configuration
    }

    #[inline]
    pub fn facts(&self, configuration: u32) -> Facts {
        self.facts[configuration as usize]
    }

    /// What each robot may decide, over all frames.
    #[inline]
    pub fn choices(&self, configuration: u32) -> &[Moves] {
        &self.choices[configuration as usize * self.robots..][..self.robots]
    }

    /// Turns and sorts `robots` so that their nodes are least, and numbers that configuration.
    #[inline]
    pub fn configuration(&mut self, robots: &mut Vec<Robot>) -> Result<(u32, Symmetry), Stop> {
        let (turn, equal) = self.least_image(self.board.group, robots, |robot| robot.node().into());
        self.nodes.clear();
        self.nodes.extend(robots.iter().map(|robot| robot.node()));
        match self.configurations.find(&self.nodes) {
            Some(known) => Ok((known, turn)),
            None => {
                let group =
                    self.board.group.keeping(|member| equal >> turn.then(member) as u8 & 1 == 1);
                Ok((self.add_configuration(group)?, turn))
            }
        }
    }

    fn add_configuration(&mut self, group: Group) -> Result<u32, Stop> {
        // An overrun may have left some choices of the configuration before.
        self.choices.truncate(self.facts.len() * self.robots);
        self.points.clear();
        self.points.extend(self.nodes.iter().map(|&node| self.board.node(node).at));
        self.oracle.reset(&self.points);
        let mut parked = 0;
        for pile in self.nodes.chunk_by(u16::eq) {
            let node = self.board.node(pile[0]);
            let steps = self.oracle.decide_in_every_frame(node.at)?;
            let choices = steps.into_iter().fold(Moves::default(), Moves::with);
            self.choices.extend(pile.iter().map(|_| choices));
            parked += pile.len().min(node.capacity as usize);
        }
        self.facts.push(Facts { group, parked: parked == self.to_park });
        let configuration = self.configurations.add(&self.nodes);
        let choices = &self.choices[configuration as usize * self.robots..];
        self.states.add_configuration(choices);
        if !self.lazy_looks {
            let mut pairs = self.nodes.windows(2).zip(choices);
            let apart = pairs.all(|(pair, &choices)| pair[0] != pair[1] || choices == Moves::STAY);
            self.hops.add_configuration(choices, apart && group.is_trivial());
        }
        Ok(configuration)
    }

    /// The state that activating `place` leads to, if that hop is known.
    #[inline]
    pub fn follow_hop(&mut self, lane: Lane, place: usize) -> Option<u32> {
        let (state, configuration) = self.hops.follow(lane, place)?;
        if !self.states.is_met(state) {
            let choices = &self.choices[configuration as usize * self.robots..][..self.robots];
            self.states.meet_in_plain_block(state, configuration, choices);
        }
        Some(state)
    }

    /// Tells `hops` that activating `place` led to `state`, whose `robots` were turned by `turn`.
    pub fn learn_hop(
        &mut self,
        (lane, place): (Lane, usize),
        before: &[Moves],
        (state, turn): (u32, Symmetry),
        robots: &[Robot],
    ) {
        let configuration = self.states.get(state).0;
        let choices = &self.choices[configuration as usize * self.robots..][..self.robots];
        self.hops.learn(
            lane,
            place,
            before,
            Landing { state, configuration, choices, robots, turn },
        );
    }

    /// Turns and sorts the `robots` of `configuration` so that their pending moves are least too,
    /// and numbers that state.
    #[inline]
    pub fn state(&mut self, configuration: u32, robots: &mut Vec<Robot>) -> (u32, Symmetry) {
        let group = self.facts(configuration).group;
        let turn = self.least_image(group, robots, Robot::nameless).0;
        let choices = &self.choices[configuration as usize * self.robots..][..self.robots];
        (self.states.number(configuration, choices, robots), turn)
    }

    /// Replaces `robots` by their sorted image under `group` whose `key`s are least. Returns the
    /// turn, and a bit for each other turn that does as well.
    #[inline]
    fn least_image(
        &mut self,
        group: Group,
        robots: &mut Vec<Robot>,
        key: impl Fn(Robot) -> u32 + Copy,
    ) -> (Symmetry, u8) {
        sort(robots);
        if group.is_trivial() {
            return (Symmetry::Identity, 0);
        }
        let (mut best, mut equal) = (Symmetry::Identity, 0);
        let Space { board, spare: [original, image], .. } = self;
        original.clone_from(robots);
        // Orbits are numbered in blocks, so the least node is always in the first robot's orbit,
        // and only turns that bring a robot to the least image of it can win.
        let first = &board.node(original[0].node()).images;
        let least = group.members().map(|turn| first[turn as usize]).min().unwrap_or(0);
        for turn in group.members().skip(1) {
            let source = board.node(least).images[turn.inverse() as usize];
            if original
                .iter()
                .find(|robot| robot.node() >= source)
                .is_none_or(|robot| robot.node() > source)
            {
                continue;
            }
            image.clear();
            image.extend(original.iter().map(|robot| {
                let node = board.node(robot.node()).images[turn as usize];
                Robot::new(node, turn.turn(robot.pending()), robot.place())
            }));
            image.sort_unstable();
            match image.iter().copied().map(key).cmp(robots.iter().copied().map(key)) {
                std::cmp::Ordering::Less => {
                    std::mem::swap(robots, image);
                    (best, equal) = (turn, 0);
                }
                std::cmp::Ordering::Equal => equal |= 1 << turn as u8,
                std::cmp::Ordering::Greater => {}
            }
        }
        (best, equal)
    }
}

/// Insertion sort, because a step leaves the robots almost in order.
#[inline]
fn sort(robots: &mut [Robot]) {
    for mut at in 1..robots.len() {
        while at > 0 && robots[at - 1] > robots[at] {
            robots.swap(at - 1, at);
            at -= 1;
        }
    }
}
