//! An execution in which robots walk away from the lot. `verify` stops there without a trace.

use std::collections::{HashSet, VecDeque};

use gridpark::algorithms::{Oracle, Paper};
use gridpark::simulate::{Execution, Header, Scheduler, Trace};
use gridpark::{Error, Instance, Move, Point, Symmetry};

/// How far past the start's rectangle the trace follows them.
const DISTANCE: i32 = 6;

/// A robot, with the frame of its Look, or with none where it moves.
type Action = (usize, Option<Symmetry>);

/// A shortest ASYNC execution that takes a robot that far, if there is one.
pub fn trace(start: &Instance) -> Result<Option<Trace>, Error> {
    let near = start.extent().grown(DISTANCE - 1);
    let mut oracle = Oracle::new(&Paper, start.lot(), false, false);
    let first: Vec<(Point, Move)> = start.robots().iter().map(|&at| (at, Move::Stay)).collect();
    let (mut queue, mut seen) = (VecDeque::from([(first, Vec::new())]), HashSet::new());
    while let Some((state, actions)) = queue.pop_front() {
        let nodes: Vec<Point> = state.iter().map(|&(at, _)| at).collect();
        if !nodes.iter().all(|&node| near.contains(node)) {
            return play(start, &actions).map(Some);
        }
        oracle.reset(&nodes);
        for (robot, &(at, pending)) in state.iter().enumerate() {
            for frame in Symmetry::ALL {
                let mut next = state.clone();
                next[robot] = match pending {
                    Move::Stay => (at, oracle.decide(at, frame)?),
                    step => (at.step(step), Move::Stay),
                };
                if seen.insert(next.clone()) {
                    let action = (robot, (pending == Move::Stay).then_some(frame));
                    queue.push_back((next, [&actions[..], &[action]].concat()));
                }
            }
        }
    }
    Ok(None)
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
