//! Censuses under other tasks and robots.

use std::collections::HashSet;
use std::sync::Mutex;

use gridpark::algorithms::Paper;
use gridpark::verify::{Census, CensusOptions, CensusSpec, Shard, Starts, census};
use gridpark::{Algorithm, AlgorithmError, Complete, Move, Snapshot, verify};
use serde_json::{Value, json};

use super::model;
use super::table::Table;

fn spec(size: [u32; 3], task: &str, kind: Value) -> CensusSpec {
    let mut spec = CensusSpec::new(size[0], size[1], size[2]);
    (spec.task, spec.model) = (task.parse().unwrap(), model(kind));
    spec
}

fn whole(spec: &CensusSpec, algorithm: &dyn Algorithm) -> Census {
    census(spec, algorithm, &Default::default()).unwrap()
}

#[test]
fn the_blank_grid_has_each_shape_once() {
    // Two robots differ by (x, y), with 0 ≤ y ≤ x ≤ 2 where all eight frames are open.
    for (axes, shapes) in [("none", 5), ("chirality", 6), ("one-axis", 8), ("compass", 12)] {
        let starts = Starts::new(&spec([2, 1, 3], "gather", json!({"axes": axes}))).unwrap();
        assert_eq!((starts.units(), starts.of_unit(0).unwrap().len()), (1, shapes), "{axes}");
    }
}

#[test]
fn a_sample_for_gathering_has_no_parking() {
    let mut spec = spec([24, 7, 11], "gather", json!({}));
    (spec.sample, spec.min_robots) = (Some(20), Some(6));
    let starts = Starts::new(&spec).unwrap().of_unit(0).unwrap();
    assert_eq!(starts.iter().filter(|start| start.lot().parking().is_empty()).count(), 20);
}

#[test]
fn shards_keep_every_failing_start_as_verify_finds_it() {
    let mut spec = spec([3, 1, 5], "gather", json!({"range": 4}));
    (spec.all_failures, spec.scheduler) = (true, "fsync".parse().unwrap());
    let table = Table { seed: 1, wild: 0 };
    let [mut total, other] = [1, 2].map(|index| {
        let mut options = CensusOptions::default();
        options.shard = Shard::new(index, 2).unwrap();
        let part = census(&spec, &table, &options).unwrap();
        assert!(part.total.instances > 0);
        Census::read(json!(part).to_string().as_bytes()).unwrap()
    });
    total.merge(other).unwrap();
    assert_eq!(total, whole(&spec, &table));
    let starts = Starts::new(&spec).unwrap();
    let starts: Vec<_> = (0..starts.units()).flat_map(|it| starts.of_unit(it).unwrap()).collect();
    assert_eq!(starts.len() as u64, total.total.instances);
    let options = crate::support::searching(spec.scheduler, true, true);
    for start in starts {
        let listed = total.all_failures.iter().find(|it| it.instance == start);
        let found = verify(&start, &table, &options).unwrap().violation;
        assert_eq!(listed.map(|it| &it.violation), found.as_ref());
    }
    assert_eq!(total.all_failures.len() as u64, total.total.violated);
    assert!(total.total.violated > 0);
}

#[test]
fn listing_the_failures_asks_no_question_twice() {
    struct Recorded(Table, Mutex<Vec<Snapshot>>);

    impl Algorithm for Recorded {
        fn name(&self) -> &str {
            "recorded"
        }

        fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
            self.1.lock().unwrap().push(snapshot.clone());
            self.0.decide(snapshot)
        }
    }

    let (mut spec, mut options) = (spec([2, 2, 3], "park", json!({})), CensusOptions::default());
    (spec.all_failures, options.threads) = (true, Some(1));
    spec.limits.distance = 1;
    let rule = Recorded(Table { seed: 1, wild: 5 }, Mutex::default());
    assert!(census(&spec, &rule, &options).unwrap().all_failures.len() > 10);
    let asked = rule.1.into_inner().unwrap();
    assert_eq!(asked.len(), asked.iter().collect::<HashSet<_>>().len());
}

#[test]
fn complete_parks_what_each_kind_of_axes_leaves_solvable() {
    for robots in [2, 3] {
        let mut options = CensusOptions::default();
        options.audit = robots == 2;
        for axes in ["chirality", "one-axis"] {
            let spec = spec([robots, 5 - robots, 4], "park", json!({"axes": axes}));
            let total = census(&spec, &Complete, &options).unwrap().total;
            assert_eq!(total.verified + total.unsolvable, total.instances, "{axes}");
            assert!(total.verified > total.unsolvable);
        }
    }
}

#[test]
fn complete_needs_to_count_only_where_a_node_takes_several_robots() {
    let mut spec = spec([4, 2, 3], "park", json!({"multiplicity": "none"}));
    spec.all_failures = true;
    let failing = whole(&spec, &Complete).all_failures;
    assert!(!failing.is_empty());
    assert!(failing.iter().all(|it| it.instance.lot().parking().len() < 4));
}

#[test]
fn built_in_algorithms_answer_any_snapshot() {
    for algorithm in [&Complete as &dyn Algorithm, &Paper] {
        for (task, kind) in [
            ("gather", json!({})),
            ("meet", json!({"multiplicity": "local-weak"})),
            ("park", json!({"range": 1})),
            ("park", json!({"opaque": true})),
        ] {
            let mut spec = spec([3, 2, 3], task, kind);
            spec.limits.distance = 1;
            assert!(whole(&spec, algorithm).total.instances > 0);
        }
    }
}
