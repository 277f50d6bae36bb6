//! Each robot's way, and whom it must wait for.
//!
//! A node has one berth, or as many as its capacity. A robot waits until the last holder of the
//! berth that it takes has reached its next waypoint. So no node is ever overfull, whatever the
//! speeds. Nobody waits for ever, since every wait is for a move that came earlier in the run.

use std::collections::VecDeque;
use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::Floor;
use crate::{InputError, Instance, Point};

/// One node on one robot's way. The fields are the columns of the CSV.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Waypoint {
    /// The robot's index.
    pub robot: usize,
    /// How many moves it has made when it is here.
    pub step: usize,
    /// The cell's centre in metres, or without a floor the node.
    pub x: f64,
    /// As `x`.
    pub y: f64,
    /// The node.
    pub node_x: i32,
    /// As `node_x`.
    pub node_y: i32,
    /// How many visits to this node come before this one.
    pub order: usize,
    /// The robot may set off for this node once that robot has reached `after_step`.
    pub after_robot: Option<usize>,
    /// See `after_robot`.
    pub after_step: Option<usize>,
}

#[derive(Default)]
struct Visits {
    count: usize,
    /// For each berth that has been left, the robot and the step that it went on to.
    freed: VecDeque<(usize, usize)>,
    /// Robots that enter in the very round in which another leaves.
    waiting: Vec<usize>,
}

struct Ways<'a> {
    instance: &'a Instance,
    floor: Option<&'a Floor>,
    ways: Vec<Vec<Waypoint>>,
    nodes: FxHashMap<Point, Visits>,
    is_waiting: Vec<bool>,
}

/// The ways of a run that parked, robot by robot. `moves` has each move's robot and the node that
/// it enters, in the order of the run. A `floor` must be the one that `instance` was read on.
pub fn waypoints(
    instance: &Instance,
    moves: &[(usize, Point)],
    floor: Option<&Floor>,
) -> Result<Vec<Waypoint>, InputError> {
    floor.map_or(Ok(()), |floor| floor.check_is_under(instance.lot()))?;
    let robots = instance.robots().len();
    let (ways, is_waiting) = (vec![Vec::new(); robots], vec![false; robots]);
    let mut ways = Ways { instance, floor, ways, nodes: FxHashMap::default(), is_waiting };
    let stuck = || {
        InputError::new("these moves have no safe order: robots meet, or move in a ring at once")
    };
    let starts = instance.robots().iter().copied().enumerate();
    for (robot, node) in starts.chain(moves.iter().copied()) {
        if ways.is_waiting.get(robot) != Some(&false) {
            return Err(stuck());
        }
        let mut next = Some((robot, node));
        while let Some((robot, node)) = next {
            next = ways.enter(robot, node);
        }
    }
    if ways.is_waiting.contains(&true) { Err(stuck()) } else { Ok(ways.ways.concat()) }
}

impl Ways<'_> {
    /// Returns the move that was waiting for this one.
    fn enter(&mut self, robot: usize, node: Point) -> Option<(usize, Point)> {
        let visits = self.nodes.entry(node).or_default();
        let is_unused = visits.count < self.instance.lot().capacity(node).max(1) as usize;
        let after = if is_unused { None } else { visits.freed.pop_front() };
        self.is_waiting[robot] = !is_unused && after.is_none();
        if self.is_waiting[robot] {
            visits.waiting.push(robot);
            return None;
        }
        let way = &mut self.ways[robot];
        let (step, left) = (way.len(), way.last().map(|last| Point::new(last.node_x, last.node_y)));
        let [x, y] = self.floor.map_or([node.x, node.y].map(f64::from), |floor| floor.centre(node));
        let ((node_x, node_y), order) = ((node.x, node.y), visits.count);
        let (after_robot, after_step) = after.filter(|&(other, _)| other != robot).unzip();
        way.push(Waypoint { robot, step, x, y, node_x, node_y, order, after_robot, after_step });
        visits.count += 1;
        let behind = self.nodes.get_mut(&left?)?;
        behind.freed.push_back((robot, step));
        behind.waiting.pop().zip(left)
    }
}

pub(super) const COLUMNS: &str = "robot,step,x,y,node_x,node_y,order,after_robot,after_step";

impl Waypoint {
    pub(super) fn write_cells(&self, out: &mut dyn Write) -> io::Result<()> {
        let Waypoint { robot, step, x, y, node_x, node_y, order, after_robot, after_step } = self;
        write!(out, "{robot},{step},{x},{y},{node_x},{node_y},{order},")?;
        match after_robot.zip(*after_step) {
            Some((robot, step)) => write!(out, "{robot},{step}"),
            None => write!(out, ","),
        }
    }
}

/// Writes a table with a row for each waypoint. [`Roster::write_waypoints`] adds names and docks.
///
/// [`Roster::write_waypoints`]: super::Roster::write_waypoints
pub fn write_waypoints(waypoints: &[Waypoint], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{COLUMNS}")?;
    waypoints.iter().try_for_each(|it| it.write_cells(out).and_then(|()| writeln!(out)))
}
