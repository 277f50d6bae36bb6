//! The examples against `expected.csv`, which was computed apart from gridpark.

use gridpark::simulate::{Adversary, Outcome, Scheduler};
use gridpark::{Complete, analyze, run};

use crate::support::*;

fn expected() -> Vec<Vec<String>> {
    let mut table = csv::Reader::from_path(in_repository("examples/expected.csv")).unwrap();
    let rows: Vec<Vec<String>> = table.deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 23);
    rows
}

#[test]
fn each_gets_its_class_verdict_and_fewest_moves() {
    for row in expected() {
        let found = analyze(&example(&row[0])).unwrap();
        let kind = found.obstruction.map(|it| format!("{:?}", it.kind).to_lowercase());
        let moves = found.min_moves.unwrap().to_string();
        let found =
            [found.class.to_string(), found.solvable.to_string(), kind.unwrap_or_default(), moves];
        assert_eq!(found, row[1..5], "{}", row[0]);
    }
}

#[test]
fn each_solvable_one_parks_under_every_scheduler_and_adversary() {
    for row in expected().iter().filter(|row| row[2] == "true") {
        let start = example(&row[0]);
        for (scheduler, adversary) in SCHEDULERS.iter().flat_map(|&s| ADVERSARIES.map(|a| (s, a))) {
            // Each run of the 24 robots behind two gates begins with a long lookahead.
            let is_quick = start.robots().len() < 9;
            for seed in 0..if is_quick { 30 } else { 1 } {
                let mut options = running(scheduler, adversary, seed);
                options.audit = seed == 0 && is_quick;
                let outcome = run(&start, &Complete, &options).unwrap().outcome;
                assert_eq!(outcome, Outcome::Parked, "{} {scheduler} {adversary} {seed}", row[0]);
            }
        }
    }
}

#[test]
fn an_unsolvable_one_is_not_run_unless_forced() {
    for row in expected().iter().filter(|row| row[2] == "false") {
        let mut options = running(Scheduler::Async, Adversary::Symmetry, 0);
        let report = run(&example(&row[0]), &Complete, &options).unwrap();
        assert_eq!((report.outcome, report.looks), (Outcome::Unsolvable, 0));
        options.force = true;
        assert_eq!(run(&example(&row[0]), &Complete, &options).unwrap().outcome, Outcome::Deadlock);
    }
}

#[test]
fn the_reason_names_the_symmetry_the_node_and_the_numbers() {
    let reason = |name| analyze(&example(name)).unwrap().obstruction.unwrap().reason;
    for part in ["the mirror x = 0", "(0, 0) 2 at a time", "capacity, 1,"] {
        assert!(reason("odd-nodes-on-axis").contains(part), "{part}");
    }
    assert!(reason("centre-cut-off").contains("the mirrors x = 0 and y = 0"));

    let ring = picture(
        ". . . R . R . . .\n. . R . . . R . .\n. R . . . . . R .\nR . . 2 2 2 . . R\n\
         . . . 2 . 2 . . .\nR . . 2 2 2 . . R\n. R . . . . . R .\n. . R . . . R . .\n. . . R . R . . .",
    );
    assert!(analyze(&ring).unwrap().obstruction.unwrap().reason.contains("leaves a diagonal"));
}
