//! A start or a run, held so that any step can be looked up.

mod blocks;
mod narration;
mod reader;
mod sight;
mod track;

use std::io::BufRead;

use gridpark::algorithms::Explanation;
use gridpark::analysis::{Analysis, ObstructionKind, analyze};
use gridpark::geometry::{Group, Rect};
use gridpark::{Error, Instance, Move, Point, Symmetry};
use serde::Serialize;

pub(crate) use sight::Seen;
pub(crate) use track::Track;
use track::{Cause, Place};

/// Something to draw: a start, or a whole run.
///
/// Time is counted in *steps*, from 0 at the start. Under ASYNC, each Look and each move is a step.
/// Under FSYNC and SSYNC, a round's Looks are one step, and its moves another.
#[derive(Clone, Debug)]
pub struct Recording {
    pub(crate) instance: Instance,
    pub(crate) lot_group: Group,
    /// Holds every node that is drawn at any step.
    pub(crate) extent: Rect,
    pub(crate) blocks: Vec<Rect>,
    pub(crate) tracks: Vec<Track>,
    pub(crate) steps: usize,
    pub(crate) reasons: Vec<Explanation>,
    /// The algorithm's name, which tells what its reasons mean.
    pub(crate) algorithm: String,
    /// From each of these steps on, these robots hold a post.
    pub(crate) guards: Vec<(usize, Vec<usize>, Post)>,
    pub(crate) closings: Vec<(usize, Point)>,
    pub(crate) loop_start: Option<usize>,
    pub(crate) finding: Option<Finding>,
    /// The algorithm and the scheduler.
    pub(crate) setting: String,
    pub(crate) opening: String,
    pub(crate) ending: String,
}

/// An obstruction or a failure.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Finding {
    pub step: usize,
    pub text: String,
    pub is_obstruction: bool,
    pub nodes: Vec<Point>,
    /// The robots that its text names.
    pub robots: Vec<usize>,
    /// The moves that led to it.
    pub arrows: Vec<[Point; 2]>,
    /// Those that the adversary keeps.
    pub symmetries: Vec<Symmetry>,
}

/// What the robots that an explanation lists as its guards are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Post {
    #[default]
    Guard,
    Anchor,
}

/// The board after a step.
pub(crate) struct Moment {
    pub step: usize,
    /// In the order of their indices.
    pub robots: Vec<Robot>,
    pub closed: Vec<Point>,
}

pub(crate) struct Robot {
    pub index: usize,
    pub at: Point,
    pub pending: Move,
    pub post: Option<Post>,
    pub light: Option<u8>,
}

impl Recording {
    /// A start, with its obstruction if it cannot be parked. This solves one flow.
    pub fn of(instance: &Instance) -> Result<Recording, Error> {
        // A start that the analysis does not cover can still be drawn.
        Ok(Recording::analysed(instance, analyze(instance).ok().as_ref()))
    }

    /// The run in a trace. The trace must be possible, but no decision in it is recomputed.
    pub fn read(trace: impl BufRead) -> Result<Recording, Error> {
        reader::read(trace)
    }

    /// The last step.
    pub fn steps(&self) -> usize {
        self.steps
    }

    fn analysed(instance: &Instance, analysis: Option<&Analysis>) -> Recording {
        let lot = instance.lot();
        let start = |(robot, &at): (usize, &Point)| {
            let is_lit = instance.model().colours.is_some();
            let light = instance.lights().get(robot).copied().or(is_lit.then_some(0));
            Track::beginning_with(Place { step: 0, at, cause: Cause::Start }, light)
        };
        let obstruction = analysis.and_then(|analysis| analysis.obstruction.as_ref());
        Recording {
            instance: instance.clone(),
            // Symmetries are drawn for what they do to parking.
            lot_group: if instance.task().is_parking() { lot.group() } else { Group::TRIVIAL },
            extent: instance.extent(),
            blocks: blocks::cover(lot.obstacles()),
            tracks: instance.robots().iter().enumerate().map(start).collect(),
            steps: 0,
            reasons: Vec::new(),
            guards: Vec::new(),
            closings: Vec::new(),
            loop_start: None,
            finding: obstruction.map(|obstruction| Finding {
                text: format!("Unsolvable. {}", obstruction.reason),
                is_obstruction: true,
                // A search shows no node to blame.
                nodes: Vec::from_iter(
                    (obstruction.kind != ObstructionKind::Search).then_some(obstruction.node),
                ),
                symmetries: obstruction.group.members().collect(),
                ..Finding::default()
            }),
            algorithm: String::new(),
            setting: String::new(),
            opening: narration::opening(instance, analysis),
            ending: String::new(),
        }
    }

    pub(crate) fn finding_at(&self, step: usize) -> Option<&Finding> {
        self.finding.as_ref().filter(|finding| finding.step == step)
    }

    pub(crate) fn moment(&self, step: usize) -> Moment {
        let posted = self.guards[..self.guards.partition_point(|(from, ..)| *from <= step)].last();
        let robot = |(index, track): (usize, &Track)| {
            let post =
                posted.filter(|(_, robots, _)| robots.contains(&index)).map(|&(.., post)| post);
            let light = track.light(step).map(|(_, light)| light);
            Some(Robot { index, light, at: track.node(step)?, pending: track.pending(step), post })
        };
        let closings = self.closings.iter().filter(|(when, _)| *when <= step);
        Moment {
            step,
            robots: self.tracks.iter().enumerate().filter_map(robot).collect(),
            closed: closings.map(|&(_, node)| node).collect(),
        }
    }
}

impl Moment {
    pub fn robot(&self, index: usize) -> Option<&Robot> {
        let found = self.robots.binary_search_by_key(&index, |robot| robot.index);
        found.ok().map(|position| &self.robots[position])
    }

    pub fn places(&self) -> impl Iterator<Item = Point> {
        self.robots.iter().map(|robot| robot.at)
    }
}
