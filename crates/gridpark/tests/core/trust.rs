//! A verdict says no more than was checked.

use gridpark::algorithms::{Paper, Shortcut};
use gridpark::simulate::{Outcome, RunOptions};
use gridpark::verify::{CensusSpec, Verdict, VerifyOptions, census};
use gridpark::{
    Algorithm, AlgorithmError, Complete, Lot, Move, Point, Snapshot, Symmetry, run, verify,
};

use crate::broken::*;
use crate::support::*;

/// Never moves, but has all else of `complete`.
struct Impostor;

impl Algorithm for Impostor {
    fn name(&self) -> &str {
        Complete.name()
    }

    fn revision(&self) -> u32 {
        Complete.revision()
    }

    fn decide(&self, _: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok(Move::Stay)
    }

    fn shortcut(&self, lot: &Lot, compass: bool) -> Option<Box<dyn Shortcut + '_>> {
        Complete.shortcut(lot, compass)
    }
}

#[test]
fn a_borrowed_shortcut_is_audited_unless_the_caller_trusts_it() {
    let start = example("walled-in-node");
    let errors = [
        verify(&start, &Impostor, &Default::default()).unwrap_err(),
        run(&start, &Impostor, &Default::default()).unwrap_err(),
        census(&CensusSpec::new(2, 2, 3), &Impostor, &Default::default()).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| error.to_string().contains("audit failed")), "{errors:?}");

    let mut trusting = VerifyOptions::default();
    trusting.trust_shortcut = true;
    let found = verify(&start, &Impostor, &trusting).unwrap();
    assert_eq!((found.verdict, found.audited), (Verdict::Verified, false));
}

/// Its shortcut is right for one frame at a time, and wrong for all eight at once.
struct TwoFaced(Box<dyn Shortcut>);

impl Shortcut for TwoFaced {
    fn reset(&mut self, robots: &[Point]) {
        self.0.reset(robots);
    }

    fn moved(&mut self, from: Point, to: Point) {
        self.0.moved(from, to);
    }

    fn decide(&mut self, at: Point, frame: Symmetry) -> Move {
        self.0.decide(at, frame)
    }

    fn explain(&mut self, _: Point, _: Symmetry) -> Option<gridpark::algorithms::Explanation> {
        None
    }

    fn decide_in_every_frame(&mut self, _: Point) -> [Move; 8] {
        [Move::Stay; 8]
    }
}

#[test]
fn an_audit_checks_the_answers_that_an_unaudited_search_would_use() {
    struct Owner;
    impl Algorithm for Owner {
        fn name(&self) -> &str {
            "owner"
        }

        fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
            Complete.decide(snapshot)
        }

        fn shortcut(&self, lot: &Lot, compass: bool) -> Option<Box<dyn Shortcut + '_>> {
            Some(Box::new(TwoFaced(Complete.shortcut(lot, compass)?)))
        }
    }
    assert!(verify(&example("walled-in-node"), &Owner, &Default::default()).is_err());
}

#[test]
fn every_result_says_whether_it_was_audited() {
    let start = instance(&[(0, 0, 1)], &[(2, 0)]);
    let cases: [(&dyn Algorithm, bool, bool); 4] = [
        (&Complete, false, false),
        (&Paper, false, false),
        (&Complete, true, true),
        (&RECKLESS, false, true),
    ];
    for (algorithm, audit, audited) in cases {
        let (mut running, mut searching) = (RunOptions::default(), VerifyOptions::default());
        (running.audit, searching.audit) = (audit, audit);
        assert_eq!(run(&start, algorithm, &running).unwrap().audited, audited);
        assert_eq!(verify(&start, algorithm, &searching).unwrap().audited, audited);
    }
}

#[test]
fn a_cycle_under_restriction_is_no_pass() {
    let mut spec = CensusSpec::new(8, 7, 11);
    (spec.sample, spec.min_robots, spec.restrict_above) = (Some(20), Some(8), Some(5));
    spec.seed = 1;
    let total = census(&spec, &SHUTTLE, &Default::default()).unwrap().total;
    assert_eq!((total.verified, total.restricted), (0, 0));
    assert!(total.incomplete > 0);
}

#[test]
fn a_robot_may_leave_a_full_lot_if_the_swarm_then_comes_to_rest() {
    let start = instance(&[(0, 0, 1), (1, 0, 2)], &[(0, 0)]).with_compass(true);
    for scheduler in SCHEDULERS {
        for partial_order in [true, false] {
            let options = searching(scheduler, true, partial_order);
            let found = verify(&start, &WANTS_MORE_ROOM, &options).unwrap();
            assert_eq!((found.verdict, found.worst_moves), (Verdict::Verified, Some(1)));
        }
        let report = run(&start, &WANTS_MORE_ROOM, &running(scheduler, Default::default(), 0));
        assert_eq!(report.map(|it| (it.outcome, it.moves)).unwrap(), (Outcome::Parked, 1));
    }
}
