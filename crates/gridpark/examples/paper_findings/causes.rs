//! Which gap in the paper a counterexample shows. Each cause needs its own evidence in the trace.

use gridpark::algorithms::{Explanation, Oracle, Paper};
use gridpark::analysis::Class;
use gridpark::geometry::Group;
use gridpark::simulate::{Event, Outcome, Scheduler, Trace};
use gridpark::{Error, Lot, Move, Point, Symmetry};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    GuardMatched,
    ImagesMeet,
    FramesChoose,
    SlowPartner,
    StaleMove,
    Runaway,
    WalledIn,
    TargetFlips,
    Other,
}

impl Cause {
    pub fn name(self) -> &'static str {
        match self {
            Cause::GuardMatched => "guard-matched",
            Cause::ImagesMeet => "images-meet",
            Cause::FramesChoose => "frames-choose",
            Cause::SlowPartner => "slow-partner",
            Cause::StaleMove => "stale-move",
            Cause::Runaway => "runaway",
            Cause::WalledIn => "walled-in",
            Cause::TargetFlips => "target-flips",
            Cause::Other => "other",
        }
    }

    /// The first thing to go wrong in `trace`, whose scheduler is the mildest that the start fails
    /// under. So the cause must use what that scheduler adds.
    pub fn of(trace: &Trace) -> Result<Cause, Error> {
        let Some(&Event::End { outcome, .. }) = trace.events.last() else {
            return Ok(Cause::Other);
        };
        let (lot, stages) = (trace.header.instance.lot(), stages(trace)?);
        let found = match trace.header.scheduler {
            _ if outcome == Outcome::Limit => walks_away(trace, &stages).then_some(Cause::Runaway),
            Scheduler::Fsync => {
                let on_the_way = stages.windows(2).find_map(|pair| in_a_round(&pair[0], &pair[1]));
                on_the_way.or_else(|| at_the_end(lot, &stages, outcome))
            }
            Scheduler::Ssync => stages.iter().any(Stage::has_sleeper).then_some(Cause::SlowPartner),
            _ => stages.iter().any(Stage::has_overtaken_move).then_some(Cause::StaleMove),
        };
        Ok(found.unwrap_or(Cause::Other))
    }
}

/// Whether a robot Looks at a configuration of class I33, whose rules come from reading R15.
pub fn rests_on_r15(trace: &Trace) -> Result<bool, Error> {
    let lot = trace.header.instance.lot();
    Ok(stages(trace)?.iter().any(|stage| {
        stage.decided.iter().any(Option::is_some) && Class::of(lot, &stage.robots) == Class::I33
    }))
}

/// A configuration, and the Looks that robots took in it.
struct Stage {
    robots: Vec<Point>,
    group: Group,
    why: Explanation,
    /// What each robot would decide, in each frame.
    choices: Vec<[Move; 8]>,
    /// The move that each robot brought along from an earlier stage.
    held: Vec<Move>,
    decided: Vec<Option<Move>>,
    is_after_mark: bool,
}

/// A stage ends with a round or, under ASYNC, with a move.
fn stages(trace: &Trace) -> Result<Vec<Stage>, Error> {
    let lot = trace.header.instance.lot();
    let mut oracle = Oracle::new(&Paper, lot, false, false);
    let mut robots = trace.header.instance.robots().to_vec();
    let (mut held, mut is_after_mark) = (vec![Move::Stay; robots.len()], false);
    let ends_stage = |event: &Event| match trace.header.scheduler {
        Scheduler::Async => matches!(event, Event::Move { .. }),
        _ => matches!(event, Event::Round),
    };
    let mut stages = Vec::new();
    for events in trace.events.split_inclusive(ends_stage).chain([&[][..]]) {
        is_after_mark |= events.iter().any(|event| matches!(event, Event::Mark));
        oracle.reset(&robots);
        let choices = robots.iter().map(|&at| oracle.decide_in_every_frame(at));
        let mut stage = Stage {
            choices: choices.collect::<Result<_, _>>()?,
            why: oracle.explain(robots[0], Symmetry::Identity)?.unwrap_or_default(),
            group: lot.group_with(&robots),
            decided: vec![None; robots.len()],
            held: held.clone(),
            robots: robots.clone(),
            is_after_mark,
        };
        for event in events {
            match *event {
                Event::Look { robot, step, .. } => {
                    (stage.decided[robot], held[robot]) = (Some(step), step);
                }
                Event::Move { robot, to, .. } => (robots[robot], held[robot]) = (to, Move::Stay),
                _ => {}
            }
        }
        stages.push(stage);
    }
    Ok(stages)
}

