//! Turning a trace's events into each robot's history.

use std::io::BufRead;

use gridpark::algorithms::Explanation;
use gridpark::geometry::Rect;
use gridpark::simulate::{self, Event, Failure, Header, Monitor, Outcome, Scheduler, TraceReader};
use gridpark::{Error, InputError, Move, Point};

use super::narration::counted;
use super::sight::seen_by;
use super::track::{Cause, Look, Place, Track};
use super::{Finding, Post, Recording};

/// Reasons repeat, mostly among neighbours in time. This many are searched for an equal one.
const RECENT_REASONS: usize = 16;

pub(super) fn read(trace: impl BufRead) -> Result<Recording, Error> {
    let mut lines = TraceReader::new(trace)?;
    let header = lines.header();
    let mut reader = Reader {
        recording: Recording {
            algorithm: header.algorithm.clone(),
            setting: setting(header),
            ..Recording::of(&header.instance)?
        },
        monitor: Monitor::new(&header.instance, header.scheduler),
        half_round: None,
        guard_nodes: Vec::new(),
        mark: None,
    };
    while let Some(event) = lines.next_event()? {
        reader.follow(event).map_err(|error| error.at_line(lines.line()))?;
    }
    Ok(reader.recording)
}

fn setting(header: &Header) -> String {
    let scheduler = header.scheduler.to_string().to_uppercase();
    let seed = header.seed.map(|seed| format!(", seed {seed}")).unwrap_or_default();
    format!("{}, {scheduler}{seed}", header.algorithm)
}

/// Room for a longer range would make the robots too small.
const LONGEST_FRAMED_RANGE: u32 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum HalfRound {
    Looks,
    Moves,
}

struct Reader {
    recording: Recording,
    monitor: Monitor,
    half_round: Option<HalfRound>,
    /// Where the last explanation put the guards.
    guard_nodes: Vec<Point>,
    mark: Option<usize>,
}

impl Reader {
    fn follow(&mut self, event: Event) -> Result<(), InputError> {
        self.monitor.apply(&event)?;
        match event {
            Event::Look { robot, frame, step: decided, light, why, .. } => {
                // A figure shows the sight of the first robot that looks in a round.
                if self.half_round != Some(HalfRound::Looks) {
                    self.include_sight(robot);
                }
                let step = self.step_for(Some(HalfRound::Looks));
                let reason = why.map(|why| self.note_reason(*why));
                let look = Look {
                    step,
                    frame,
                    decided,
                    reason,
                    light,
                    seen: seen_by(robot, &self.monitor),
                };
                self.recording.tracks[robot].looks.push(look);
                self.include(robot);
            }
            Event::Light { robot, light, .. } => {
                let step = self.step_for(Some(HalfRound::Moves));
                self.recording.tracks[robot].lights.push((step, light));
            }
            Event::Move { robot, to, .. } => self.place(robot, to, Cause::Move),
            Event::Push { robot, to, .. } => self.place(robot, to, Cause::Push),
            Event::Add { at, .. } => {
                let lights = Vec::from_iter(self.monitor.model().colours.map(|_| (0, 0)));
                self.recording.tracks.push(Track { lights, ..Track::default() });
                self.place(self.recording.tracks.len() - 1, at, Cause::Added);
            }
            Event::Remove { robot, .. } => {
                let at = self.recording.tracks[robot].node(self.recording.steps);
                self.place(robot, at.unwrap_or_default(), Cause::Removed);
            }
            Event::Close { at, .. } => {
                let step = self.step_for(None);
                self.recording.closings.push((step, at));
            }
            Event::Round => self.half_round = None,
            Event::Mark => self.mark = Some(self.recording.steps),
            Event::End { outcome, failure, .. } => return self.end(outcome, failure.as_deref()),
            _ => return Err(InputError::new("this kind of event cannot be drawn")),
        }
        Ok(())
    }

    /// The step of the next event, which may share it with its half of a synchronous round.
    fn step_for(&mut self, half_round: Option<HalfRound>) -> usize {
        let half_round = half_round.filter(|_| self.monitor.scheduler() != Scheduler::Async);
        if half_round.is_none() || half_round != self.half_round {
            self.recording.steps += 1;
        }
        self.half_round = half_round;
        self.recording.steps
    }

    fn place(&mut self, robot: usize, at: Point, cause: Cause) {
        let step = self.step_for((cause == Cause::Move).then_some(HalfRound::Moves));
        self.recording.tracks[robot].places.push(Place { step, at, cause });
        self.include(robot);
    }

    /// Widens the picture to hold a robot and the end of its pending move.
    fn include(&mut self, robot: usize) {
        if let Some(at) = self.monitor.position(robot) {
            let ahead = at.step(self.monitor.pending(robot).unwrap_or(Move::Stay));
            self.recording.extent = self.recording.extent.including(at).including(ahead);
        }
    }

