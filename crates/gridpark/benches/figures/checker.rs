//! `verify` against stateright, and the first censuses.

use gridpark::analysis::Class;
use gridpark::verify::{CensusSpec, Verdict, census};
use gridpark::{Complete, verify};
use stateright::{Checker, Model};

use crate::measure::{Cost, at_least, at_most, in_child, random, timed};
use crate::model::Swarm;

/// Searches from a start of 8 robots on one thread, each checker with its default settings.
pub fn states_by(checker: &str, side: u32) -> u64 {
    let start = random(Class::I1, 8, Some(side), 0);
    if checker == "stateright" {
        let done = Swarm::new(&start, &Complete, false).checker().threads(1).spawn_dfs().join();
        done.assert_properties();
        return done.unique_state_count() as u64;
    }
    let found = verify(&start, &Complete, &Default::default()).unwrap();
    assert_eq!(found.verdict, Verdict::Verified);
    found.states
}

pub fn speed_and_size() {
    let jobs = [("stateright", "14"), ("verify", "14"), ("verify", "24")];
    let [theirs, ours, wider] = jobs.map(|(checker, side)| {
        let tries = (0..3).map(|_| in_child(&["check", checker, side]));
        let cost = tries.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap();
        let Cost { seconds, mib, amount } = cost;
        println!("{checker:<11} side {side} {amount:>9} states {seconds:>7.3} s {mib:>6.1} MiB");
        cost
    });
    at_least("times as fast to a verdict as stateright", theirs.seconds / ours.seconds, 5.0);
    at_most("bytes a state, from the wider start", wider.mib * 1_048_576.0 / wider.amount, 64.0);

    let rows = [(2, 399), (3, 14_919), (4, 313_798)];
    let (seconds, ()) = timed(|| {
        for (robots, verified) in rows {
            let found = census(&CensusSpec::new(robots, 3, 5), &Complete, &Default::default());
            assert_eq!(found.unwrap().total.verified, verified);
        }
    });
    at_most("seconds for the censuses of 2, 3 and 4 robots", seconds, 45.0);
}
