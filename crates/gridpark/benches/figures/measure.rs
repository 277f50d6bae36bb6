//! Clocks, peak memory, and the line that sets a figure beside its target.

use std::process::Command;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Instant;

use gridpark::analysis::Class;
use gridpark::generate::{Recipe, generate};
use gridpark::simulate::{Outcome, Report, RunOptions};
use gridpark::{Complete, Instance};

pub const CHILD: &str = "--child";

static MISSED: AtomicU32 = AtomicU32::new(0);

/// How many figures have missed their targets so far.
pub fn missed() -> u32 {
    MISSED.load(Relaxed)
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// The fastest of three tries, which is the one least disturbed.
pub fn fastest<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    (0..3).map(|_| timed(&mut work)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

pub fn at_most(what: &str, figure: f64, target: f64) {
    judge(what, figure, "at most", target, figure <= target);
}

pub fn at_least(what: &str, figure: f64, target: f64) {
    judge(what, figure, "at least", target, figure >= target);
}

fn judge(what: &str, figure: f64, relation: &str, target: f64, holds: bool) {
    MISSED.fetch_add(u32::from(!holds), Relaxed);
    let word = if holds { "holds " } else { "MISSED" };
    println!("{word} {what}: {figure:.2} (target: {relation} {target})");
}

pub fn random(class: Class, robots: usize, side: Option<u32>, seed: u64) -> Instance {
    let mut recipe = Recipe::new(class, robots);
    (recipe.side, recipe.seed) = (side, seed);
    generate(&recipe).unwrap()
}

pub fn parked(start: &Instance, options: &RunOptions) -> Report {
    let report = gridpark::run(start, &Complete, options).unwrap();
    assert_eq!(report.outcome, Outcome::Parked);
    report
}

/// What a job took in a process of its own.
pub struct Cost {
    pub seconds: f64,
    /// The peak resident memory of the whole process.
    pub mib: f64,
    /// Moves, lines or states.
    pub amount: f64,
}

pub fn in_child(job: &[&str]) -> Cost {
    let output =
        Command::new(std::env::current_exe().unwrap()).arg(CHILD).args(job).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let [seconds, mib, amount] = serde_json::from_slice(&output.stdout).unwrap();
    Cost { seconds, mib, amount }
}

pub fn be_child(job: &[String]) {
    let job: Vec<&str> = job.iter().map(String::as_str).collect();
    let (seconds, amount) = match job[..] {
        ["run", class, robots, side, seed] => {
            let (class, robots) = (class.parse().unwrap(), robots.parse().unwrap());
            let start = random(class, robots, side.parse().ok(), seed.parse().unwrap());
            timed(|| parked(&start, &RunOptions::default()).moves)
        }
        ["write", adversary, path] => timed(|| crate::scale::write_trace(adversary, path)),
        ["replay", path] => timed(|| crate::scale::replay_trace(path)),
        ["check", checker, side] => {
            timed(|| crate::checker::states_by(checker, side.parse().unwrap()))
        }
        _ => panic!("there is no job {job:?}"),
    };
    let status =
        std::fs::read_to_string("/proc/self/status").expect("peak memory is read on Linux");
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    let kib: f64 = peak.trim_end_matches("kB").trim().parse().unwrap();
    println!("[{seconds}, {}, {amount}]", kib / 1024.0);
}
