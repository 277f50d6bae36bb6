//! The schedulers, the monitor and the audit.

use gridpark::algorithms::{Explanation, Shortcut};
use gridpark::analysis::Class;
use gridpark::simulate::{Adversary, Cause, Event, Outcome, RunOptions, Scheduler, run_observed};
use gridpark::{
    Algorithm, AlgorithmError, Complete, Instance, Lot, Move, Point, Snapshot, Symmetry, run,
};

use crate::broken::*;
use crate::support::*;

fn events(start: &Instance, algorithm: &dyn Algorithm, options: &RunOptions) -> Vec<Event> {
    let mut seen = Vec::new();
    run_observed(start, algorithm, options, &mut |event, _| {
        seen.push(event.clone());
        Ok(())
    })
    .unwrap();
    seen
}

#[test]
fn a_run_reports_each_kind_of_failure() {
    let alone = instance(&[(0, 0, 1)], &[(3, 0)]);
    let failures = [
        (&instance(&[(0, 0, 1), (9, 0, 1)], &[(2, 0), (-2, 0)]), RECKLESS, Cause::OverCapacity),
        (&alone, IDLE, Cause::NoMove),
        (&alone, RESTLESS, Cause::FairLoop),
        (&alone, SHY, Cause::FairLoop),
    ];
    for scheduler in SCHEDULERS {
        let options = running(scheduler, Adversary::Random, 1);
        for (start, algorithm, cause) in &failures {
            let report = run(start, algorithm, &options).unwrap();
            assert_eq!((report.outcome, report.failure.unwrap().cause), (cause.outcome(), *cause));
        }
        assert_eq!(run(&alone, &RUNAWAY, &options).unwrap().outcome, Outcome::Limit);
    }
}

#[test]
fn fsync_counts_rounds() {
    let start = instance(&[(0, 0, 1), (0, 4, 1)], &[(7, 0), (2, 4)]).with_compass(true);
    let report = run(&start, &Complete, &running(Scheduler::Fsync, Adversary::Random, 0)).unwrap();
    assert_eq!((report.epochs, report.moves, report.looks), (7, 9, 14));
}

#[test]
fn the_symmetry_keeping_adversary_makes_mirror_images_meet() {
    for scheduler in SCHEDULERS {
        for seed in 0..20 {
            let mut options = running(scheduler, Adversary::Symmetry, seed);
            options.force = true;
            let report = run(&example("centre-cut-off"), &RECKLESS, &options).unwrap();
            assert_eq!(report.outcome, Outcome::Collision);
        }
    }
}

#[test]
fn async_robots_act_on_stale_snapshots_and_the_delaying_adversary_holds_them_longest() {
    let start = generated(Class::I1, 30, 20, 0);
    let longest_hold = |adversary| {
        let (mut moves, mut looked_at, mut longest) = (0, [0; 30], 0);
        for event in events(&start, &Complete, &running(Scheduler::Async, adversary, 0)) {
            match event {
                Event::Look { robot, .. } => looked_at[robot] = moves,
                Event::Move { robot, .. } => {
                    (longest, moves) = (longest.max(moves - looked_at[robot]), moves + 1)
                }
                _ => {}
            }
        }
        longest
    };
    assert!(longest_hold(Adversary::Random) > 1);
    assert!(longest_hold(Adversary::Delay) > 16);
}

#[test]
fn the_starved_robot_acts_far_less_than_any_other_but_does_act() {
    let start = generated(Class::I1, 6, 30, 0);
    for scheduler in [Scheduler::Ssync, Scheduler::Async] {
        let mut looks = [0; 6];
        for event in events(&start, &Complete, &running(scheduler, Adversary::Starve, 0)) {
            if let Event::Look { robot, .. } = event {
                looks[robot] += 1;
            }
        }
        looks.sort_unstable();
        assert!(looks[0] > 0 && 4 * looks[0] < looks[1], "{looks:?}");
    }
}

/// Its fast path moves, and its snapshots do not.
struct TwoFaced;

impl Algorithm for TwoFaced {
    fn name(&self) -> &str {
        "two-faced"
    }

    fn decide(&self, _: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok(Move::Stay)
    }

    fn shortcut(&self, _: &Lot, _: bool) -> Option<Box<dyn Shortcut + '_>> {
        Some(Box::new(TwoFaced))
    }
}

impl Shortcut for TwoFaced {
    fn reset(&mut self, _: &[Point]) {}

    fn moved(&mut self, _: Point, _: Point) {}

    fn decide(&mut self, at: Point, _: Symmetry) -> Move {
        if at.x > 0 { Move::Left } else { Move::Stay }
    }

    fn explain(&mut self, _: Point, _: Symmetry) -> Option<Explanation> {
        None
    }
}

#[test]
fn an_audit_stops_at_a_fast_path_that_differs() {
    let start = instance(&[(0, 0, 1)], &[(3, 0)]);
    let mut trusting = gridpark::simulate::RunOptions::default();
    trusting.trust_shortcut = true;
    assert_eq!(run(&start, &TwoFaced, &trusting).unwrap().outcome, Outcome::Parked);
    let error = run(&start, &TwoFaced, &audited(trusting)).unwrap_err();
    assert!(error.to_string().starts_with("audit failed: the robot on (3, 0)"));
}

#[test]
fn the_reasons_in_a_trace_are_those_of_the_robot_s_own_snapshot() {
    for name in ["paper-view-figure", "packed-block", "centre-behind-gates", "walled-in-node"] {
        let start = example(name);
        run_observed(&start, &Complete, &Default::default(), &mut |event, monitor| {
            if let Event::Look { robot, frame, why, .. } = event {
                let at = monitor.position(*robot).unwrap();
                let snapshot = Snapshot::take(start.lot(), &monitor.positions(), false, at, *frame);
                let mut own = Complete.explain(&snapshot)?.unwrap();
                for nodes in [&mut own.guards, &mut own.targets] {
                    nodes.iter_mut().for_each(|node| *node = frame.inverse().apply(*node) + at);
                    nodes.sort_unstable();
                }
                assert_eq!(why.as_deref(), Some(&own), "{name}");
            }
            Ok(())
        })
        .unwrap();
    }
}
