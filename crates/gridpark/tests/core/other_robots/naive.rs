//! A checker that shares only the snapshots with `verify`: robots have names, nothing is reduced, and
//! fair cycles are found by a fixed point.

use std::collections::HashMap;

use gridpark::instance::Frames;
use gridpark::simulate::Scheduler;
use gridpark::{Algorithm, Instance, Move, Point, Symmetry};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Robot {
    at: Point,
    light: u8,
    next_light: Option<u8>,
    step: Move,
    frame: Option<Symmetry>,
}

/// From, to, and a bit for each robot that acts. [`UNFINISHED`] is one more bit.
type Edge = (usize, usize, u32);
/// The edge changes something, or the task is not done.
const UNFINISHED: u32 = 1 << 31;

pub struct Naive<'a> {
    pub start: &'a Instance,
    pub rule: &'a dyn Algorithm,
    pub scheduler: Scheduler,
    pub is_safe: fn(&Instance, &[Point]) -> bool,
    pub is_done: fn(&Instance, &[Point]) -> bool,
}

pub struct Failures {
    pub is_unsafe: bool,
    pub never_ends: bool,
}

impl Naive<'_> {
    /// The start must be in a room, so that the states are finite.
    pub fn failures(&self) -> Failures {
        let nodes = |robots: &[Robot]| robots.iter().map(|it| it.at).collect::<Vec<Point>>();
        let first = self.start.robots().iter().map(|&at| Robot { at, ..Robot::default() });
        let mut states: Vec<Vec<Robot>> = vec![first.collect()];
        let mut numbers = HashMap::from([(states[0].clone(), 0)]);
        let (mut edges, mut is_unsafe, mut from) = (Vec::new(), false, 0);
        while let Some(robots) = states.get(from).cloned() {
            let is_done = (self.is_done)(self.start, &nodes(&robots));
            for (next, actors) in self.successors(&robots) {
                if !(self.is_safe)(self.start, &nodes(&next)) {
                    is_unsafe = true;
                    continue;
                }
                let to = *numbers.entry(next.clone()).or_insert(states.len());
                states.extend((to == states.len()).then_some(next));
                edges.push((from, to, actors | if is_done && from == to { 0 } else { UNFINISHED }));
            }
            from += 1;
        }
        let bits = (0..self.start.robots().len()).map(|robot| 1 << robot).chain([UNFINISHED]);
        Failures { is_unsafe, never_ends: has_fair_cycle(states.len(), edges, bits.collect()) }
    }

    fn successors(&self, robots: &[Robot]) -> Vec<(Vec<Robot>, u32)> {
        let everyone = (1u32 << robots.len()) - 1;
        let teams = (1..=everyone).filter(|team| match self.scheduler {
            Scheduler::Async => team.count_ones() == 1,
            Scheduler::Fsync => *team == everyone,
            _ => true,
        });
        let options: Vec<_> = robots.iter().map(|&robot| self.options(robots, robot)).collect();
        let mut found = Vec::new();
        for team in teams {
            let mut partial = vec![Vec::new()];
            for (name, robot) in robots.iter().enumerate() {
                let own = if team >> name & 1 == 1 { &options[name][..] } else { &[*robot] };
                let longer = |head: &Vec<Robot>| {
                    own.iter().map(|&it| [&head[..], &[it]].concat()).collect::<Vec<_>>()
                };
                partial = partial.iter().flat_map(longer).collect();
            }
            found.extend(partial.into_iter().map(|next| (next, team)));
        }
        found
    }

    /// What `robot` can be after its next event or, in a round, its whole cycle.
    fn options(&self, robots: &[Robot], robot: Robot) -> Vec<Robot> {
        let show =
            |it: Robot| Robot { light: it.next_light.unwrap_or(it.light), next_light: None, ..it };
        let walk = |it: Robot| Robot { at: it.at.step(it.step), step: Move::Stay, ..it };
        if robot.next_light.is_some() {
            return vec![show(robot)];
        } else if robot.step != Move::Stay {
            return vec![walk(robot)];
        }
        let (nodes, lights): (Vec<_>, Vec<_>) = robots.iter().map(|it| (it.at, it.light)).unzip();
        let (model, mut found) = (self.start.model(), Vec::new());
        for frame in model.axes.frames().members() {
            let seen =
                model.look(self.start.lot(), &nodes, &lights, (robot.at, robot.light), frame);
            let action = self.rule.act(&seen).unwrap();
            let looked = Robot {
                step: frame.inverse().turn(action.step),
                next_light: action.light.filter(|&it| model.colours.is_some() && it != robot.light),
                frame: (model.frames == Frames::Fixed).then_some(frame),
                ..robot
            };
            let next = if self.scheduler == Scheduler::Async { looked } else { walk(show(looked)) };
            if robot.frame.is_none_or(|own| own == frame) && !found.contains(&next) {
                found.push(next);
            }
        }
        found
    }
}

/// Keeps only the edges after which one with each of the `bits` can still come (Emerson and Lei, 1986).
fn has_fair_cycle(states: usize, mut edges: Vec<Edge>, bits: Vec<u32>) -> bool {
    loop {
        let before = edges.len();
        for bit in &bits {
            let mut sources = vec![Vec::new(); states];
            edges.iter().for_each(|&(from, to, _)| sources[to].push(from));
            let mut reaches = vec![false; states];
            let mut open: Vec<usize> =
                edges.iter().filter(|edge| edge.2 & bit != 0).map(|edge| edge.0).collect();
            while let Some(state) = open.pop() {
                if !std::mem::replace(&mut reaches[state], true) {
                    open.extend(&sources[state]);
                }
            }
            edges.retain(|&(_, to, _)| reaches[to]);
        }
        if edges.len() == before {
            return before > 0;
        }
    }
}