    /// Widens the picture to hold all that a robot of short sight sees, up to the walls.
    fn include_sight(&mut self, robot: usize) {
        let range = self.monitor.model().range.filter(|&range| range <= LONGEST_FRAMED_RANGE);
        let Some((at, range)) = self.monitor.position(robot).zip(range) else { return };
        let sight = Rect::at(at).grown(range as i32);
        let room = self.monitor.lot().bounds().unwrap_or(sight);
        let within = |Point { x, y }| {
            Point::new(x.clamp(room.min.x, room.max.x), y.clamp(room.min.y, room.max.y))
        };
        let corners = [sight.min, sight.max].map(within);
        self.recording.extent = corners.into_iter().fold(self.recording.extent, Rect::including);
    }

    fn note_reason(&mut self, mut why: Explanation) -> usize {
        let guard_nodes = std::mem::take(&mut why.guards);
        let post = if why.rule == "anchored" { Post::Anchor } else { Post::Guard };
        let was = self.recording.guards.last().map_or(post, |&(.., was)| was);
        if guard_nodes != self.guard_nodes || post != was {
            let is_guard = |&robot: &usize| {
                self.monitor.position(robot).is_some_and(|at| guard_nodes.contains(&at))
            };
            let guards = self.monitor.indices().filter(is_guard).collect();
            self.recording.guards.push((self.recording.steps, guards, post));
            self.guard_nodes = guard_nodes;
        }
        let reasons = &mut self.recording.reasons;
        let mut recent = (0..reasons.len()).rev().take(RECENT_REASONS);
        recent.find(|&index| reasons[index] == why).unwrap_or_else(|| {
            reasons.push(why);
            reasons.len() - 1
        })
    }

    fn end(&mut self, outcome: Outcome, claimed: Option<&Failure>) -> Result<(), InputError> {
        let real = self.monitor.failure();
        let is_plausible = match (outcome, real) {
            (_, Some(real)) => outcome == real.kind,
            // The trace has only the name of a user's task.
            _ if !self.monitor.task().is_known() => claimed.is_none_or(|it| it.kind == outcome),
            (Outcome::Parked, _) => self.monitor.is_parked(),
            (Outcome::Undecided, _) => self.recording.steps == 0,
            (Outcome::Unsolvable, _) => self.is_obstructed(),
            (Outcome::Deadlock | Outcome::Livelock, _) => {
                // A loop may pass through a full lot.
                (outcome == Outcome::Livelock || !self.monitor.is_parked())
                    && claimed.is_some_and(|failure| failure.kind == outcome)
            }
            _ => outcome == Outcome::Limit,
        };
        if !is_plausible {
            let cause = format!("the trace claims the outcome \"{outcome}\", but does not show it");
            return Err(InputError::new(cause));
        }
        let moves = counted(self.monitor.moves() as usize, "move");
        if outcome == Outcome::Parked {
            let word = if self.monitor.task().is_parking() { "Parked" } else { "Done" };
            self.recording.ending = format!("{word} in {moves}.");
            self.recording.guards.push((self.recording.steps, Vec::new(), Post::default()));
        } else if let Some(failure) = real.or(claimed) {
            let is_loop = failure.cause == simulate::Cause::FairLoop;
            self.recording.loop_start = self.mark.filter(|_| is_loop);
            self.recording.finding = Some(self.finding(failure));
        }
        Ok(())
    }

    /// What stops the paper's robots stops those that see less.
    fn is_obstructed(&self) -> bool {
        let instance = &self.recording.instance;
        let plain = || instance.clone().with_model(Default::default()).with_axes(instance.axes());
        self.recording.finding.is_some()
            || gridpark::analyze(&plain()).is_ok_and(|found| found.obstruction.is_some())
    }

    fn finding(&self, failure: &Failure) -> Finding {
        let Recording { tracks, steps, loop_start, .. } = &self.recording;
        let robots: Vec<usize> =
            failure.robots.iter().copied().filter(|&robot| robot < tracks.len()).collect();
        let mut arrows: Vec<[Point; 2]> = match (failure.node, loop_start) {
            (Some(_), _) => {
                let last_move = |&robot: &usize| Some(tracks[robot].moves().next_back()?.1);
                robots.iter().filter_map(last_move).collect()
            }
            (None, Some(start)) => {
                let moves = tracks.iter().flat_map(Track::moves);
                moves.filter(|(step, _)| step > start).map(|(_, ends)| ends).collect()
            }
            (None, None) => Vec::new(),
        };
        arrows.sort_unstable();
        arrows.dedup();
        let nodes = match failure.kind {
            Outcome::Deadlock if self.monitor.task().is_parking() => self.open_nodes(),
            _ => failure
                .node
                .into_iter()
                .filter(|&node| self.recording.extent.contains(node))
                .collect(),
        };
        let kind = failure.kind.to_string();
        let text = format!("{}{}: {}.", kind[..1].to_uppercase(), &kind[1..], failure.message);
        Finding { step: *steps, text, nodes, robots, arrows, ..Finding::default() }
    }

    fn open_nodes(&self) -> Vec<Point> {
        let mut robots = self.monitor.positions();
        robots.sort_unstable();
        let count = |node: Point| {
            robots.partition_point(|&at| at <= node) - robots.partition_point(|&at| at < node)
        };
        let parking = self.monitor.lot().parking().iter();
        parking.filter(|bay| count(bay.at) < bay.capacity as usize).map(|bay| bay.at).collect()
    }
}
