//! The MovingAI rows: moves, time and rounds.

use std::path::PathBuf;
use std::process::Command;

use gridpark::Instance;
use gridpark::formats::read_movingai;
use gridpark::simulate::{RunOptions, Scheduler};
use serde::Deserialize;

use crate::measure::{at_least, at_most, fastest, parked, timed};

#[derive(Deserialize)]
struct Row {
    map: String,
    scen: String,
    robots: usize,
    min_total_moves: u64,
    tswap_makespan: f64,
}

fn file(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("MOVINGAI").expect("scripts/benchmark sets MOVINGAI")).join(name)
}

fn rows() -> Vec<Row> {
    let Ok(mut table) = csv::Reader::from_path(file("reference.csv")) else {
        println!("skipped: there is no {}", file("reference.csv").display());
        return Vec::new();
    };
    table.deserialize().map(Result::unwrap).collect()
}

impl Row {
    fn read(&self) -> Instance {
        let [map, scen] = [&self.map, &self.scen].map(|name| std::fs::read(file(name)).unwrap());
        read_movingai(&map, &self.map, &scen, &self.scen, self.robots).unwrap()
    }

    /// Reads, plans and simulates. Returns the epochs.
    fn run(&self, scheduler: Scheduler) -> u64 {
        let mut options = RunOptions::default();
        options.scheduler = scheduler;
        let report = parked(&self.read(), &options);
        assert_eq!(report.moves, self.min_total_moves, "{} with {}", self.map, self.robots);
        report.epochs
    }
}

pub fn all_rows() {
    let (mut seconds, mut logs) = (0.0, Vec::new());
    for row in rows() {
        let (time, _) = timed(|| row.run(Scheduler::Async));
        let rounds = row.run(Scheduler::Fsync);
        let Row { map, robots, min_total_moves: moves, tswap_makespan: peer, .. } = row;
        println!(
            "{map:<27}{robots:>5} robots {moves:>6} moves {:>6.1} ms {rounds:>4} rounds (TSWAP {peer})",
            time * 1e3
        );
        seconds += time;
        logs.push((rounds as f64 / peer).ln());
    }
    if !logs.is_empty() {
        at_most("seconds for all rows under ASYNC, each in the fewest moves", seconds, 30.0);
        let mean = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
        at_most("FSYNC rounds over TSWAP's, geometric mean", mean, 1.8);
        println!("TSWAP lets a robot enter a node as another leaves it, which ASYNC forbids.");
    }
}

pub fn against_or_tools() {
    let is_large =
        |row: &Row| ["Paris", "lak303d", "warehouse"].iter().any(|name| row.map.starts_with(name));
    for row in rows().into_iter().filter(|row| row.robots == 1000 && is_large(row)) {
        let (ours, _) = fastest(|| row.run(Scheduler::Async));
        let peer = std::env::var_os("OR_TOOLS_PEER").expect("scripts/benchmark sets OR_TOOLS_PEER");
        let mut command = Command::new("python3");
        let output =
            command.arg(peer).args([file(&row.map), file(&row.scen)]).arg("1000").output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let (theirs, cost): (f64, u64) = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(cost, row.min_total_moves);
        println!(
            "{}: whole run {:.1} ms, OR-Tools' flow alone {:.1} ms",
            row.map,
            ours * 1e3,
            theirs * 1e3
        );
        at_least("times as fast", theirs / ours, 5.0);
    }
}
