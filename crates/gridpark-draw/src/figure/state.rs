//! The part of a board that changes from step to step.

use std::collections::BTreeMap;

use gridpark::{Move, Point, Symmetry};

use super::board::Board;
use super::marks::{Bay, Holder, Pen};
use crate::recording::{Moment, Recording, Robot};
use crate::scene::{Scene, Spot, palette};

/// A moment, or a time between two.
pub(crate) struct Shot<'a> {
    pub moment: &'a Moment,
    /// The next moment, and the share of the way to it.
    pub towards: Option<(&'a Moment, f32)>,
}

impl Shot<'_> {
    /// Where `robot` is heading, if it is on its way.
    fn heading(&self, robot: &Robot) -> Option<(Point, f32)> {
        let (next, share) = self.towards?;
        next.robot(robot.index).filter(|later| later.at != robot.at).map(|later| (later.at, share))
    }
}

pub(super) fn draw(
    recording: &Recording,
    shot: &Shot,
    board: &Board,
    trails: bool,
    scene: &mut Scene,
) {
    let (moment, project) = (shot.moment, board.projection());
    let mut pen = Pen::new(scene, board.cell);
    let lot = recording.instance.lot();
    let mut standing: BTreeMap<Point, Vec<&Robot>> = BTreeMap::new();
    let mut gliding = Vec::new();
    for robot in &moment.robots {
        match shot.heading(robot) {
            None => standing.entry(robot.at).or_default().push(robot),
            Some((to, share)) => {
                let (from, to) = (project.node(robot.at), project.node(to));
                gliding.push((robot, [0, 1].map(|i| from[i] + (to[i] - from[i]) * share)));
            }
        }
    }
    let count = |node: Point| standing.get(&node).map_or(0, Vec::len);
    let bay = |node: Point| match lot.capacity(node) as usize {
        0 => None,
        _ if moment.closed.contains(&node) => Some(Bay::Closed),
        capacity if count(node) >= capacity => Some(Bay::Full),
        _ => Some(Bay::Open),
    };

    let symmetries = symmetries(recording, moment);
    for &(mirror, holder) in symmetries.iter().filter(|(symmetry, _)| symmetry.is_mirror()) {
        pen.mirror(mirror_ends(board, project.position(lot.centre().position()), mirror), holder);
    }
    if trails {
        for (index, track) in recording.tracks.iter().enumerate() {
            let nodes = track.path_until(moment.step).into_iter();
            let mut path: Vec<Spot> = nodes.map(|node| project.node(node)).collect();
            path.extend(gliding.iter().find(|(robot, _)| robot.index == index).map(|&(_, at)| at));
            if path.len() > 1 {
                pen.trail(path);
            }
        }
    }
    for parking in lot.parking() {
        pen.parking(project.node(parking.at), bay(parking.at).unwrap_or(Bay::Open));
    }
    if let Some(&(_, holder)) = symmetries.iter().find(|(turn, _)| *turn == Symmetry::Turn180) {
        pen.centre(project.position(lot.centre().position()), holder);
    }
    for robot in standing.values().flatten().filter(|robot| robot.pending != Move::Stay) {
        pen.ghost(project.node(robot.at), project.node(robot.at.step(robot.pending)));
    }
    for (&node, robots) in &standing {
        let at = project.node(node);
        if robots.iter().any(|robot| robot.is_guard) {
            pen.guard(at);
        }
        match robots[..] {
            // At this size, the filled square stands for its robots.
            _ if !pen.is_detailed() && bay(node) == Some(Bay::Full) => {}
            [robot] => pen.robot(at, robot.index.to_string()),
            _ => pen.pile(at, robots.len()),
        }
    }
    for (robot, at) in gliding {
        if robot.is_guard {
            pen.guard(at);
        }
        pen.robot(at, robot.index.to_string());
    }
    if let Some(finding) = recording.finding_at(moment.step) {
        finding.nodes.iter().for_each(|&node| pen.alarm(project.node(node)));
        for &[from, to] in &finding.arrows {
            pen.arrow(project.node(from), project.node(to), palette::ALARM);
        }
    }
    for parking in lot.parking().iter().filter(|parking| !moment.closed.contains(&parking.at)) {
        pen.badge(project.node(parking.at), count(parking.at), parking.capacity);
    }
}

/// The lot's symmetries at `moment`, each with who has it.
pub(super) fn symmetries(recording: &Recording, moment: &Moment) -> Vec<(Symmetry, Holder)> {
    // A closed node makes another lot, with another centre.
    if recording.lot_group.is_trivial() || !moment.closed.is_empty() {
        return Vec::new();
    }
    let nodes: Vec<Point> = moment.places().collect();
    let shared = recording.instance.lot().group_with(&nodes);
    let kept = recording.finding_at(moment.step).map_or(&[][..], |finding| &finding.symmetries);
    let holder = |symmetry| match () {
        () if kept.contains(&symmetry) => Holder::Adversary,
        () if shared.contains(symmetry) => Holder::LotAndSwarm,
        () => Holder::Lot,
    };
    recording.lot_group.members().skip(1).map(|symmetry| (symmetry, holder(symmetry))).collect()
}

/// Where a mirror line through `centre` leaves the board.
fn mirror_ends(board: &Board, centre: Spot, mirror: Symmetry) -> [Spot; 2] {
    let direction = match mirror {
        Symmetry::FlipX => [0.0, 1.0],
        Symmetry::FlipY => [1.0, 0.0],
        Symmetry::Diagonal => [1.0, 1.0],
        _ => [1.0, -1.0],
    };
    let [low, high] = board.area();
    [-1.0, 1.0_f32].map(|sign| {
        let reach = |axis: usize| match sign * direction[axis] {
            0.0 => f32::INFINITY,
            1.0 => high[axis] - centre[axis],
            _ => centre[axis] - low[axis],
        };
        [0, 1].map(|axis| centre[axis] + sign * direction[axis] * reach(0).min(reach(1)))
    })
}
