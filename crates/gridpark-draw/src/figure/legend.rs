//! The key to the marks that a figure uses.

use std::collections::BTreeSet;

use gridpark::{Move, Symmetry};
use rustc_hash::FxHashMap;

use super::marks::{Bay, DETAILED, Holder, Pen};
use super::state::symmetries;
use crate::recording::{Moment, Recording};
use crate::scene::{Anchor, Scene, Shape, Spot, Style, font, palette};

const TEXT_SIZE: f32 = 11.5;
const ROW: f32 = 24.0;
const MARK: f32 = 26.0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    Robot,
    Pile,
    Guard,
    Pending,
    Trail,
    Open,
    Full,
    Closed,
    Obstacle,
    SharedMirror,
    LotMirror,
    KeptMirror,
    Centre,
    Obstruction,
    Failure,
    FailingMove,
}

pub(super) struct Legend {
    /// Each entry, and where it starts relative to the legend's corner.
    entries: Vec<(Entry, Spot)>,
    cell: f32,
}

impl Legend {
    /// The legend of all that occurs in `moments`, in rows no wider than `room`.
    pub fn of(
        recording: &Recording,
        moments: &[Moment],
        trails: bool,
        cell: f32,
        room: f32,
    ) -> Legend {
        let mut used = BTreeSet::new();
        for moment in moments {
            note_entries(recording, moment, cell >= DETAILED, &mut used);
            used.extend((trails && moment.step > 0).then_some(Entry::Trail));
        }
        used.extend((!recording.blocks.is_empty()).then_some(Entry::Obstacle));
        let mut next = [0.0, 0.0];
        let place = |entry: Entry| {
            let width = MARK + font::width(entry.label(), TEXT_SIZE);
            if next[0] + width > room && next[0] > 0.0 {
                next = [0.0, next[1] + ROW];
            }
            let start = next;
            next[0] += width + 12.0;
            (entry, start)
        };
        let entries = used.into_iter().map(place).collect();
        Legend { entries, cell: if cell >= DETAILED { 21.0 } else { DETAILED - 0.5 } }
    }

    pub fn height(&self) -> f32 {
        self.entries.last().map_or(0.0, |(_, [_, top])| top + ROW)
    }

    pub fn draw(&self, corner: Spot, scene: &mut Scene) {
        for &(entry, [x, y]) in &self.entries {
            let (left, middle) = (corner[0] + x, corner[1] + y + ROW / 2.0);
            entry.draw([left + MARK / 2.0 - 2.0, middle], Pen::new(scene, self.cell));
            let label = entry.label().to_owned();
            scene.text(label, [left + MARK, middle], Anchor::Start, TEXT_SIZE, palette::MUTED);
        }
    }
}

fn note_entries(
    recording: &Recording,
    moment: &Moment,
    detailed: bool,
    used: &mut BTreeSet<Entry>,
) {
    let mut counts = FxHashMap::default();
    used.insert(Entry::Robot);
    for robot in &moment.robots {
        *counts.entry(robot.at).or_insert(0) += 1;
        used.extend(robot.is_guard.then_some(Entry::Guard));
        used.extend((robot.pending != Move::Stay).then_some(Entry::Pending));
    }
    used.extend((detailed && counts.values().any(|&count| count > 1)).then_some(Entry::Pile));
    for parking in recording.instance.lot().parking() {
        used.insert(match counts.get(&parking.at) {
            _ if moment.closed.contains(&parking.at) => Entry::Closed,
            Some(&count) if count >= parking.capacity => Entry::Full,
            _ => Entry::Open,
        });
    }
    for (symmetry, holder) in symmetries(recording, moment) {
        used.extend(match holder {
            _ if !symmetry.is_mirror() => (symmetry == Symmetry::Turn180).then_some(Entry::Centre),
            Holder::Lot => Some(Entry::LotMirror),
            Holder::LotAndSwarm => Some(Entry::SharedMirror),
            Holder::Adversary => Some(Entry::KeptMirror),
        });
    }
    if let Some(finding) = recording.finding_at(moment.step) {
        let ring = if finding.is_obstruction { Entry::Obstruction } else { Entry::Failure };
        used.extend((!finding.nodes.is_empty()).then_some(ring));
        used.extend((!finding.arrows.is_empty()).then_some(Entry::FailingMove));
    }
}

impl Entry {
    fn label(self) -> &'static str {
        match self {
            Entry::Robot => "robot",
            Entry::Pile => "pile",
            Entry::Guard => "guard",
            Entry::Pending => "pending move",
            Entry::Trail => "trail",
            Entry::Open => "open parking node",
            Entry::Full => "full parking node",
            Entry::Closed => "closed node",
            Entry::Obstacle => "obstacle",
            Entry::SharedMirror => "mirror of lot and swarm",
            Entry::LotMirror => "mirror of the lot alone",
            Entry::KeptMirror => "mirror that the adversary keeps",
            Entry::Centre => "centre",
            Entry::Obstruction => "cannot be filled",
            Entry::Failure => "failure",
            Entry::FailingMove => "failing move",
        }
    }

    fn draw(self, at: Spot, mut pen: Pen) {
        let [x, y] = at;
        let across = [[x - 10.0, y], [x + 10.0, y]];
        match self {
            Entry::Robot => pen.robot(at, String::new()),
            Entry::Pile => Pen::new(pen.scene, 26.0).pile(at, 2),
            Entry::Guard => {
                pen.guard(at);
                pen.robot(at, String::new());
            }
            Entry::Pending | Entry::FailingMove => {
                let colour = if self == Entry::Pending { palette::GHOST } else { palette::ALARM };
                Pen::new(pen.scene, 38.0).arrow([x - 19.0, y], across[1], colour);
            }
            Entry::Trail => pen.trail(vec![[x - 7.0, y], across[1]]),
            Entry::Open => pen.parking(at, Bay::Open),
            Entry::Full => pen.parking(at, Bay::Full),
            Entry::Closed => pen.parking(at, Bay::Closed),
            Entry::Obstacle => {
                let block = Shape::Blocks(vec![[[x - 7.0, y - 7.0], [14.0; 2]]]);
                pen.scene.shape(block, Style::filled(palette::OBSTACLE));
            }
            Entry::SharedMirror => pen.mirror(across, Holder::LotAndSwarm),
            Entry::LotMirror => pen.mirror(across, Holder::Lot),
            Entry::KeptMirror => pen.mirror(across, Holder::Adversary),
            Entry::Centre => pen.centre(at, Holder::Lot),
            Entry::Obstruction | Entry::Failure => Pen::new(pen.scene, 14.0).alarm(at),
        }
    }
}
