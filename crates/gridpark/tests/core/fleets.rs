//! Compasses, obstacles, unequal counts and disturbances.

use gridpark::analysis::{Class, ObstructionKind};
use gridpark::generate::{Recipe, generate};
use gridpark::simulate::{Cause, Outcome, RunOptions, Scheduler, replay, run_traced};
use gridpark::verify::CensusSpec;
use gridpark::{Complete, Instance, analyze, run};

use crate::census::clean_counts;
use crate::support::*;

fn assert_parks_in_fewest_moves(start: &Instance) -> gridpark::simulate::Report {
    let report = run(start, &Complete, &audited(Default::default())).unwrap();
    assert_eq!((report.outcome, Some(report.moves)), (Outcome::Parked, report.min_moves));
    report
}

#[test]
fn a_compass_parks_even_the_unsolvable_in_the_fewest_moves() {
    for name in ["odd-nodes-on-axis", "centre-cut-off", "plus-cut-off", "packed-block"] {
        assert_parks_in_fewest_moves(&example(name).with_compass(true));
    }
}

#[test]
fn obstacles_count_in_the_lot_s_symmetry() {
    assert_parks_in_fewest_moves(&picture("R . . . R\n. # . . .\n. . . . .\n. . 2 . ."));
    let symmetric = picture("R . # . R\n. . 2 . .");
    assert_eq!(symmetric.lot().group().order(), 2);
    assert_parks_in_fewest_moves(&symmetric);
    assert_parks_in_fewest_moves(&symmetric.with_compass(true));
}

#[test]
fn a_slot_that_obstacles_cut_off_is_an_access_obstruction() {
    let found = analyze(&picture(". # . R\n# 1 # R\n. # . 1")).unwrap();
    let obstruction = found.obstruction.unwrap();
    assert_eq!(
        (obstruction.kind, obstruction.node, found.min_moves),
        (ObstructionKind::Access, (1, 1).into(), None)
    );
    assert!(analyze(&picture(". # . R\n# 1 # .\n. # . 1")).unwrap().solvable);
}

#[test]
fn spare_robots_stand_still_and_spare_slots_stay_empty() {
    let lot = [(0, 0, 2), (3, 1, 1)];
    let report =
        assert_parks_in_fewest_moves(&instance(&lot, &[(1, 1), (2, 2), (-9, 0), (0, 3), (8, 8)]));
    assert_eq!(
        (report.spare_robots, report.robots[2], report.robots[4]),
        (2, (-9, 0).into(), (8, 8).into())
    );
    assert_eq!(assert_parks_in_fewest_moves(&instance(&lot, &[(5, 5)])).spare_slots, 2);
    assert_parks_in_fewest_moves(&instance(&[(0, 0, 2)], &[(5, 5)]));
}

#[test]
fn small_censuses_with_a_compass_or_unequal_counts_are_clean() {
    for (robots, slots, compass) in
        [(2, 2, true), (2, 3, true), (3, 2, true), (2, 3, false), (4, 3, false)]
    {
        let mut spec = CensusSpec::new(robots, 3, 4);
        (spec.slots, spec.compass) = (Some(slots), compass);
        let (verified, unsolvable) = clean_counts(&spec);
        assert!(verified > 100 && unsolvable == 0);
    }
}

fn disturbed(mut options: RunOptions, disturbances: &[&str]) -> RunOptions {
    options.disturbances = disturbances.iter().map(|text| text.parse().unwrap()).collect();
    options
}

#[test]
fn with_capacities_of_one_the_swarm_carries_on_after_any_disturbance() {
    for seed in 0..40 {
        let mut recipe = Recipe::new(Class::I1, 10);
        recipe.seed = seed;
        let start = generate(&recipe).unwrap().with_compass(seed % 2 == 0);
        let station = start.lot().parking()[3].at;
        let close = format!("{}:close:{},{}", seed % 20, station.x, station.y);
        let changes = ["3:push:1:-2,4", "8:add:12,12", "11:remove:0", &close, "999:push:2:-1,-1"];
        let options =
            running(SCHEDULERS[seed as usize % 3], ADVERSARIES[seed as usize / 2 % 4], seed);
        let mut trace = Vec::new();
        let report =
            run_traced(&start, &Complete, &audited(disturbed(options, &changes)), &mut trace)
                .unwrap();
        assert_eq!((report.outcome, report.spare_robots), (Outcome::Parked, 1), "seed {seed}");
        assert_eq!(replay(trace.as_slice(), &[&Complete]).unwrap().robots, report.robots);
    }
}

#[test]
fn a_pile_cannot_split_and_a_stale_move_can_collide() {
    let cause = |start: &Instance, options: &RunOptions| {
        run(start, &Complete, options).unwrap().failure.map(|it| it.cause)
    };
    let piled = instance(&[(0, 0, 2), (4, 1, 1)], &[(1, 0), (-1, 0), (4, 2)]).with_compass(true);
    assert_eq!(
        cause(&piled, &disturbed(Default::default(), &["9:close:0,0"])),
        Some(Cause::SharedNode)
    );

    let start = instance(&[(0, 0, 1), (0, 5, 1)], &[(2, 0), (2, 5)]).with_compass(true);
    let causes = |abruptly: bool| {
        let on_seed = |seed| {
            let options = running(Scheduler::Async, gridpark::simulate::Adversary::Delay, seed);
            let mut options = disturbed(options, &["1:push:0:1,4"]);
            options.disturbances.push("1:push:1:0,4".parse().unwrap());
            options.disturb_abruptly = abruptly;
            cause(&start, &options)
        };
        (0..8).filter_map(on_seed).count()
    };
    assert!(causes(true) > 0);
    assert_eq!(causes(false), 0);
}

#[test]
fn an_impossible_disturbance_is_named() {
    for (text, cause) in
        [("0:remove:9", "no robot 9"), ("0:add:0,1", "no room"), ("0:close:7,7", "no parking node")]
    {
        let options = disturbed(Default::default(), &[text]);
        let message = run(&example("walled-in-node"), &Complete, &options).unwrap_err().to_string();
        assert!(message.contains(text) && message.contains(cause), "{message}");
    }
}
