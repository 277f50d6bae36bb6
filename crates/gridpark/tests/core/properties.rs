//! Seeded properties of `complete`, on generated starts of every class.

use gridpark::analysis::Class;
use gridpark::generate::{Recipe, generate};
use gridpark::simulate::{Event, Outcome, run_observed};
use gridpark::{Algorithm, Complete, Instance, Lot, Move, Point, Snapshot, Symmetry, analyze, run};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::support::*;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

fn starts() -> impl Strategy<Value = Instance> {
    (select(Class::ALL.to_vec()), 4..13usize, 6..11u32, any::<u64>())
        .prop_map(|(class, robots, side, seed)| generated(class, robots, side, seed))
}

/// The configurations of one ASYNC run, so that piles and half-made steps are among them.
fn configurations(start: &Instance) -> Vec<Vec<Point>> {
    let mut seen = vec![start.robots().to_vec()];
    run_observed(start, &Complete, &Default::default(), &mut |event, monitor| {
        seen.extend(matches!(event, Event::Move { .. }).then(|| monitor.positions()));
        Ok(())
    })
    .unwrap();
    seen
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_decision_turns_with_the_frame(start in starts(), pick in any::<prop::sample::Index>()) {
        let lot = start.lot();
        let robots = pick.get(&configurations(&start)).clone();
        for &at in &robots {
            let decide = |frame: Symmetry| {
                let own = Complete.decide(&Snapshot::take(lot, &robots, false, at, frame)).unwrap();
                frame.inverse().turn(own)
            };
            // A robot on a mirror cannot tell some moves apart, and its frame picks among those.
            let fixing = lot.group_with(&robots).stabiliser(lot.centre().centred(at));
            let alike: Vec<Move> = fixing.members().map(|turn| turn.turn(decide(Symmetry::Identity))).collect();
            for frame in Symmetry::ALL {
                prop_assert!(alike.contains(&decide(frame)), "{at} in {frame}");
            }
        }
    }

}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn position_and_list_order_change_no_move(start in starts(), shift in any::<(i16, i16)>()) {
        let shift = Point::new(i32::from(shift.0) * 999, i32::from(shift.1) * 999);
        let mut parking = start.lot().parking().to_vec();
        parking.reverse();
        parking.iter_mut().for_each(|node| node.at = node.at + shift);
        let robots = start.robots().iter().rev().map(|&at| at + shift).collect();
        let moved = Instance::new(Lot::new(parking).unwrap(), robots).unwrap();
        let choices = |start: &Instance, robot: usize| {
            let scheduler = Default::default();
            gridpark::simulate::Execution::new(start, &Complete, scheduler, true).choices(robot).unwrap()
        };
        for (robot, twin) in (0..start.robots().len()).rev().enumerate() {
            prop_assert_eq!(choices(&start, robot), choices(&moved, twin));
        }
    }

    #[test]
    fn an_asymmetric_lot_takes_the_fewest_moves(
        robots in 4..60usize,
        seed in any::<u64>(),
        scheduler in select(SCHEDULERS.to_vec()),
        adversary in select(ADVERSARIES.to_vec()),
    ) {
        let start = generated(Class::I1, robots, 12, seed);
        let report = run(&start, &Complete, &running(scheduler, adversary, seed)).unwrap();
        prop_assert_eq!((report.outcome, Some(report.moves)), (Outcome::Parked, report.min_moves));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn symmetric_and_almost_symmetric_starts_park_under_audit(
        start in starts(),
        nudge in prop::option::of(select(Move::STEPS.to_vec())),
        adversary in select(ADVERSARIES.to_vec()),
        seed in any::<u64>(),
    ) {
        let mut robots = start.robots().to_vec();
        let nudged = robots[0].step(nudge.unwrap_or_default());
        if !robots.contains(&nudged) {
            robots[0] = nudged;
        }
        let start = Instance::new(start.lot().clone(), robots).unwrap();
        prop_assume!(analyze(&start).unwrap().solvable);
        let options = audited(running(Default::default(), adversary, seed));
        prop_assert_eq!(run(&start, &Complete, &options).unwrap().outcome, Outcome::Parked);
    }
}

#[test]
fn generated_starts_have_their_class_size_and_verdict() {
    for class in Class::ALL {
        for robots in [4, 30, 400] {
            let start = generated(class, robots, 40, 3);
            let found = analyze(&start).unwrap();
            assert_eq!((found.class, found.solvable), (class, true));
            assert_eq!(start, generated(class, robots, 40, 3));
            assert_ne!(start, generated(class, robots, 40, 4));
        }
    }
    for class in [Class::I223, Class::I322, Class::I323, Class::I33] {
        let mut recipe = Recipe::new(class, 8);
        recipe.solvable = false;
        assert!(!analyze(&generate(&recipe).unwrap()).unwrap().solvable);
    }
    assert!(generate(&Recipe::new(Class::I222, 5)).unwrap_err().message.contains("even number"));
}

/// On a lot with turns alone, a far robot's frame changes as it walks home across a diagonal.
#[test]
fn a_far_robot_parks_while_its_frame_changes() {
    let pinwheel = [
        (1, 2, 1),
        (-2, 1, 1),
        (-1, -2, 1),
        (2, -1, 1),
        (1, 0, 2),
        (0, 1, 2),
        (-1, 0, 2),
        (0, -1, 2),
    ];
    let near: Vec<(i32, i32)> = (0..11).map(|index| (index % 4 - 2, index / 4 - 1)).collect();
    for guard in [(9, 9), (10, 9), (9, 10), (-9, 9), (0, 12), (12, -1)] {
        let start = instance(&pinwheel, &[near.as_slice(), &[guard]].concat());
        let report = run(&start, &Complete, &audited(Default::default())).unwrap();
        assert_eq!(report.outcome, Outcome::Parked);
        assert!(report.moves <= report.min_moves.unwrap() + 4, "{guard:?}");
    }
}