impl Stage {
    fn movers(&self) -> impl Iterator<Item = (usize, Move)> {
        let decided = self.decided.iter().enumerate();
        decided.filter_map(|(robot, step)| Some((robot, step.filter(|&it| it != Move::Stay)?)))
    }

    fn holds(&self, condition: &str) -> bool {
        self.why.conditions.iter().any(|held| held == condition)
    }

    /// Some robots move, while another that would move is not activated.
    fn has_sleeper(&self) -> bool {
        let sleeps = |(choices, decided): (&[Move; 8], &Option<Move>)| {
            decided.is_none() && !choices.contains(&Move::Stay)
        };
        self.movers().next().is_some() && self.choices.iter().zip(&self.decided).any(sleeps)
    }

    /// A robot decides to move, while another holds a move that it would no longer decide.
    fn has_overtaken_move(&self) -> bool {
        let is_stale =
            |(held, choices): (&Move, &[Move; 8])| *held != Move::Stay && !choices.contains(held);
        self.movers().next().is_some() && self.held.iter().zip(&self.choices).any(is_stale)
    }
}

fn in_a_round(before: &Stage, after: &Stage) -> Option<Cause> {
    let had_choice = |(robot, step)| before.choices[robot] != [step; 8];
    let turns = |stage: &Stage| stage.group.members().filter(|it| !it.is_mirror()).count();
    if before.holds("C1") && before.holds("C3") && !after.group.is_trivial() {
        Some(Cause::GuardMatched)
    } else if before.movers().any(had_choice) && turns(after) < turns(before) {
        // SB gives up a rotation on purpose.
        before.why.rule.starts_with("CR").then_some(Cause::FramesChoose)
    } else {
        None
    }
}

fn at_the_end(lot: &Lot, stages: &[Stage], outcome: Outcome) -> Option<Cause> {
    match outcome {
        Outcome::Collision | Outcome::Overflow => {
            let last = stages.iter().rfind(|stage| stage.movers().next().is_some())?;
            images_meet(lot, last).then_some(Cause::ImagesMeet)
        }
        Outcome::Deadlock => {
            let missing = stages.last()?.why.missing.as_ref()?;
            missing.contains("free path").then_some(Cause::WalledIn)
        }
        Outcome::Livelock => {
            let in_loop = &stages[stages.iter().position(|stage| stage.is_after_mark)?..];
            let flips = in_loop.iter().any(|stage| stage.why.targets != in_loop[0].why.targets);
            flips.then_some(Cause::TargetFlips)
        }
        _ => None,
    }
}

/// A robot and one of its images step onto one node that has no room for both.
fn images_meet(lot: &Lot, stage: &Stage) -> bool {
    let moves: Vec<(Point, Point)> = (stage.movers())
        .map(|(robot, step)| (stage.robots[robot], stage.robots[robot].step(step)))
        .collect();
    moves.iter().any(|&(from, to)| {
        let is_image =
            |node: Point| stage.group.members().any(|it| lot.centre().image(it, from) == node);
        let entering = moves.iter().filter(|&&(other, end)| end == to && is_image(other)).count();
        let standing = stage.robots.iter().filter(|&&robot| robot == to).count();
        entering > 1 && entering + standing > lot.capacity(to).max(1) as usize
    })
}

fn walks_away(trace: &Trace, stages: &[Stage]) -> bool {
    let near = trace.header.instance.extent().grown(super::search::DISTANCE - 1);
    stages.iter().flat_map(|stage| &stage.robots).any(|&robot| !near.contains(robot))
}
