//! A checker that shares only the snapshots with `verify`: robots have names, nothing is reduced, and
//! fair cycles are found by a fixed point.

use std::collections::HashMap;

use gridpark::simulate::Scheduler;
use gridpark::{Algorithm, Instance, Point};

use super::named::Robot;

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
        let mut states = vec![Robot::all_of(self.start)];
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
        let mut found = Vec::new();
        for frame in robot.frames(self.start) {
            let next = robot.after_event(self.start, self.rule, robots, frame);
            found.push(if self.scheduler == Scheduler::Async { next } else { next.lit().moved() });
        }
        found.sort_unstable();
        found.dedup();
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
