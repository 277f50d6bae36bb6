//! The one test that needs the algorithm's insides. The others are in `tests/`.

use super::*;
use crate::verify::{CensusSpec, census};

/// `complete` without rule 1, where a symmetric step can be left half made.
struct NeverCatchesUp;

impl NeverCatchesUp {
    fn planner(lot: &Lot) -> Box<dyn Shortcut> {
        if lot.group().is_trivial() {
            return planner(lot, false);
        }
        let mut planner = Symmetric::new(lot);
        planner.catches_up = false;
        Box::new(planner)
    }
}

impl Algorithm for NeverCatchesUp {
    fn name(&self) -> &str {
        "never-catches-up"
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        let mut planner = Self::planner(snapshot.lot());
        planner.reset(snapshot.robots());
        Ok(planner.decide(Point::ORIGIN, Symmetry::Identity))
    }

    fn shortcut(&self, lot: &Lot, _: bool) -> Option<Box<dyn Shortcut + '_>> {
        Some(Self::planner(lot))
    }
}

#[test]
fn without_catching_up_three_robots_fail() {
    let spec = CensusSpec { symmetric_only: true, ..CensusSpec::new(3, 3, 5) };
    let found = census(&spec, &NeverCatchesUp, &Default::default()).unwrap();
    assert!(found.total.violated > 0);
    let start = &found.failures[0].instance;
    let verdict =
        |algorithm: &dyn Algorithm| crate::verify(start, algorithm, &Default::default()).unwrap();
    assert!(verdict(&NeverCatchesUp).counterexample.is_some());
    assert!(verdict(&Complete).best_moves.is_some());
}
