//! Limits hold inside planning and inside a slow rule too.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use gridpark::analysis::Class;
use gridpark::simulate::RunOptions;
use gridpark::verify::{CensusOptions, CensusSpec, Limit, Verdict, VerifyOptions, census};
use gridpark::{
    Algorithm, AlgorithmError, Complete, Error, Instance, Lot, Move, Progress, Snapshot, analyze,
    run, verify,
};

use crate::support::{example, generated, instance};

/// Every robot and every slot has a row and a column to itself.
fn scattered(robots: i32) -> Instance {
    let spot = |number: i32| (number, number * 11 % (2 * robots + 1));
    let parking: Vec<_> = (0..robots).map(|it| spot(2 * it)).map(|(x, y)| (x, y, 1)).collect();
    instance(&parking, &(0..robots).map(|it| spot(2 * it + 1)).collect::<Vec<_>>())
        .with_compass(true)
}

#[test]
fn planning_that_will_not_fit_is_refused_with_an_estimate() {
    let mut options = VerifyOptions::default();
    options.limits.bytes = 100 << 20;
    // Without the obstacle, the rows and columns would not count.
    let open = scattered(4_000);
    let lot = Lot::with_terrain(open.lot().parking().to_vec(), vec![[-1, -1].into()], None);
    let start = Instance::new(lot.unwrap(), open.robots().to_vec()).unwrap().with_compass(true);
    let found = verify(&start, &Complete, &options).unwrap();
    assert_eq!((found.verdict, found.limit), (Verdict::Incomplete, Some(Limit::Memory)));
    assert!(found.needed_bytes.unwrap() > 4 << 30);
    assert_eq!((found.states, found.obstruction), (0, None));
}

#[test]
fn scattered_robots_on_an_open_floor_need_little_memory() {
    let (start, mut options) = (generated(Class::I1, 1_000, 8_000, 0), VerifyOptions::default());
    (options.limits.bytes, options.limits.states) = (100 << 20, 1);
    assert_eq!(verify(&start, &Complete, &options).unwrap().limit, Some(Limit::States));
    options.limits.bytes = 1 << 20;
    let found = verify(&start, &Complete, &options).unwrap();
    assert!(found.limit == Some(Limit::Memory) && found.needed_bytes.is_some());
}

#[test]
fn long_planning_shows_its_searches() {
    let progress = Progress::default();
    progress.cancellable(|| Ok(analyze(&scattered(20))?)).unwrap();
    assert_eq!(progress.planning(), (0, 0));
    progress.cancellable(|| Ok(analyze(&generated(Class::I1, 15_000, 400, 0))?)).unwrap();
    assert!(matches!(progress.planning(), (2.., 1..)), "{:?}", progress.planning());
    assert!((1..progress.planning().0).contains(&progress.passes()));
}

#[test]
fn planning_stops_at_the_limit_on_time() {
    let mut options = VerifyOptions::default();
    options.limits.time = Some(Duration::ZERO);
    let found = verify(&scattered(200), &Complete, &options).unwrap();
    assert_eq!((found.limit, found.min_moves, found.obstruction), (Some(Limit::Time), None, None));
}

#[test]
fn planning_is_cancelled_and_leaves_nothing_behind() {
    let (start, progress) = (scattered(20), Progress::default());
    progress.cancel();
    assert!(matches!(progress.cancellable(|| Ok(analyze(&start)?)), Err(Error::Cancelled)));
    let mut options = RunOptions::default();
    options.progress = progress.clone();
    assert!(matches!(run(&start, &Complete, &options), Err(Error::Cancelled)));
    assert_eq!(progress.total(), None, "the flow was not solved");
    assert!(analyze(&start).unwrap().solvable);
}

#[derive(Default)]
struct Slow(AtomicUsize);

impl Algorithm for Slow {
    fn name(&self) -> &str {
        "slow"
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        self.0.fetch_add(1, Relaxed);
        std::thread::sleep(Duration::from_millis(100));
        Complete.decide(snapshot)
    }
}

#[test]
fn a_slow_rule_is_not_asked_past_the_limit_on_time() {
    let (slow, mut options) = (Slow::default(), VerifyOptions::default());
    options.limits.time = Some(Duration::from_millis(150));
    let found = verify(&example("mirror-pairs"), &slow, &options).unwrap();
    assert_eq!((found.verdict, found.limit), (Verdict::Incomplete, Some(Limit::Time)));
    assert!(slow.0.load(Relaxed) <= 3);
}

#[test]
fn a_stopped_plan_is_never_taken_for_a_failure() {
    for micros in [0, 5, 20, 80, 300] {
        let mut spec = CensusSpec::new(3, 2, 4);
        spec.limits.time = Some(Duration::from_micros(micros));
        let total = census(&spec, &Complete, &CensusOptions::default()).unwrap().total;
        assert_eq!(total.violated, 0);
        assert!(micros > 0 || total.incomplete > 0);
    }
}
