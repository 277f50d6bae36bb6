//! `verify` against stateright.

use gridpark::analysis::Class;
use gridpark::verify::Verdict;
use gridpark::{Complete, verify};
use stateright::{Checker, Model};

use crate::measure::{Cost, in_child, random};
use crate::model::Swarm;
use crate::table::{at_least, at_most, memory, rounded, row, time};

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
        let cost = in_child(&["check", checker, side]);
        let Cost { seconds, mib, amount } = cost;
        row(&[checker, side, &rounded(amount), &time(seconds), &memory(mib)]);
        cost
    });
    at_least("Times as fast to a verdict as stateright", theirs.seconds / ours.seconds, 5.0);
    at_most("Bytes a state, at side 24", wider.mib * 1_048_576.0 / wider.amount, 64.0);
}
