//! `verify` against stateright, and the first censuses.

use gridpark::analysis::Class;
use gridpark::verify::{CensusSpec, Verdict, VerifyOptions, census};
use gridpark::{Complete, verify};
use stateright::{Checker, Model};

use crate::measure::{at_least, at_most, in_child, random, timed};
use crate::model::Swarm;

/// Searches from a start of 8 robots on one thread.
pub fn states_by(checker: &str) -> u64 {
    let reduced = checker == "reduced";
    let start = random(Class::I1, 8, Some(if reduced { 24 } else { 14 }), 0);
    if checker == "stateright" {
        let done = Swarm::new(&start, &Complete, false).checker().threads(1).spawn_dfs().join();
        done.assert_properties();
        return done.unique_state_count() as u64;
    }
    let mut options = VerifyOptions::default();
    options.partial_order_reduction = reduced;
    let found = verify(&start, &Complete, &options).unwrap();
    assert_eq!(found.verdict, Verdict::Verified);
    found.states
}

pub fn speed_and_size() {
    let [theirs, ours, reduced] = ["stateright", "unreduced", "reduced"].map(|checker| {
        let tries = (0..3).map(|_| in_child(&["check", checker]));
        let cost = tries.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap();
        let (speed, bytes) = (cost.amount / cost.seconds, cost.mib * 1_048_576.0 / cost.amount);
        println!(
            "{checker:<11}{:>9} states {speed:>9.0} a second {bytes:>6.1} bytes each",
            cost.amount
        );
        (cost.amount, speed, bytes)
    });
    assert_eq!(ours.0, theirs.0);
    at_least("states a second over stateright's, on the same model", ours.1 / theirs.1, 5.0);
    at_most("bytes a state", ours.2.max(reduced.2), 64.0);

    let rows = [(2, 399), (3, 14_919), (4, 313_798)];
    let (seconds, ()) = timed(|| {
        for (robots, verified) in rows {
            let found = census(&CensusSpec::new(robots, 3, 5), &Complete, &Default::default());
            assert_eq!(found.unwrap().total.verified, verified);
        }
    });
    at_most("seconds for the censuses of 2, 3 and 4 robots", seconds, 45.0);
}
