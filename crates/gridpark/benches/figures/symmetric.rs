//! What a symmetric lot costs robots that have no compass.

use std::collections::BTreeSet;

use gridpark::geometry::{Centre, Rect};
use gridpark::simulate::{Outcome, RunOptions, Scheduler};
use gridpark::{Complete, Instance, Lot, Parking, Point, Symmetry};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::measure::{median, timed};
use crate::table::{at_least, at_most, rounded, row};

const ROBOTS: usize = 400;
const FLOOR: Rect = Rect { min: Point::ORIGIN, max: Point::new(62, 62) };
const SEEDS: u64 = 10;

const GROUPS: [&[Symmetry]; 9] = {
    use Symmetry::*;
    [
        &[Identity, FlipX],
        &[Identity, FlipY],
        &[Identity, Diagonal],
        &[Identity, Antidiagonal],
        &[Identity, Turn180],
        &[Identity, Turn90, Turn180, Turn270],
        &[Identity, FlipX, FlipY, Turn180],
        &[Identity, Diagonal, Antidiagonal, Turn180],
        &Symmetry::ALL,
    ]
};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Open,
    Pillars,
    SpareSlots,
    /// The robots have the lot's symmetries, and nothing is on a mirror.
    Swarm,
}

/// Without a compass, over with one.
#[derive(Clone, Copy)]
struct Figures {
    percent_in_fewest_moves: f64,
    rounds: f64,
    time: f64,
}

impl Figures {
    fn worse(self, other: Figures) -> Figures {
        Figures {
            percent_in_fewest_moves: self
                .percent_in_fewest_moves
                .min(other.percent_in_fewest_moves),
            rounds: self.rounds.max(other.rounds),
            time: self.time.max(other.time),
        }
    }
}

pub fn against_a_compass() {
    let kinds = [
        (Kind::Open, "an open floor"),
        (Kind::Pillars, "a room with pillars"),
        (Kind::SpareSlots, "40 spare slots"),
        (Kind::Swarm, "a symmetric swarm, nothing on the mirrors"),
    ];
    let rows = kinds.map(|(kind, name)| {
        let worst = GROUPS.map(|group| figures(kind, group)).into_iter().reduce(Figures::worse);
        let Figures { percent_in_fewest_moves: percent, rounds, time } = worst.unwrap();
        row(&[name, &format!("{percent}%"), &rounded(rounds), &rounded(time)]);
        worst.unwrap()
    });
    let worst = rows.into_iter().reduce(Figures::worse).unwrap();
    at_least(
        "Percent of runs in exactly `min_moves`, at worst",
        worst.percent_in_fewest_moves,
        90.0,
    );
    at_most("Rounds over those with a compass, at worst", worst.rounds, 2.5);
    at_most("Time over that with a compass, at worst", worst.time, 5.0);
}

fn figures(kind: Kind, group: &[Symmetry]) -> Figures {
    let mut options = RunOptions::default();
    options.scheduler = Scheduler::Fsync;
    let (mut in_fewest_moves, mut rounds, mut seconds) = (0, Vec::new(), [0.0; 2]);
    for seed in 0..SEEDS {
        let [without, with] = [false, true].map(|compass| {
            let start = start(kind, group, seed).with_compass(compass);
            let (taken, report) = timed(|| gridpark::run(&start, &Complete, &options).unwrap());
            seconds[usize::from(compass)] += taken;
            report
        });
        let is_parked = without.outcome == Outcome::Parked;
        in_fewest_moves += u32::from(is_parked && Some(without.moves) == without.min_moves);
        rounds.push(if is_parked { without.epochs as f64 / with.epochs as f64 } else { f64::MAX });
    }
    Figures {
        percent_in_fewest_moves: f64::from(100 * in_fewest_moves) / SEEDS as f64,
        rounds: median(rounds),
        time: seconds[0] / seconds[1],
    }
}

fn start(kind: Kind, group: &[Symmetry], seed: u64) -> Instance {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let (pillars, mut nodes): (Vec<Point>, Vec<Point>) =
        FLOOR.nodes().partition(|at| kind == Kind::Pillars && at.x % 4 == 1 && at.y % 4 == 1);
    nodes.retain(|&at| kind != Kind::Swarm || orbit(group, at).len() == group.len());
    let mut scatter = |group: &[Symmetry], count: usize| loop {
        nodes.shuffle(&mut rng);
        let mut chosen = BTreeSet::new();
        for orbit in nodes.iter().map(|&at| orbit(group, at)) {
            if chosen.len() + orbit.len() <= count {
                chosen.extend(orbit);
            }
        }
        if chosen.len() == count {
            break Vec::from_iter(chosen);
        }
    };
    let slots = scatter(group, if kind == Kind::SpareSlots { ROBOTS + 40 } else { ROBOTS });
    let robots = scatter(if kind == Kind::Swarm { group } else { &group[..1] }, ROBOTS);
    let parking = slots.into_iter().map(|at| Parking::new(at, 1)).collect();
    let lot = Lot::with_terrain(parking, pillars, (kind == Kind::Pillars).then_some(FLOOR));
    Instance::new(lot.unwrap(), robots).unwrap()
}

fn orbit(group: &[Symmetry], node: Point) -> BTreeSet<Point> {
    group.iter().map(|&member| Centre::of(FLOOR).image(member, node)).collect()
}
