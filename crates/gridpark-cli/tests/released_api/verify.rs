//! `gridpark::verify`, as released.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use gridpark::algorithms::Algorithm;
use gridpark::analysis::{Class, Obstruction};
use gridpark::instance::Instance;
use gridpark::simulate::{Cause, Failure, Outcome, Scheduler, Trace};
use gridpark::verify::{
    Census, CensusOptions, CensusSpec, Finding, Limit, Limits, Shard, Tally, Verdict, Verification,
    VerifyOptions,
};
use gridpark::{Error, InputError, Progress};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Plain;

fn verdict() {
    let _ = |this: Verdict| match this {
        Verdict::Verified => {}
        Verdict::Violated => {}
        Verdict::Unsolvable => {}
        Verdict::Incomplete => {}
        _ => {}
    };
    implements!(Verdict: Clone, Copy, Debug, PartialEq, Eq, Serialize);
    implements!(Verdict: DeserializeOwned, Display, FromStr<Err = InputError>, Plain);
}

fn verification() {
    field!(Verification, verdict: Verdict);
    field!(Verification, states: u64);
    field!(Verification, violation: Option<Failure>);
    field!(Verification, limit: Option<Limit>);
    field!(Verification, class: Class);
    field!(Verification, obstruction: Option<Obstruction>);
    field!(Verification, min_moves: Option<u64>);
    field!(Verification, best_moves: Option<u64>);
    field!(Verification, worst_moves: Option<u64>);
    field!(Verification, bytes: u64);
    field!(Verification, counterexample: Option<Trace>);
    implements!(Verification: Clone, Debug, Serialize, Plain);
}

fn census_options() {
    field!(CensusOptions, shard: Shard);
    field!(CensusOptions, threads: Option<usize>);
    field!(CensusOptions, file: Option<std::path::PathBuf>);
    field!(CensusOptions, audit: bool);
    field!(CensusOptions, progress: Progress);
    implements!(CensusOptions: Clone, Debug, Default, Plain);
}

fn census() {
    field!(Census, format: u32);
    field!(Census, total: Tally);
    field!(Census, classes: std::collections::BTreeMap<Class, Tally>);
    field!(Census, states: u64);
    field!(Census, failures: Vec<Finding>);
    field!(Census, algorithm: String);
    field!(Census, revision: u32);
    field!(Census, spec: CensusSpec);
    field!(Census, units: u64);
    field!(Census, done: std::collections::BTreeSet<u64>);
    let _: fn(&[u8]) -> Result<Census, InputError> = Census::read;
    let _: fn(&Census, &std::path::Path) -> Result<(), Error> = Census::save;
    let _: fn(&Census) -> bool = Census::is_whole;
    let _: fn(&mut Census, Census) -> Result<(), InputError> = Census::merge;
    implements!(Census: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned);
    implements!(Census: Plain);
}

fn finding() {
    field!(Finding, class: Class);
    field!(Finding, kind: Outcome);
    field!(Finding, cause: Cause);
    field!(Finding, count: u64);
    field!(Finding, instance: Instance);
    implements!(Finding: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned);
    implements!(Finding: Plain);
}

fn tally() {
    field!(Tally, instances: u64);
    field!(Tally, verified: u64);
    field!(Tally, restricted: u64);
    field!(Tally, unsolvable: u64);
    field!(Tally, violated: u64);
    field!(Tally, incomplete: u64);
    implements!(Tally: Clone, Copy, Debug, Default, PartialEq, Eq);
    implements!(Tally: Serialize, DeserializeOwned, Plain);
}

fn census_spec() {
    field!(CensusSpec, robots: u32);
    field!(CensusSpec, slots: Option<u32>);
    field!(CensusSpec, lot_side: u32);
    field!(CensusSpec, board_side: u32);
    field!(CensusSpec, symmetric_only: bool);
    field!(CensusSpec, compass: bool);
    field!(CensusSpec, scheduler: Scheduler);
    field!(CensusSpec, sample: Option<u64>);
    field!(CensusSpec, min_robots: Option<u32>);
    field!(CensusSpec, seed: u64);
    field!(CensusSpec, restrict_above: Option<usize>);
    field!(CensusSpec, partial_order_reduction: bool);
    field!(CensusSpec, limits: Limits);
    const _: usize = CensusSpec::SAMPLE_STATES;
    let _: fn(u32, u32, u32) -> CensusSpec = CensusSpec::new;
    implements!(CensusSpec: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned);
    implements!(CensusSpec: Plain);
}

fn shard() {
    let _: fn(u64, u64) -> Result<Shard, InputError> = Shard::new;
    implements!(Shard: Clone, Copy, Debug, PartialEq, Eq, Default);
    implements!(Shard: FromStr<Err = InputError>, Plain);
}

fn limit() {
    let _ = |this: Limit| match this {
        Limit::States => {}
        Limit::Memory => {}
        Limit::Time => {}
        Limit::Distance => {}
        Limit::Size => {}
        _ => {}
    };
    implements!(Limit: Clone, Copy, Debug, PartialEq, Eq, Serialize);
    implements!(Limit: DeserializeOwned, Display, FromStr<Err = InputError>, Plain);
}

fn limits() {
    field!(Limits, states: usize);
    field!(Limits, bytes: usize);
    field!(Limits, time: Option<std::time::Duration>);
    field!(Limits, distance: u32);
    implements!(Limits: Clone, Copy, Debug, PartialEq, Eq, Serialize);
    implements!(Limits: DeserializeOwned, Default, Plain);
}

fn verify_options() {
    field!(VerifyOptions, scheduler: Scheduler);
    field!(VerifyOptions, symmetry_reduction: bool);
    field!(VerifyOptions, partial_order_reduction: bool);
    field!(VerifyOptions, audit: bool);
    field!(VerifyOptions, force: bool);
    field!(VerifyOptions, limits: Limits);
    field!(VerifyOptions, progress: Progress);
    implements!(VerifyOptions: Clone, Debug, Default, Plain);
}

fn functions_and_constants() {
    let _: fn(&CensusSpec, &dyn Algorithm, &CensusOptions) -> Result<Census, Error> =
        gridpark::verify::census;
    let _: fn(&Instance, &dyn Algorithm, &VerifyOptions) -> Result<Verification, Error> =
        gridpark::verify::verify;
}
