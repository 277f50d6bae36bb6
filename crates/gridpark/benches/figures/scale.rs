//! How time and memory grow with the robots, the area and the trace.

use std::fs::File;
use std::io::{BufReader, Write};
use std::sync::LazyLock;

use gridpark::Complete;
use gridpark::analysis::Class;
use gridpark::simulate::{RunOptions, replay, run_traced};

use crate::measure::{Cost, from_script, in_child, random};
use crate::table::{at_most, memory, rounded, row, time};

/// The mean time and moves, and the highest peak, of whole runs from the first `seeds` starts.
fn runs(class: &str, robots: u32, side: &str, seeds: u32) -> Cost {
    let run = |seed: u32| in_child(&["run", class, &robots.to_string(), side, &seed.to_string()]);
    let runs: Vec<Cost> = (0..seeds).map(run).collect();
    let mean = |of: fn(&Cost) -> f64| runs.iter().map(of).sum::<f64>() / f64::from(seeds);
    let mib = runs.iter().map(|it| it.mib).fold(0.0, f64::max);
    Cost { seconds: mean(|it| it.seconds), mib, amount: mean(|it| it.amount) }
}

/// The same for an asymmetric lot, with its row.
fn shown_runs(robots: u32, side: &str, seeds: u32) -> Cost {
    let cost = runs("I1", robots, side, seeds);
    row(&[&rounded(robots.into()), &rounded(cost.amount), &time(cost.seconds), &memory(cost.mib)]);
    cost
}

/// The same on a tenth of the nodes. It adds a point to the plot, if `growth` has begun one.
fn plotted_runs(robots: u32, seeds: u32) -> Cost {
    let cost = shown_runs(robots, "default", seeds);
    let mut table = File::options().append(true).open(from_script("SCALE_TABLE"));
    if let Ok(table) = &mut table {
        writeln!(table, "{robots},{}", cost.seconds).unwrap();
    }
    cost
}

/// Two sections need it.
static HUNDRED_THOUSAND: LazyLock<Cost> = LazyLock::new(|| plotted_runs(100_000, 3));

pub fn growth() {
    std::fs::write(from_script("SCALE_TABLE"), "robots,seconds\n").unwrap();
    let [.., small] = [100, 1_000, 10_000].map(|robots| plotted_runs(robots, 3));
    let large = &*HUNDRED_THOUSAND;
    at_most("Time for 100,000 robots over 10,000", large.seconds / small.seconds, 40.0);
    at_most("Memory for 100,000 robots over 10,000", large.mib / small.mib, 12.0);
}

pub fn million() {
    let (small, large) = (&*HUNDRED_THOUSAND, plotted_runs(1_000_000, 1));
    at_most("Time for 1,000,000 robots over 100,000", large.seconds / small.seconds, 20.0);
    at_most("MiB for 1,000,000 robots", large.mib, 2048.0);
}

pub fn scattered() {
    let [few, many] = [300, 3_000].map(|robots| shown_runs(robots, "8000", 3));
    at_most("MiB for 3,000 scattered robots", many.mib, 512.0);
    at_most("Time for 3,000 scattered robots over 300", many.seconds / few.seconds, 30.0);
    at_most("Memory for 3,000 scattered robots over 300", many.mib / few.mib, 12.0);
    let peaks = ["I1", "I21", "I222"].map(|class| runs(class, 10, "4096", 1).mib);
    let what = "MiB for 10 robots over a side of 4,096, the worst of I1, I21 and I222";
    at_most(what, peaks.into_iter().fold(0.0, f64::max), 256.0);
}

/// Returns the number of Looks.
pub fn write_trace(adversary: &str, path: &str) -> u64 {
    let mut options = RunOptions::default();
    options.adversary = adversary.parse().unwrap();
    let start = random(Class::I1, 400, None, 0);
    gridpark::save(path.as_ref(), |out| run_traced(&start, &Complete, &options, out)).unwrap().looks
}

pub fn replay_trace(path: &str) -> u64 {
    replay(BufReader::new(File::open(path).unwrap()), &[&Complete]).unwrap().looks
}

pub fn traces() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trace.jsonl").display().to_string();
    let [short, long] = ["random", "delay"]
        .map(|adversary| [in_child(&["write", adversary, &path]), in_child(&["replay", &path])]);
    let [many, few] = [&long, &short].map(|costs| rounded(costs[0].amount));
    let ratio = (long[0].mib / short[0].mib).max(long[1].mib / short[1].mib);
    at_most(&format!("Memory to write or replay {many} Looks over {few}"), ratio, 1.1);
}
