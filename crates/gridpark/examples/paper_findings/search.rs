//! Two searches of ASYNC executions that `verify` does not make. It stops without a trace where
//! robots walk away, and it lets a robot's frame change between Looks, which the paper does not.

use std::collections::{HashSet, VecDeque};

use gridpark::algorithms::{Oracle, Paper};
use gridpark::simulate::{Execution, Header, Scheduler, Trace};
use gridpark::{Error, Instance, Move, Point, Symmetry};

/// How far past the start's rectangle a robot has walked away.
pub const DISTANCE: i32 = 6;

/// A robot, with the frame of its Look, or with none where it moves.
type Action = (usize, Option<Symmetry>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Robot {
    at: Point,
    pending: Move,
    /// Which of `Symmetry::ALL` its next Look may use.
    frames: [bool; 8],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Frames {
    Fixed,
    Changing,
}

#[derive(PartialEq)]
enum Ending {
    Crowded,
    Stuck,
    Away,
}

/// A shortest execution in which a robot walks away, if there is one.
pub fn runaway(start: &Instance, frames: Frames) -> Result<Option<Trace>, Error> {
    let actions = shortest(start, frames, |ending| ending == Ending::Away)?;
    actions.map(|actions| play(start, &actions)).transpose()
}

/// Whether robots that each keep one frame can collide, overflow, get stuck or walk away.
/// It does not look for a livelock.
pub fn fails_in_fixed_frames(start: &Instance) -> Result<bool, Error> {
    Ok(shortest(start, Frames::Fixed, |_| true)?.is_some())
}

fn shortest(
    start: &Instance,
    frames: Frames,
    is_wanted: fn(Ending) -> bool,
) -> Result<Option<Vec<Action>>, Error> {
    let mut oracle = Oracle::new(&Paper, start.lot(), false, false);
    let idle = |&at| Robot { at, pending: Move::Stay, frames: [true; 8] };
    let first: Vec<Robot> = start.robots().iter().map(idle).collect();
    let (mut queue, mut seen) = (VecDeque::from([(first, Vec::new())]), HashSet::new());
    while let Some((state, actions)) = queue.pop_front() {
        let nodes: Vec<Point> = state.iter().map(|robot| robot.at).collect();
        oracle.reset(&nodes);
        let mut steps = Vec::new();
        for (index, &robot) in state.iter().enumerate() {
            let own = steps_of(robot, oracle.decide_in_every_frame(robot.at)?, frames);
            steps.extend(own.into_iter().map(|(frame, next)| (index, frame, next)));
        }
        if let Some(ending) = ending(start, &nodes, steps.is_empty()) {
            if is_wanted(ending) {
                return Ok(Some(actions));
            }
            continue;
        }
        for (index, frame, robot) in steps {
            let mut next = state.clone();
            next[index] = robot;
            if seen.insert(next.clone()) {
                queue.push_back((next, [&actions[..], &[(index, frame)]].concat()));
            }
        }
    }
    Ok(None)
}

/// Its pending move, or else each Look that decides one. A Look reveals no more of a fixed frame
/// than that it gives this move.
fn steps_of(robot: Robot, choices: [Move; 8], frames: Frames) -> Vec<(Option<Symmetry>, Robot)> {
    if robot.pending != Move::Stay {
        let moved = Robot { at: robot.at.step(robot.pending), pending: Move::Stay, ..robot };
        return vec![(None, moved)];
    }
    let look = |index: usize| {
        let pending = choices[index];
        let frames = std::array::from_fn(|other| {
            robot.frames[other] && (frames == Frames::Changing || choices[other] == pending)
        });
        (Some(Symmetry::ALL[index]), Robot { pending, frames, ..robot })
    };
    (0..8).filter(|&index| robot.frames[index] && choices[index] != Move::Stay).map(look).collect()
}

fn ending(start: &Instance, nodes: &[Point], is_at_rest: bool) -> Option<Ending> {
    let (lot, near) = (start.lot(), start.extent().grown(DISTANCE - 1));
    let count = |node: Point| nodes.iter().filter(|&&other| other == node).count() as u32;
    if nodes.iter().any(|&node| count(node) > lot.capacity(node).max(1)) {
        Some(Ending::Crowded)
    } else if nodes.iter().any(|&node| !near.contains(node)) {
        Some(Ending::Away)
    } else {
        (is_at_rest && nodes.iter().any(|&node| lot.capacity(node) == 0)).then_some(Ending::Stuck)
    }
}

fn play(start: &Instance, actions: &[Action]) -> Result<Trace, Error> {
    let mut execution = Execution::new(start, &Paper, Scheduler::Async, true);
    let mut trace = Trace::new(Header::new(start, &Paper, Scheduler::Async));
    for &(robot, frame) in actions {
        trace.events.push(match frame {
            Some(frame) => execution.look(robot, frame)?,
            None => execution.advance(robot)?,
        });
    }
    trace.events.push(execution.end()?);
    Ok(trace)
}
