//! What `docs/findings.md` shows and claims.

use std::fs;

use gridpark::algorithms::Paper;
use gridpark::simulate::{Event, Outcome, Scheduler, Trace, replay};
use gridpark::verify::{CensusOptions, CensusSpec, Verdict, VerifyOptions, census};
use gridpark::{Complete, Instance};

use crate::causes::{Cause, rests_on_r15};
use crate::search::{Frames, fails_in_fixed_frames, runaway};
use crate::support::{example, lot, orders, points, repository};

const TRACES: [(&str, Outcome); 14] = [
    ("centre-cut-off", Outcome::Collision),
    ("frames-choose", Outcome::Overflow),
    ("guard-matched", Outcome::Overflow),
    ("images-meet", Outcome::Collision),
    ("into-u", Outcome::Overflow),
    ("lemma-3-paper", Outcome::Overflow),
    ("mirror-pairs", Outcome::Collision),
    ("no-class", Outcome::Parked),
    ("runaway", Outcome::Limit),
    ("runaway-fixed", Outcome::Limit),
    ("stale-move", Outcome::Overflow),
    ("target-flips", Outcome::Livelock),
    ("walled-in", Outcome::Deadlock),
    ("walled-in-node", Outcome::Deadlock),
];

fn saved(name: &str) -> Vec<u8> {
    fs::read(repository().join(format!("docs/findings/{name}.jsonl"))).unwrap()
}

fn start_of(name: &str) -> Instance {
    Trace::read(&saved(name)[..]).unwrap().header.instance
}

fn verdict(start: &Instance, scheduler: Scheduler) -> Verdict {
    let mut options = VerifyOptions::default();
    options.scheduler = scheduler;
    gridpark::verify(start, &Paper, &options).unwrap().verdict
}

#[test]
fn each_saved_trace_replays_with_every_decision_computed_again() {
    for (name, outcome) in TRACES {
        let report = replay(&saved(name)[..], &[&Paper]).unwrap();
        assert_eq!((report.outcome, report.recomputed), (outcome, Some(true)), "{name}");
    }
    let files = fs::read_dir(repository().join("docs/findings")).unwrap();
    let traces = files.filter(|file| file.as_ref().unwrap().path().extension().unwrap() == "jsonl");
    assert_eq!(traces.count(), TRACES.len());
}

#[test]
fn the_counterexamples_are_solvable_and_complete_parks_them() {
    for (name, _) in TRACES {
        let is_impossibility = name.starts_with("lemma") || name == "centre-cut-off";
        let expected = if is_impossibility { Outcome::Unsolvable } else { Outcome::Parked };
        let report = gridpark::run(&start_of(name), &Complete, &Default::default()).unwrap();
        assert_eq!(report.outcome, expected, "{name}");
    }
}

#[test]
fn some_causes_need_a_stale_move() {
    for start in [start_of("stale-move"), start_of("runaway"), example("mirror-pairs")] {
        assert_eq!(verdict(&start, Scheduler::Ssync), Verdict::Verified);
        assert_ne!(verdict(&start, Scheduler::Async), Verdict::Verified);
    }
}

#[test]
fn each_exhibit_shows_the_cause_that_it_is_named_for() {
    let cause_of = |name| Cause::of(&Trace::read(&saved(name)[..]).unwrap()).unwrap().name();
    for name in [
        "guard-matched",
        "images-meet",
        "frames-choose",
        "stale-move",
        "runaway",
        "walled-in",
        "target-flips",
    ] {
        assert_eq!(cause_of(name), name);
    }
    assert_eq!((cause_of("into-u"), cause_of("mirror-pairs")), ("guard-matched", "stale-move"));
}

#[test]
fn only_the_exhibits_that_say_so_rest_on_reading_r15() {
    for (name, _) in TRACES {
        let rests = rests_on_r15(&Trace::read(&saved(name)[..]).unwrap()).unwrap();
        assert_eq!(rests, ["no-class", "runaway"].contains(&name), "{name}");
    }
}

#[test]
fn the_pages_totals_are_those_of_its_table_of_causes() {
    let page = fs::read_to_string(repository().join("docs/findings.md")).unwrap();
    let total = |column: usize| -> u32 {
        let rows = page.split("<!-- causes -->").nth(1).unwrap().lines();
        rows.filter_map(|row| row.split('|').nth(column)?.trim().parse::<u32>().ok()).sum()
    };
    let claim = format!("Of the {} failing starts, {} rest on", total(3), total(5));
    assert!(page.replace('\n', " ").contains(&claim), "{claim}");
}

#[test]
fn no_cause_is_assigned_without_evidence() {
    // Neither a slow robot nor a stale move is to blame for this wall, whatever the scheduler.
    for scheduler in [Scheduler::Ssync, Scheduler::Async] {
        let mut options = VerifyOptions::default();
        options.scheduler = scheduler;
        let found = gridpark::verify(&start_of("walled-in"), &Paper, &options).unwrap();
        assert_eq!(Cause::of(&found.counterexample.unwrap()).unwrap(), Cause::Other);
    }
    let mut one_of_the_pair = Trace::read(&saved("images-meet")[..]).unwrap();
    one_of_the_pair.events.retain(|event| !matches!(event, Event::Look { robot: 0, .. }));
    assert_eq!(Cause::of(&one_of_the_pair).unwrap(), Cause::Other);
}

#[test]
fn only_one_runaway_needs_a_frame_to_change() {
    for (name, _) in TRACES {
        // `target-flips` is a livelock, which that search does not look for.
        if !["no-class", "target-flips"].contains(&name) {
            assert_eq!(
                fails_in_fixed_frames(&start_of(name)).unwrap(),
                name != "runaway",
                "{name}"
            );
        }
    }
    assert!(runaway(&start_of("runaway"), Frames::Changing).unwrap().is_some());
    assert!(runaway(&start_of("runaway-fixed"), Frames::Fixed).unwrap().is_some());
}

#[test]
fn a_candidate_that_must_match_the_guard_takes_the_half_turn_and_not_the_mirror() {
    let lot = lot(&[(0, 0, 1), (0, 1, 2), (0, 2, 1)]);
    let start = Instance::new(lot, points(&[(-1, -1), (0, 0), (0, 2), (0, 3)])).unwrap();
    orders(start.lot(), start.robots()).moves("CR", &[((0, 3), (1, 3))]);
    assert_eq!(verdict(&start, Scheduler::Fsync), Verdict::Verified);
}

#[test]
fn a_forced_step_changes_the_half_plane_that_begins() {
    let lot = lot(&[(-1, 0, 2), (1, 0, 2), (0, 3, 1)]);
    let with = |robot| orders(&lot, &points(&[robot, (0, 3), (2, 8), (3, 8), (4, 9)]));
    let before = with((-2, 0)).holding("C6");
    before.aims_at(&[(1, 0)]);
    before.moves("CR", &[((-2, 0), (-1, 0))]);
    with((-1, 0)).holding("C5").aims_at(&[(-1, 0)]);
}

#[test]
fn the_pages_census_of_two_and_three_robots_is_current() {
    let page = fs::read_to_string(repository().join("docs/findings.md")).unwrap();
    for robots in [2, 3] {
        let spec = CensusSpec::new(robots, 3, 5);
        for (class, it) in census(&spec, &Paper, &CensusOptions::default()).unwrap().classes {
            let begins = format!("| {robots} | {class} | {} | {} |", it.instances, it.unsolvable);
            let row = page.lines().find(|line| line.starts_with(&begins)).expect(&begins);
            assert!(row.ends_with(&format!("| {} |", it.violated)), "{row}: {it:?}");
        }
    }
}
