//! The tests that need the algorithm's insides. The others are in `tests/`.

use super::*;
use crate::verify::{CensusOptions, CensusSpec, census};

/// `complete` with a lookahead that gives up at its first failure, so that the last resort and the
/// hand-over from it are common.
struct Impatient;

fn impatient(lot: &Lot) -> Box<dyn Shortcut> {
    let mut planner = Symmetric::new(lot, Axes::None);
    planner.rules.patience = |_, _| 0;
    Box::new(planner)
}

impl Algorithm for Impatient {
    fn name(&self) -> &str {
        "impatient"
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        let mut planner = planner_on(impatient(snapshot.lot()), snapshot)?;
        Ok(planner.decide(Point::ORIGIN, Symmetry::Identity))
    }

    fn shortcut(&self, lot: &Lot, _: bool) -> Option<Box<dyn Shortcut + '_>> {
        Some(impatient(lot))
    }
}

#[test]
fn the_last_resort_parks_what_the_lookahead_gives_up_on() {
    let options = CensusOptions { trust_shortcut: true, ..Default::default() };
    let mut sample = CensusSpec::new(10, 5, 7);
    (sample.sample, sample.min_robots, sample.restrict_above) = (Some(300), Some(5), Some(200));
    let symmetric = |robots| CensusSpec { symmetric_only: true, ..CensusSpec::new(robots, 3, 5) };
    for spec in [symmetric(3), symmetric(4), sample] {
        let [hasty, patient] = [&Impatient as &dyn Algorithm, &Complete]
            .map(|algorithm| census(&spec, algorithm, &options).unwrap());
        assert_eq!((hasty.total.violated, hasty.total.incomplete), (0, 0), "{:?}", hasty.failures);
        assert!(hasty.states > patient.states, "the guards never walked");
    }
}
