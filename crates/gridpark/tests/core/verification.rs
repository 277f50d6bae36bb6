//! `verify` against broken algorithms, its own reductions, and stateright.

use std::time::Duration;

use gridpark::algorithms::Paper;
use gridpark::analysis::Class;
use gridpark::simulate::{Cause, Event, Scheduler, replay};
use gridpark::verify::{Limit, Verdict, Verification, VerifyOptions};
use gridpark::{Algorithm, Complete, Error, Instance, verify};
use stateright::{Checker, Model};

use crate::broken::*;
use crate::model::Swarm;
use crate::support::*;

const REDUCTIONS: [(bool, bool); 4] = [(true, true), (true, false), (false, true), (false, false)];

/// Verifies, and checks that any counterexample replays to the same failure.
pub fn checked(
    start: &Instance,
    algorithm: &dyn Algorithm,
    options: &VerifyOptions,
) -> Verification {
    let found = verify(start, algorithm, options).unwrap();
    assert_eq!(found.counterexample.is_some(), found.verdict == Verdict::Violated);
    if let Some(trace) = &found.counterexample {
        let mut text = Vec::new();
        trace.write(&mut text).unwrap();
        let report = replay(text.as_slice(), &[algorithm]).unwrap();
        assert_eq!((report.recomputed, &report.failure), (Some(true), &found.violation));
    }
    found
}

fn moves_in(found: &Verification) -> usize {
    let events = found.counterexample.iter().flat_map(|trace| &trace.events);
    events.filter(|event| matches!(event, Event::Move { .. })).count()
}

/// Under every scheduler and reduction. Returns the counterexample's moves under ASYNC.
fn assert_caught(start: &Instance, algorithm: &dyn Algorithm, cause: Cause) -> usize {
    let mut moves = 0;
    for scheduler in SCHEDULERS {
        for (symmetry, partial_order) in REDUCTIONS {
            let found = checked(start, algorithm, &searching(scheduler, symmetry, partial_order));
            assert_eq!(
                found.violation.as_ref().map(|failure| failure.cause),
                Some(cause),
                "{scheduler}"
            );
            moves = moves_in(&found);
        }
    }
    moves
}

#[test]
fn a_collision_is_caught_by_a_shortest_trace() {
    let start = instance(&[(0, 0, 2)], &[(4, 3), (3, 4)]);
    assert_eq!(assert_caught(&start, &RECKLESS, Cause::SharedNode), 2);
}

#[test]
fn an_overflow_is_caught() {
    let start = instance(&[(0, 0, 1), (9, 0, 1)], &[(2, 0), (-2, 0)]);
    assert_eq!(assert_caught(&start, &RECKLESS, Cause::OverCapacity), 4);
}

#[test]
fn a_step_into_an_obstacle_is_caught() {
    let start = gridpark::formats::read_instance(b"R . # 1\n. # . .", "picture").unwrap();
    assert_eq!(assert_caught(&start, &RECKLESS, Cause::Obstacle), 2);
}

#[test]
fn a_deadlock_is_caught() {
    assert_eq!(assert_caught(&instance(&[(0, 0, 1)], &[(2, 0)]), &IDLE, Cause::NoMove), 0);
}

#[test]
fn a_loop_through_a_full_lot_is_a_livelock() {
    let start = instance(&[(0, 0, 1)], &[(2, 0)]);
    assert_caught(&start, &RESTLESS, Cause::FairLoop);
    // Here the robots could also stay for ever, which would be no failure.
    assert_caught(&instance(&[(0, 0, 1), (5, 0, 1)], &[(0, 0), (5, 0)]), &FIDGETY, Cause::FairLoop);
}

#[test]
fn a_fair_cycle_is_a_livelock() {
    assert_caught(&instance(&[(0, 0, 1)], &[(4, 0)]), &SHY, Cause::FairLoop);
    // The parked robot takes part by looking and staying, and the two others swap places in a state.
    let start = instance(&[(-9, 0, 1), (0, 0, 1), (9, 0, 1)], &[(-9, 3), (0, 0), (9, 3)]);
    assert_caught(&start, &SHY, Cause::FairLoop);
}

#[test]
fn frames_in_which_everyone_stays_are_a_livelock() {
    assert_eq!(assert_caught(&instance(&[(0, 0, 1)], &[(2, 0)]), &ONE_EYED, Cause::FairLoop), 0);
}

#[test]
fn a_cycle_that_needs_a_robot_to_starve_is_none() {
    let start = instance(&[(0, 0, 1), (20, 0, 2)], &[(-2, 0), (22, 0), (20, 2)]);
    for scheduler in [Scheduler::Ssync, Scheduler::Async] {
        for (symmetry, partial_order) in REDUCTIONS {
            let found =
                checked(&start, &SHY_IN_COMPANY, &searching(scheduler, symmetry, partial_order));
            assert_eq!(
                (found.verdict, found.best_moves, found.worst_moves),
                (Verdict::Verified, Some(6), None)
            );
        }
    }
}

