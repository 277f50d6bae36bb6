use std::path::{Path, PathBuf};

use gridpark::analysis::Class;
use gridpark::formats::read_instance;
use gridpark::generate::{Recipe, generate};
use gridpark::simulate::{Adversary, RunOptions, Scheduler};
use gridpark::verify::VerifyOptions;
use gridpark::{Instance, Lot, Parking};

pub const SCHEDULERS: [Scheduler; 3] = [Scheduler::Fsync, Scheduler::Ssync, Scheduler::Async];
pub const ADVERSARIES: [Adversary; 4] =
    [Adversary::Random, Adversary::Symmetry, Adversary::Delay, Adversary::Starve];

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

pub fn example(name: &str) -> Instance {
    let path = in_repository(&format!("examples/{name}.json"));
    read_instance(&std::fs::read(path).unwrap(), name).unwrap()
}

pub fn picture(text: &str) -> Instance {
    read_instance(text.as_bytes(), "picture").unwrap()
}

pub fn instance(parking: &[(i32, i32, u32)], robots: &[(i32, i32)]) -> Instance {
    let parking = parking.iter().map(|&(x, y, capacity)| Parking::new((x, y), capacity)).collect();
    Instance::new(Lot::new(parking).unwrap(), robots.iter().map(|&at| at.into()).collect()).unwrap()
}

/// A solvable start with about `robots` robots, as the class allows.
pub fn generated(class: Class, robots: usize, side: u32, seed: u64) -> Instance {
    let robots = if class == Class::I321 { robots | 1 } else { robots.next_multiple_of(2) };
    let mut recipe = Recipe::new(class, robots);
    (recipe.side, recipe.max_capacity, recipe.seed) = (Some(side), 3, seed);
    generate(&recipe).unwrap()
}

pub fn running(scheduler: Scheduler, adversary: Adversary, seed: u64) -> RunOptions {
    let mut options = RunOptions::default();
    (options.scheduler, options.adversary, options.seed) = (scheduler, adversary, seed);
    options
}

pub fn audited(mut options: RunOptions) -> RunOptions {
    options.audit = true;
    options
}

pub fn searching(scheduler: Scheduler, symmetry: bool, partial_order: bool) -> VerifyOptions {
    let mut options = VerifyOptions::default();
    options.scheduler = scheduler;
    options.symmetry_reduction = symmetry;
    options.partial_order_reduction = partial_order;
    options
}
