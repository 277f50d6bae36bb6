//! Straight runs of edges, and the arcs that they add up to.

use super::plan::{Arc, Plan};
use super::solver::network::checkpoint_at;
use crate::geometry::{Move, Point};

/// A straight run of edges. Only its ends can be parking nodes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub from: Point,
    pub step: Move,
    pub length: i32,
}

impl Run {
    /// Stands for a spare robot or slot.
    pub fn stay(from: Point) -> Run {
        Run { from, step: Move::Stay, length: 1 }
    }

    /// One arc for each of its edges.
    pub fn arcs(self, flow: u32) -> impl Iterator<Item = Arc> {
        let Run { from, step, length } = self;
        let tails = (0..length).map(move |edges| after(from, step, edges));
        tails.map(move |from| Arc { from, step, to: from.step(step), flow })
    }
}

fn after(from: Point, step: Move, edges: i32) -> Point {
    let Point { x, y } = step.offset();
    from + Point::new(x * edges, y * edges)
}

/// Where a run begins or ends: so many `steps` from the `origin` of its row or column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct RunEnd {
    step: Move,
    origin: Point,
    steps: i32,
    runs: i32,
    flow: i32,
}

/// Each arc of `runs` once, with the sum of their flows. Thousands may share a way, so they are
/// added up before they are cut into arcs.
pub(super) fn merged(runs: impl Iterator<Item = (Run, u32)>) -> Vec<Arc> {
    let mut changes = Vec::new();
    for (Run { from, step, length }, flow) in runs.filter(|(run, _)| run.length > 0) {
        let steps = from.x * step.offset().x + from.y * step.offset().y;
        let (origin, flow) = (after(from, step, -steps), flow as i32);
        changes.push(RunEnd { step, origin, steps, runs: 1, flow });
        changes.push(RunEnd { step, origin, steps: steps + length, runs: -1, flow: -flow });
    }
    changes.sort_unstable();
    let (mut under_way, mut flow, mut pieces) = (0, 0, Vec::new());
    for (change, next) in changes.iter().zip(changes.iter().skip(1)) {
        (under_way, flow) = (under_way + change.runs, flow + change.flow);
        if under_way > 0 && next.steps > change.steps {
            let RunEnd { step, origin, steps, .. } = *change;
            let run = Run { from: after(origin, step, steps), step, length: next.steps - steps };
            pieces.push((run, flow as u32));
        }
    }
    let count = pieces.iter().map(|(run, _)| run.length as usize).sum();
    Plan::reserve(count);
    let mut arcs = Vec::with_capacity(count);
    for (number, (run, flow)) in (0..).zip(pieces) {
        checkpoint_at(number);
        arcs.extend(run.arcs(flow));
    }
    arcs
}
