//! What it costs robots without a compass that robots, docks or ways lie on the mirrors.

use gridpark::analysis::Class;
use gridpark::generate::{FloorRecipe, FloorSymmetry, regular_floor};
use gridpark::simulate::{Outcome, RunOptions, Scheduler};
use gridpark::{Algorithm, Complete, Instance, Snapshot};

use crate::measure::{fastest, median, parked, try_random};
use crate::table::{at_least, at_most, rounded, row};

/// The rules were chosen on floors with lower seeds.
const SEEDS: std::ops::Range<u64> = 10_000..10_900;

struct Comparison {
    is_room: bool,
    is_parked: bool,
    has_fewest_moves: bool,
    /// Over those with a compass.
    rounds: f64,
}

pub fn rounds_on_regular_floors() {
    let all: Vec<Comparison> = SEEDS.map(|seed| compare(&floor(size(seed), seed))).collect();
    let kinds = [("all", [true, false]), ("in rooms", [true; 2]), ("on the open grid", [false; 2])];
    let [(within, middle), ..] = kinds.map(|(name, rooms)| {
        let floors: Vec<&Comparison> =
            all.iter().filter(|it| rooms.contains(&it.is_room)).collect();
        let percent = |holds: fn(&Comparison) -> bool| {
            100.0 * floors.iter().filter(|it| holds(it)).count() as f64 / floors.len() as f64
        };
        let rounds: Vec<f64> = floors.iter().map(|it| it.rounds).collect();
        let (within, most) = (percent(|it| it.rounds <= 3.0), worst(&rounds));
        let (middle, fewest) = (median(rounds), percent(|it| it.has_fewest_moves));
        let cells = [floors.len() as f64, middle, within, most, fewest].map(rounded);
        row(&[name, &cells.join(" | ")]);
        (within, middle)
    });
    at_most("Floors not parked", all.iter().filter(|it| !it.is_parked).count() as f64, 0.0);
    at_least("Percent within 3 times a compass's rounds", within, 95.0);
    at_most("Rounds over a compass's, median", middle, 1.25);
}

/// From 9 to 400 robots, evenly on a logarithmic scale.
fn size(seed: u64) -> usize {
    let share = (seed - SEEDS.start) as f64 / (SEEDS.end - SEEDS.start - 1) as f64;
    (9.0 * (400.0_f64 / 9.0).powf(share)).round() as usize
}

/// With `robots` robots, or the next number that fits the symmetry.
fn floor(robots: usize, seed: u64) -> Instance {
    let with = |robots: usize| {
        let mut recipe = FloorRecipe::new(robots);
        (recipe.symmetry, recipe.seed) = (Some(FloorSymmetry::ALL[seed as usize % 9]), seed);
        regular_floor(&recipe).ok()
    };
    (robots..).find_map(with).unwrap()
}

fn compare(start: &Instance) -> Comparison {
    let mut options = RunOptions::default();
    options.scheduler = Scheduler::Fsync;
    let without = gridpark::run(start, &Complete, &options).unwrap();
    let with = parked(&start.clone().with_compass(true), &options);
    let is_parked = without.outcome == Outcome::Parked;
    Comparison {
        is_room: start.lot().bounds().is_some(),
        is_parked,
        has_fewest_moves: is_parked && Some(without.moves) == without.min_moves,
        rounds: if is_parked { without.epochs as f64 / with.epochs as f64 } else { f64::INFINITY },
    }
}

/// Each cell is a median and a worst time, over that with a compass.
pub fn time_in_each_class() {
    let mut most = [0.0_f64; 3];
    for class in Class::ALL.into_iter().filter(|&class| class != Class::I1) {
        let starts = |robots: usize, count: usize| {
            let robots = robots + usize::from(class == Class::I321);
            (0..).filter_map(move |seed| try_random(class, robots, None, seed).ok()).take(count)
        };
        let ratios: [Vec<f64>; 3] = [
            starts(100, 20).map(|start| cold_ratio(&start)).collect(),
            starts(3_000, 5).map(|start| run_ratio(&start, 3)).collect(),
            starts(30_000, 3).map(|start| run_ratio(&start, 1)).collect(),
        ];
        most = std::array::from_fn(|size| most[size].max(worst(&ratios[size])));
        row(&[&class.to_string(), &ratios.map(median_and_worst).join(" | ")]);
    }
    let cold = SEEDS.take(45).map(|seed| cold_ratio(&floor(100, seed))).collect();
    let run = SEEDS.take(9).map(|seed| run_ratio(&floor(3_000, seed), 1)).collect();
    row(&["regular floors", &median_and_worst(cold), &median_and_worst(run), ""]);
    at_most("A cold decision among 100 over a compass's, at worst", most[0], 10.0);
    at_most("A run of 3,000 over a compass's, at worst", most[1], 10.0);
    at_most("A run of 30,000 over a compass's, at worst", most[2], 10.0);
}

fn worst(ratios: &[f64]) -> f64 {
    ratios.iter().copied().fold(0.0, f64::max)
}

fn median_and_worst(ratios: Vec<f64>) -> String {
    let most = worst(&ratios);
    format!("{}, {}", rounded(median(ratios)), rounded(most))
}

fn run_ratio(start: &Instance, tries: usize) -> f64 {
    let [without, with] = [false, true].map(|compass| {
        let start = start.clone().with_compass(compass);
        fastest(tries, || parked(&start, &RunOptions::default())).0
    });
    without / with
}

fn cold_ratio(start: &Instance) -> f64 {
    let (lot, robots) = (start.lot(), start.robots());
    let [without, with] = [false, true].map(|compass| {
        let seen = Snapshot::take(lot, robots, compass, robots[0], Default::default());
        fastest(3, || Complete.decide(&seen).unwrap()).0
    });
    without / with
}
