//! The states, stored exactly and once for all robots' names and all the lot's symmetries.
//!
//! A *configuration* is a sorted row of nodes, with the moves that the algorithm allows each robot.
//! A *state* is a configuration's number and a pending move for each place in that row.

use super::board::Board;
use super::options::{Limit, Stop, VerifyOptions};
use super::rows::Rows;
use crate::algorithms::{Algorithm, Oracle};
use crate::geometry::{Group, Move, Point, Rect, Symmetry};
use crate::instance::Lot;
use crate::simulate::Scheduler;

const MAX_ROBOTS: usize = (1 << 13) - 1;
const MOVES_PER_WORD: usize = 10;

/// One robot while a step is worked out: its node, its pending move, and its place before the step.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Robot(u32);

impl Robot {
    #[inline]
    pub fn new(node: u16, pending: Move, place: usize) -> Robot {
        Robot(u32::from(node) << 16 | (pending as u32) << 13 | place as u32)
    }

    #[inline]
    pub fn node(self) -> u16 {
        (self.0 >> 16) as u16
    }

    #[inline]
    pub fn pending(self) -> Move {
        move_from(self.0 >> 13)
    }

    #[inline]
    pub fn place(self) -> usize {
        self.0 as usize & MAX_ROBOTS
    }

    #[inline]
    pub fn with_pending(self, pending: Move) -> Robot {
        Robot(self.0 & !(7 << 13) | (pending as u32) << 13)
    }
}

#[inline]
fn move_from(bits: u32) -> Move {
    use Move::*;
    [Stay, Right, Down, Left, Up, Stay, Stay, Stay][bits as usize & 7]
}

/// A set of moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Moves(u8);

impl Moves {
    pub const STAY: Moves = Moves(1);

    #[inline]
    pub fn contains(self, step: Move) -> bool {
        self.0 >> step as u8 & 1 == 1
    }

    #[inline]
    pub fn with(self, step: Move) -> Moves {
        Moves(self.0 | 1 << step as u8)
    }

    #[inline]
    pub fn without(self, other: Moves) -> Moves {
        Moves(self.0 & !other.0)
    }

    #[inline]
    pub fn turned(self, turn: Symmetry) -> Moves {
        self.iter().fold(Moves(0), |set, step| set.with(turn.turn(step)))
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Move> + Clone {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let step = (left != 0).then(|| move_from(left.trailing_zeros()));
            left &= left.wrapping_sub(1);
            step
        })
    }
}

/// What is known of a configuration besides its nodes.
#[derive(Clone, Copy)]
pub(super) struct Facts {
    /// Its own symmetries.
    pub group: Group,
    pub parked: bool,
}

pub(super) struct Space<'a> {
    pub board: Board,
    oracle: Oracle<'a>,
    pub scheduler: Scheduler,
    /// Whether a pending move is stored only once it is stale.
    pub lazy_looks: bool,
    /// Whether robots whose moves are no images of each other go one at a time.
    pub restricted: bool,
    robots: usize,
    to_park: usize,
    configurations: Rows<u16>,
    facts: Vec<Facts>,
    choices: Vec<Moves>,
    states: Rows<u32>,
    spare: [Vec<Robot>; 2],
    nodes: Vec<u16>,
    words: Vec<u32>,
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
        let words = 1 + robots.div_ceil(MOVES_PER_WORD);
        Space {
            board: Board::new(lot, group, range),
            oracle: Oracle::new(algorithm, lot, compass, options.audit),
            scheduler: options.scheduler,
            lazy_looks: options.partial_order_reduction,
            restricted: false,
            robots,
            to_park: robots.min(lot.slots()),
            configurations: Rows::new(robots),
            facts: Vec::new(),
            choices: Vec::new(),
            states: Rows::new(words),
            spare: Default::default(),
            nodes: Vec::new(),
            words: vec![0; words],
            points: Vec::new(),
        }
    }

    pub fn states(&self) -> usize {
        self.states.len()
    }

    pub fn bytes(&self) -> usize {
        let known = size_of_val(self.facts.as_slice()) + size_of_val(self.choices.as_slice());
        self.configurations.bytes() + known + self.states.bytes()
    }

    pub fn clear(&mut self) {
        self.configurations.clear();
        self.facts.clear();
        self.choices.clear();
        self.states.clear();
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
        let row = self.states.get(state);
        robots.clear();
        robots.extend(self.configurations.get(row[0]).iter().enumerate().map(|(place, &node)| {
            let word = row[1 + place / MOVES_PER_WORD];
            Robot::new(node, move_from(word >> (place % MOVES_PER_WORD * 3)), place)
        }));
        row[0]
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
        let (turn, equal) = self.least_image::<16>(self.board.group, robots);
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
        Ok(self.configurations.add(&self.nodes))
    }

    /// Turns and sorts the `robots` of `configuration` so that their pending moves are least too,
    /// and numbers that state.
    #[inline]
    pub fn state(&mut self, configuration: u32, robots: &mut Vec<Robot>) -> (u32, Symmetry) {
        let any_pending = robots.iter().fold(0, |bits, robot| bits | robot.0) >> 13 & 7 != 0;
        let turn = match any_pending {
            true => self.least_image::<13>(self.facts(configuration).group, robots).0,
            false => Symmetry::Identity,
        };
        self.words[0] = configuration;
        for (word, robots) in self.words[1..].iter_mut().zip(robots.chunks(MOVES_PER_WORD)) {
            *word = robots.iter().rfold(0, |word, robot| word << 3 | robot.0 >> 13 & 7);
        }
        let known = self.states.find(&self.words);
        (known.unwrap_or_else(|| self.states.add(&self.words)), turn)
    }

    /// Replaces `robots` by their least sorted image under `group`, ignoring the low `IGNORED` bits.
    /// Returns the turn, and a bit for each other turn that does as well.
    #[inline]
    fn least_image<const IGNORED: u32>(
        &mut self,
        group: Group,
        robots: &mut Vec<Robot>,
    ) -> (Symmetry, u8) {
        if !robots.is_sorted() {
            robots.sort_unstable();
        }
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
            if IGNORED == 16
                && !original.iter().take_while(|r| r.node() <= source).any(|r| r.node() == source)
            {
                continue;
            }
            image.clear();
            image.extend(original.iter().map(|robot| {
                let node = board.node(robot.node()).images[turn as usize];
                Robot::new(node, turn.turn(robot.pending()), robot.place())
            }));
            image.sort_unstable();
            let key = |robot: &Robot| robot.0 >> IGNORED;
            match image.iter().map(key).cmp(robots.iter().map(key)) {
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
