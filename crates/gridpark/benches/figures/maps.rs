//! The MovingAI rows: moves, time and rounds.

use std::path::PathBuf;
use std::process::Command;

use gridpark::Instance;
use gridpark::formats::read_movingai;
use gridpark::simulate::{RunOptions, Scheduler};
use serde::Deserialize;

use crate::measure::{fastest, from_script, geometric_mean, least_times, parked, timed};
use crate::table::{at_least, at_most, rounded, row, time};

const TURNS: usize = 15;
const TRIES: usize = 3;

#[derive(Deserialize)]
struct Row {
    map: String,
    scen: String,
    robots: usize,
    min_total_moves: u64,
    tswap_makespan: f64,
}

fn file(name: &str) -> PathBuf {
    from_script("MOVINGAI").join(name)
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

    fn seconds_of_lemon(&self) -> f64 {
        let mut peer = Command::new(from_script("LEMON_PEER"));
        peer.args([file(&self.map), file(&self.scen)]);
        let output = peer.args([self.robots, TRIES].map(|it| it.to_string())).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        let (seconds, cost): (f64, u64) = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(cost, self.min_total_moves);
        seconds
    }
}

pub fn all_rows() {
    let rows = rows();
    if rows.is_empty() {
        return;
    }
    let (seconds, _) = timed(|| rows.iter().map(|it| it.run(Scheduler::Async)).sum::<u64>());
    at_most("Seconds for all rows under ASYNC, each in the fewest moves", seconds, 30.0);
    let rounds: Vec<f64> =
        rows.iter().map(|it| it.run(Scheduler::Fsync) as f64 / it.tswap_makespan).collect();
    row(&["FSYNC rounds over TSWAP's makespan, geometric mean", &rounded(geometric_mean(&rounds))]);
}

pub fn against_lemon() {
    let mut ratios = Vec::new();
    let cases: Vec<Row> = rows().into_iter().filter(|it| it.robots == 1000).collect();
    let turn =
        |case: &Row| [fastest(TRIES, || case.run(Scheduler::Async)).0, case.seconds_of_lemon()];
    // A slow spell can outlast one map's turns, so the maps take turns too.
    let turns: Vec<Vec<[f64; 2]>> = (0..TURNS).map(|_| cases.iter().map(turn).collect()).collect();
    for (index, case) in cases.iter().enumerate() {
        let [ours, theirs] = least_times(turns.iter().map(|turn| turn[index]));
        let map = case.map.trim_end_matches(".map");
        row(&[map, &time(ours), &time(theirs), &rounded(theirs / ours)]);
        ratios.push(theirs / ours);
    }
    if let Some(least) = ratios.iter().copied().reduce(f64::min) {
        at_least("Times as fast as LEMON, geometric mean", geometric_mean(&ratios), 1.5);
        at_least("Times as fast as LEMON, at worst", least, 0.75);
    }
}
