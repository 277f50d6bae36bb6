//! Censuses: the independently computed counts, shards, and resuming.

use std::sync::atomic::{AtomicU32, Ordering};

use gridpark::verify::{Census, CensusOptions, CensusSpec, Shard, census};
use gridpark::{Algorithm, AlgorithmError, Complete, Error, Move, Progress, Snapshot};

use crate::broken::RECKLESS;
use crate::support::*;

/// Verified and unsolvable, after checking that there is nothing else.
pub fn clean_counts(spec: &CensusSpec) -> (u64, u64) {
    let total = census(spec, &Complete, &Default::default()).unwrap().total;
    assert_eq!(total.instances, total.verified + total.unsolvable, "{spec:?} {total:?}");
    (total.verified, total.unsolvable)
}

#[test]
fn complete_parks_every_start_of_two_and_three_robots() {
    for scheduler in SCHEDULERS {
        for (robots, counts) in [(2, (399, 20)), (3, (14_919, 0))] {
            let mut spec = CensusSpec::new(robots, 3, 5);
            spec.scheduler = scheduler;
            assert_eq!(clean_counts(&spec), counts);
        }
    }
}

#[test]
fn the_symmetric_starts_are_those_of_the_symmetric_classes() {
    let mut spec = CensusSpec::new(3, 3, 5);
    let mut all = census(&spec, &Complete, &Default::default()).unwrap().classes;
    all.retain(|class, _| !["I1", "I21", "I31"].contains(&class.to_string().as_str()));
    spec.symmetric_only = true;
    let mut audited = CensusOptions::default();
    audited.audit = true;
    assert_eq!(census(&spec, &Complete, &audited).unwrap().classes, all);
}

#[test]
fn a_sample_of_larger_swarms_has_no_violation() {
    let mut spec = CensusSpec::new(24, 5, 9);
    (spec.sample, spec.min_robots, spec.restrict_above) = (Some(150), Some(6), Some(500));
    let total = census(&spec, &Complete, &Default::default()).unwrap().total;
    assert_eq!((total.instances, total.violated, total.incomplete), (150, 0, 0));
    assert!(total.verified > 0 && total.restricted > 0);
}

#[test]
fn shards_merge_into_the_same_census_and_never_twice() {
    let spec = CensusSpec::new(2, 3, 5);
    let part = |index| {
        let mut options = CensusOptions::default();
        options.shard = Shard::new(index, 3).unwrap();
        census(&spec, &RECKLESS, &options).unwrap()
    };
    let mut merged = part(3);
    merged.merge(part(1)).unwrap();
    assert!(!merged.is_whole());
    assert!(merged.merge(part(1)).unwrap_err().message.contains("overlap"));
    merged.merge(part(2)).unwrap();
    assert!(merged.is_whole() && merged.total.violated > 0);
    assert_eq!(merged, census(&spec, &RECKLESS, &Default::default()).unwrap());

    let other = census(&CensusSpec::new(2, 2, 5), &RECKLESS, &Default::default()).unwrap();
    assert!(merged.merge(other).unwrap_err().message.contains("lot_side (2, not 3)"));
}

/// Cancels its census after a number of decisions.
struct Interrupting(AtomicU32, Progress);

impl Algorithm for Interrupting {
    fn name(&self) -> &str {
        RECKLESS.name()
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        if self.0.fetch_sub(1, Ordering::Relaxed) == 1 {
            self.1.cancel();
        }
        RECKLESS.decide(snapshot)
    }
}

#[test]
fn a_stopped_census_resumes_to_the_same_totals() {
    let (spec, folder) = (CensusSpec::new(2, 3, 5), tempfile::tempdir().unwrap());
    let file = folder.path().join("census.json");
    let mut options = CensusOptions::default();
    (options.file, options.threads) = (Some(file.clone()), Some(1));
    let stopped = census(&spec, &Interrupting(3_000.into(), options.progress.clone()), &options);
    assert!(matches!(stopped, Err(Error::Cancelled)));
    let kept = Census::read(&std::fs::read(&file).unwrap()).unwrap();
    assert!(!kept.done.is_empty() && !kept.is_whole());

    options.progress = Progress::default();
    let whole = census(&spec, &RECKLESS, &Default::default()).unwrap();
    assert_eq!(census(&spec, &RECKLESS, &options).unwrap(), whole);
    assert!(census(&spec, &Complete, &options).unwrap_err().to_string().contains("another census"));
    assert_eq!(Census::read(&std::fs::read(&file).unwrap()).unwrap(), whole);
}
