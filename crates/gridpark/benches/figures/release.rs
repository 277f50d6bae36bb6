//! The `gridpark` command against the release's, on the same files and with the same flags.

use std::process::Command;

use gridpark::analysis::Class;
use gridpark::formats::{Format, write_instance};
use gridpark::geometry::Rect;
use gridpark::{Instance, Lot, Parking, Point};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use tempfile::NamedTempFile;

use crate::measure::{fastest, from_script, least_times, random, timed};
use crate::table::{at_least, at_most, rounded, row, time};

const TRIES: usize = 5;

/// What the release's command gives, and ours. Both must succeed.
fn by_both<T>(
    command: &str,
    start: Option<&Instance>,
    measure: impl Fn(&dyn Fn() -> Vec<u8>) -> T,
) -> [T; 2] {
    let file = NamedTempFile::with_suffix(".json").unwrap();
    start.inspect(|it| std::fs::write(&file, write_instance(it, Format::Json).unwrap()).unwrap());
    ["RELEASED_GRIDPARK", "GRIDPARK"].map(|program| {
        measure(&|| {
            let mut program = Command::new(from_script(program));
            let output = program.args(command.split(' ')).args(start.map(|_| file.path())).output();
            let output = output.unwrap();
            assert!(output.status.success(), "{program:?}: {output:?}");
            output.stdout
        })
    })
}

/// A number in what the release's `command` prints as JSON, and in what ours does.
fn field(name: &str, command: &str, start: &Instance) -> [f64; 2] {
    by_both(&format!("{command} --json"), Some(start), |run| {
        serde_json::from_slice::<serde_json::Value>(&run()).unwrap()[name].as_f64().unwrap()
    })
}

/// Prints a command's row, and returns the release's time over ours.
fn times_as_fast(what: &str, command: &str, start: Option<&Instance>, tries: usize) -> f64 {
    let [theirs, ours] =
        least_times((0..tries).map(|_| by_both(command, start, |run| timed(run).0)));
    row(&[&format!("`{command}`{what}"), &time(theirs), &time(ours), &rounded(theirs / ours)]);
    theirs / ours
}

fn verifying(class: Class, robots: usize, side: u32) -> f64 {
    let start = random(class, robots, Some(side), 0);
    let states = match field("states", "verify", &start) {
        [theirs, ours] if theirs == ours => rounded(ours),
        [theirs, ours] => format!("{} and {}", rounded(theirs), rounded(ours)),
    };
    let what = format!(", {class}, {robots} robots, side {side}: {states} states");
    times_as_fast(&what, "verify", Some(&start), TRIES)
}

pub fn large_run() {
    let start = random(Class::I1, 100_000, None, 0);
    let ratio = times_as_fast(", 100,000 robots", "run", Some(&start), 2);
    at_least("100,000 robots, times as fast as the release", ratio, 4.0);
}

pub fn default_flags() {
    let asymmetric = verifying(Class::I1, 8, 24);
    let symmetric = verifying(Class::I21, 8, 16).min(verifying(Class::I222, 8, 24));
    let census = times_as_fast("", "census --robots 4 --lot-side 3 --board-side 5", None, TRIES);
    at_least("`verify` on an asymmetric lot, times as fast as the release", asymmetric, 2.0);
    at_least("`verify` on a symmetric lot, times as fast as the release, at worst", symmetric, 2.0);
    at_least("`census`, times as fast as the release", census, 2.0);
}

/// On an asymmetric lot the search is the release's, so any loss here is the checker's own.
pub fn price_of_other_tasks() {
    let ratios = [
        verifying(Class::I1, 8, 20),
        verifying(Class::I1, 10, 12),
        times_as_fast("", "census --robots 4 --lot-side 3 --board-side 4 --compass", None, TRIES),
    ];
    let least = ratios.into_iter().fold(f64::MAX, f64::min);
    at_most("Time to verify parking over the release's, at worst", 1.0 / least, 1.1);
}

/// Rounds with a compass, where the docks are one block in the corner of a room.
pub fn crowded_docks() {
    let square = |min: i32, side: i32| {
        Rect::at(Point::new(min, min)).including(Point::new(min + side - 1, min + side - 1))
    };
    for (side, block) in [(48, 20), (128, 40)] {
        let (room, docks) = (square(0, side), square(0, block));
        let parking: Vec<Parking> = docks.nodes().map(|at| Parking::new(at, 1)).collect();
        let mut scattered: Vec<Point> = room.nodes().collect();
        scattered.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
        scattered.truncate(parking.len());
        let opposite = square(side - block, block).nodes().collect();
        for (robots, name) in [(scattered, "scattered"), (opposite, "in the opposite corner")] {
            let lot = Lot::with_terrain(parking.clone(), Vec::new(), Some(room)).unwrap();
            let start = Instance::new(lot, robots).unwrap();
            let command = "run --compass --scheduler fsync";
            let rounds = field("epochs", command, &start).map(rounded);
            let times = by_both(command, Some(&start), |run| time(fastest(3, run).0));
            let what = format!("{} {name}, side {side}", rounded(parking.len() as f64));
            row(&[&what, &rounds[0], &rounds[1], &times[0], &times[1]]);
        }
    }
}
