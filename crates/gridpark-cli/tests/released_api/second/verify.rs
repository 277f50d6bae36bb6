//! What the second release added to `gridpark::verify`.

use std::fmt::Debug;

use gridpark::instance::{Instance, Model};
use gridpark::simulate::Failure;
use gridpark::tasks::AnyTask;
use gridpark::verify::{
    Census, CensusOptions, CensusSpec, FailingStart, Starts, Tally, Verdict, Verification,
    VerifyOptions,
};
use gridpark::{Error, InputError};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Plain;

fn census() {
    field!(Census, all_failures: Vec<FailingStart>);
    field!(Census, fingerprint: Option<String>);
    field!(Census, audited: Option<bool>);
    field!(Census, resumed: u64);
    let _: fn(&Census) -> bool = Census::is_outdated;
}

fn census_options() {
    field!(CensusOptions, trust_shortcut: bool);
}

fn census_spec() {
    field!(CensusSpec, symmetric_lots: bool);
    field!(CensusSpec, rooms: Option<u32>);
    field!(CensusSpec, bound: bool);
    field!(CensusSpec, model: Model);
    field!(CensusSpec, task: AnyTask);
    field!(CensusSpec, all_failures: bool);
}

fn failing_start() {
    field!(FailingStart, instance: Instance);
    field!(FailingStart, violation: Failure);
    implements!(FailingStart: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned, Plain);
}

fn starts() {
    let _: fn(&CensusSpec) -> Result<Starts, InputError> = Starts::new;
    let _: fn(&Starts) -> u64 = Starts::units;
    let _: fn(&Starts, u64) -> Result<Vec<Instance>, Error> = Starts::of_unit;
    implements!(Starts: Plain);
}

fn tally() {
    field!(Tally, undecided: u64);
    field!(Tally, at_bound: u64);
    field!(Tally, bound_moves: u64);
    field!(Tally, worst_moves: u64);
}

fn verdict() {
    let _: Verdict = Verdict::Undecided;
}

fn verification() {
    field!(Verification, audited: bool);
    field!(Verification, needed_bytes: Option<u64>);
}

fn verify_options() {
    field!(VerifyOptions, trust_shortcut: bool);
}
