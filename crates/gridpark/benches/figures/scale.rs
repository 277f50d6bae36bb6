//! How time and memory grow with the robots, the area and the trace.

use std::fs::File;
use std::io::BufReader;

use gridpark::Complete;
use gridpark::analysis::Class;
use gridpark::simulate::{RunOptions, replay, run_traced};

use crate::measure::{Cost, at_most, in_child, random};

const SEEDS: [&str; 3] = ["0", "1", "2"];

pub fn growth() {
    let mut table = String::from("robots,seconds,mib\n");
    let costs = ["100", "300", "1000", "3000", "10000", "30000", "100000"].map(|robots| {
        let runs = SEEDS.map(|seed| in_child(&["run", "I1", robots, "default", seed]));
        let mean = |of: fn(&Cost) -> f64| runs.iter().map(of).sum::<f64>() / runs.len() as f64;
        let (seconds, mib, moves) =
            (mean(|run| run.seconds), mean(|run| run.mib), mean(|run| run.amount));
        println!("{robots:>7} robots {moves:>8.0} moves {seconds:>8.3} s {mib:>7.1} MiB");
        table += &format!("{robots},{seconds},{mib}\n");
        (seconds, mib)
    });
    let [.., small, _, large] = costs;
    at_most("time for 100,000 robots over 10,000", large.0 / small.0, 40.0);
    at_most("memory for 100,000 robots over 10,000", large.1 / small.1, 12.0);
    at_most("MiB for 100,000 robots", large.1, 2048.0);
    if let Some(path) = std::env::var_os("SCALE_TABLE") {
        std::fs::write(path, table).unwrap();
    }
}

pub fn sparse() {
    for class in ["I1", "I21", "I222"] {
        let Cost { seconds, mib, amount } = in_child(&["run", class, "10", "4096", "0"]);
        println!("class {class}: 10 robots over a side of 4,096, {amount} moves, {seconds:.3} s");
        at_most("MiB", mib, 256.0);
    }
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
    let [short, long] = ["random", "delay"].map(|adversary| {
        let (write, read) = (in_child(&["write", adversary, &path]), in_child(&["replay", &path]));
        println!(
            "{:>7} Looks: {:.1} MiB to write, {:.1} MiB to replay",
            write.amount, write.mib, read.mib
        );
        (write.mib, read.mib)
    });
    at_most(
        "memory for the long trace over the short one",
        (long.0 / short.0).max(long.1 / short.1),
        1.1,
    );
}
