//! What one decision costs, cold and warm.

use gridpark::algorithms::WarmComplete;
use gridpark::analysis::Class;
use gridpark::simulate::{Event, Monitor, RunOptions, run_observed};
use gridpark::{Algorithm, Complete, Instance, Move, Snapshot};

use crate::measure::{median, random, timed};
use crate::table::{at_least, rounded, row, time};

const SEEDS: u64 = 4;

pub fn cold_and_warm() {
    for robots in [10, 100, 1000] {
        let classes = [Class::I1, Class::I21, Class::I31, Class::I222, Class::I322];
        let starts = (0..SEEDS).flat_map(|seed| classes.map(|it| random(it, robots, None, seed)));
        let times: Vec<f64> = starts.map(|start| cold_seconds_in_mid_run(&start)).collect();
        let worst = times.iter().copied().fold(0.0, f64::max);
        row(&[&rounded(robots as f64), &time(median(times)), &time(worst)]);
    }
    let (mut cold, mut warm) = (0.0, 0.0);
    for seed in 0..3 {
        let seen = successive_snapshots(&random(Class::I1, 1000, None, seed));
        let answers = |algorithm: &dyn Algorithm| -> (f64, Vec<Move>) {
            algorithm.decide(&seen[0]).unwrap();
            timed(|| seen[1..].iter().map(|snapshot| algorithm.decide(snapshot).unwrap()).collect())
        };
        let [when_cold, when_warm] = [answers(&Complete), answers(&WarmComplete::default())];
        assert_eq!(when_cold.1, when_warm.1);
        (cold, warm) = (cold + when_cold.0, warm + when_warm.0);
    }
    at_least("Warm, times as fast as cold", cold / warm, 10.0);
}

fn cold_seconds_in_mid_run(start: &Instance) -> f64 {
    let mut options = RunOptions::default();
    options.max_moves = gridpark::analyze(start).unwrap().min_moves.map(|moves| moves / 4);
    let nodes = gridpark::run(start, &Complete, &options).unwrap().robots;
    let seen = Snapshot::take(start.lot(), &nodes, false, nodes[0], Default::default());
    timed(|| Complete.decide(&seen).unwrap()).0
}

/// What robot 0 sees at each of its Looks in a whole run.
fn successive_snapshots(start: &Instance) -> Vec<Snapshot> {
    let mut seen = Vec::new();
    let mut look = |event: &Event, monitor: &Monitor| {
        if let Event::Look { robot: 0, frame, .. } = *event {
            let robots = monitor.positions();
            seen.push(Snapshot::take(start.lot(), &robots, false, robots[0], frame));
        }
        Ok(())
    };
    run_observed(start, &Complete, &RunOptions::default(), &mut look).unwrap();
    seen
}