#[test]
fn a_stale_move_breaks_what_ssync_cannot() {
    let start = instance(&[(0, 0, 1), (6, 0, 1)], &[(1, 0), (0, 2)]);
    for (symmetry, partial_order) in REDUCTIONS {
        let under =
            |scheduler| checked(&start, &GIVES_WAY, &searching(scheduler, symmetry, partial_order));
        assert_eq!(under(Scheduler::Ssync).verdict, Verdict::Verified);
        assert_eq!(under(Scheduler::Async).violation.unwrap().cause, Cause::OverCapacity);
    }
}

#[test]
fn a_rule_that_needs_a_shared_frame_fails_without_one() {
    let start = instance(&[(0, 0, 1), (0, 1, 1)], &[(-2, 0), (-2, 1)]);
    let mut options = VerifyOptions::default();
    options.limits.distance = 2;
    assert_eq!(checked(&start, &TRUSTS_ITS_FRAME, &options).verdict, Verdict::Violated);
    assert_eq!(
        checked(&start.with_compass(true), &TRUSTS_ITS_FRAME, &options).verdict,
        Verdict::Verified
    );
}

#[test]
fn every_limit_gives_incomplete() {
    let limited = |start: &Instance, algorithm: &dyn Algorithm, set: fn(&mut VerifyOptions)| {
        let mut options = VerifyOptions::default();
        set(&mut options);
        let found = checked(start, algorithm, &options);
        assert_eq!(found.verdict, Verdict::Incomplete);
        found.limit.unwrap()
    };
    let large = example("paper-leading-corner");
    assert_eq!(limited(&large, &Complete, |it| it.limits.states = 100), Limit::States);
    assert_eq!(limited(&large, &Complete, |it| it.limits.bytes = 1 << 16), Limit::Memory);
    assert_eq!(limited(&large, &Complete, |it| it.limits.time = Some(Duration::ZERO)), Limit::Time);
    assert_eq!(limited(&instance(&[(0, 0, 1)], &[(2, 1)]), &RUNAWAY, |_| ()), Limit::Distance);

    let cancelled = VerifyOptions::default();
    cancelled.progress.cancel();
    assert!(matches!(verify(&large, &Complete, &cancelled), Err(Error::Cancelled)));
}

#[test]
fn the_reductions_change_no_verdict_and_no_count_of_moves() {
    let algorithms: [&dyn Algorithm; 5] = [&Complete, &Paper, &RECKLESS, &SHY, &GIVES_WAY];
    let mut verdicts = Vec::new();
    for (seed, class) in (0..).zip(Class::ALL.iter().cycle().take(30)) {
        let start = generated(*class, 3, 4, seed);
        for algorithm in algorithms {
            let results = REDUCTIONS.map(|(symmetry, partial_order)| {
                let mut options = searching(Scheduler::Async, symmetry, partial_order);
                options.limits.distance = 5;
                let found = checked(&start, algorithm, &options);
                (found.verdict, found.best_moves, found.worst_moves)
            });
            assert_eq!(results, [results[0]; 4], "{} on {start:?}", algorithm.name());
            verdicts.push(results[0].0);
        }
    }
    assert!(verdicts.contains(&Verdict::Verified) && verdicts.contains(&Verdict::Violated));
}

#[test]
fn state_counts_and_safety_agree_with_stateright() {
    let names = [
        "walled-in-node",
        "mirror-pairs",
        "pinwheel",
        "robot-on-axis-hemmed-in",
        "centre-behind-gates",
    ];
    let starts =
        names.map(example).into_iter().chain(Class::ALL.map(|class| generated(class, 4, 5, 1)));
    let starts = starts.chain([generated(Class::I1, 8, 5, 2)]);
    let (mut safe, mut unsafe_) = (0, 0);
    for start in starts {
        for algorithm in [&Complete as &'static dyn Algorithm, &RECKLESS] {
            for symmetry in [false, true] {
                let ours =
                    checked(&start, algorithm, &searching(Scheduler::Async, symmetry, false));
                let theirs = Swarm::new(&start, algorithm, symmetry).checker().spawn_bfs().join();
                let crowded = |cause| matches!(cause, Cause::SharedNode | Cause::OverCapacity);
                let we_found = ours.violation.is_some_and(|failure| crowded(failure.cause));
                assert_eq!(we_found, theirs.discovery("safe").is_some(), "{start:?}");
                if ours.verdict == Verdict::Verified {
                    assert_eq!(ours.states, theirs.unique_state_count() as u64, "{start:?}");
                    let reduced = verify(&start, algorithm, &Default::default()).unwrap();
                    assert_eq!(
                        (ours.best_moves, ours.worst_moves),
                        (reduced.best_moves, reduced.worst_moves)
                    );
                    safe += 1;
                }
                unsafe_ += u32::from(we_found);
            }
        }
    }
    assert!(safe >= 30 && unsafe_ >= 10);
}

#[test]
fn the_fast_path_agrees_with_snapshots_in_every_reachable_configuration() {
    for name in
        ["centre-behind-gates", "pairs-along-an-axis", "robot-on-axis-hemmed-in", "walled-in-node"]
    {
        let mut options = VerifyOptions::default();
        options.audit = true;
        assert_eq!(checked(&example(name), &Complete, &options).verdict, Verdict::Verified);
    }
}
