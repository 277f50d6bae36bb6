//! Rounds with a compass, where the docks are one block in the corner of a square.

use gridpark::geometry::Rect;
use gridpark::simulate::{RunOptions, Scheduler};
use gridpark::{Instance, Lot, Parking, Point};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::measure::{fastest, parked};
use crate::table::{rounded, row, time};

/// The staircases need a room, so the same start on the open grid shows what they gain.
pub fn with_and_without_staircases() {
    let square = |min: i32, side: i32| {
        Rect::at(Point::new(min, min)).including(Point::new(min + side - 1, min + side - 1))
    };
    let mut options = RunOptions::default();
    options.scheduler = Scheduler::Fsync;
    for (side, block) in [(48, 20), (128, 40)] {
        let (room, docks) = (square(0, side), square(0, block));
        let parking: Vec<Parking> = docks.nodes().map(|at| Parking::new(at, 1)).collect();
        let mut scattered: Vec<Point> = room.nodes().collect();
        scattered.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
        scattered.truncate(parking.len());
        let opposite = square(side - block, block).nodes().collect();
        for (robots, name) in [(scattered, "scattered"), (opposite, "in the opposite corner")] {
            let [open, indoors] = [None, Some(room)].map(|bounds| {
                let lot = Lot::with_terrain(parking.clone(), Vec::new(), bounds).unwrap();
                let start = Instance::new(lot, robots.clone()).unwrap().with_compass(true);
                let (seconds, report) = fastest(3, || parked(&start, &options));
                format!("{} | {}", rounded(report.epochs as f64), time(seconds))
            });
            let what = format!("{} {name}, side {side}", rounded(parking.len() as f64));
            row(&[&what, &open, &indoors]);
        }
    }
}
