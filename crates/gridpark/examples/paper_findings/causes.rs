//! Which gap in the paper a counterexample shows.

use gridpark::algorithms::{Explanation, Oracle, Paper};
use gridpark::simulate::{Event, Outcome, Scheduler, Trace};
use gridpark::{Error, Point, Symmetry};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    NoClass,
    GuardOnMirror,
    GuardMatched,
    ImagesMeet,
    FramesChoose,
    SlowPartner,
    StaleMove,
    Runaway,
    WalledIn,
    TargetFlips,
}

impl Cause {
    pub fn name(self) -> &'static str {
        match self {
            Cause::NoClass => "no-class",
            Cause::GuardOnMirror => "guard-on-mirror",
            Cause::GuardMatched => "guard-matched",
            Cause::ImagesMeet => "images-meet",
            Cause::FramesChoose => "frames-choose",
            Cause::SlowPartner => "slow-partner",
            Cause::StaleMove => "stale-move",
            Cause::Runaway => "runaway",
            Cause::WalledIn => "walled-in",
            Cause::TargetFlips => "target-flips",
        }
    }

    /// The first thing to go wrong in `trace`, whose scheduler is the mildest that the start fails
    /// under.
    pub fn of(trace: &Trace) -> Result<Cause, Error> {
        let ends_in = |wanted: Outcome| matches!(trace.events.last(), Some(Event::End { outcome, .. }) if *outcome == wanted);
        match trace.header.scheduler {
            _ if ends_in(Outcome::Limit) => return Ok(Cause::Runaway),
            Scheduler::Fsync => {}
            Scheduler::Ssync => return Ok(Cause::SlowPartner),
            _ => return Ok(Cause::StaleMove),
        }
        let lot = trace.header.instance.lot();
        let mut oracle = Oracle::new(&Paper, lot, false, false);
        let (mut placed_guard, mut missing) = (None, None);
        for robots in rounds(trace) {
            oracle.reset(&robots);
            let why = oracle.explain(robots[0], Symmetry::Identity)?.unwrap_or_default();
            let group = lot.group_with(&robots);
            let is_on_mirror = |node: Point| group.has_on_wall(lot.centre().centred(node));
            match placed_guard {
                Some(guard) if is_on_mirror(guard) => return Ok(Cause::GuardOnMirror),
                Some(_) if !group.is_trivial() => return Ok(Cause::GuardMatched),
                _ => placed_guard = why.guards.first().copied().filter(|_| is_placed(&why)),
            }
            for &robot in robots.iter().filter(|_| why.rule.starts_with("CR")) {
                let steps = oracle.decide_in_every_frame(robot)?;
                if steps.iter().any(|&step| step != steps[0]) {
                    return Ok(Cause::FramesChoose);
                }
            }
            missing = why.missing;
        }
        Ok(match missing {
            _ if ends_in(Outcome::Livelock) => Cause::TargetFlips,
            Some(rule) if rule.contains("Table 4") => Cause::NoClass,
            Some(rule) if rule.contains("free path") => Cause::WalledIn,
            _ => Cause::ImagesMeet,
        })
    }
}

fn is_placed(why: &Explanation) -> bool {
    ["C1", "C3"].iter().all(|&name| why.conditions.contains(&name.into()))
}

/// Where the robots stand at the start, after each round, and at the end.
fn rounds(trace: &Trace) -> Vec<Vec<Point>> {
    let mut robots = trace.header.instance.robots().to_vec();
    let mut rounds = vec![robots.clone()];
    for event in &trace.events {
        match *event {
            Event::Move { robot, to, .. } => robots[robot] = to,
            Event::Round | Event::End { .. } => rounds.push(robots.clone()),
            _ => {}
        }
    }
    rounds
}
