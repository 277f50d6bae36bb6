//! What symmetry costs, and what one decision costs.

use gridpark::analysis::Class;
use gridpark::{Algorithm, Complete, Snapshot, Symmetry};

use crate::measure::{at_most, fastest, parked, random, timed};

const SIDE: u32 = 64;
const SEEDS: u64 = 20;

pub fn symmetry() {
    let mut baseline = None;
    for class in [Class::I1, Class::I21, Class::I31, Class::I222, Class::I322] {
        let (mut seconds, mut moves, mut extras) = (0.0, 0, Vec::new());
        for seed in 0..SEEDS {
            let start = random(class, 400, Some(SIDE), seed);
            let (time, report) = fastest(|| parked(&start, &Default::default()));
            (seconds, moves) = (seconds + time, moves + report.moves);
            let fewest = report.min_moves.unwrap() as f64;
            extras.push((report.moves as f64 - fewest, fewest));
        }
        let per_move = seconds / moves as f64;
        println!("class {class}, 400 robots on {SIDE} × {SIDE}: {:.2} µs a move", per_move * 1e6);
        if let Some(baseline) = baseline.replace(baseline.unwrap_or(per_move)) {
            at_most("time a move over an asymmetric lot's", per_move / baseline, 5.0);
        }
        if matches!(class, Class::I21 | Class::I31) {
            let worst = |of: fn(&(f64, f64)) -> f64| extras.iter().map(of).fold(0.0, f64::max);
            at_most("extra moves, at worst", worst(|it| it.0), f64::from(4 * SIDE));
            at_most("extra moves in percent, at worst", worst(|it| 100.0 * it.0 / it.1), 2.0);
        }
    }
}

pub fn cold_decisions() {
    for robots in [10, 100, 1000] {
        let mut times = Vec::new();
        for class in [Class::I1, Class::I21, Class::I31, Class::I222, Class::I322] {
            for seed in 0..SEEDS {
                let start = random(class, robots, None, seed);
                // A start on a symmetric lot only posts guards, so time a snapshot from mid-run.
                let mut options = gridpark::simulate::RunOptions::default();
                options.max_moves = Some(parked(&start, &options).moves / 4);
                let nodes = gridpark::run(&start, &Complete, &options).unwrap().robots;
                let seen = Snapshot::take(start.lot(), &nodes, false, nodes[0], Symmetry::Identity);
                times.push(timed(|| Complete.decide(&seen).unwrap()).0 * 1e3);
            }
        }
        times.sort_by(f64::total_cmp);
        let (median, worst) = (times[times.len() / 2], times[times.len() - 1]);
        println!(
            "{robots:>5} robots: median {median:.3} ms, worst {worst:.3} ms of {}",
            times.len()
        );
    }
}
