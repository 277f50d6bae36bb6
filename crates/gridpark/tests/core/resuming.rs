//! Which verdicts a census takes from its file.

use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use gridpark::algorithms::Shortcut;
use gridpark::verify::{Census, CensusOptions, CensusSpec, Shard, census};
use gridpark::{Algorithm, AlgorithmError, Complete, Error, Lot, Move, Snapshot};

use crate::broken::{IDLE, RECKLESS, SHUTTLE};
use crate::support::in_repository;

fn kept_in(file: &Path) -> CensusOptions {
    let mut options = CensusOptions::default();
    (options.file, options.threads) = (Some(file.to_owned()), Some(1));
    options
}

fn read(file: &Path) -> Census {
    Census::read(&std::fs::read(file).unwrap()).unwrap()
}

/// `decide` with a name of one's choice, and the shortcut of `complete` if `quick`.
struct Named<F> {
    name: &'static str,
    quick: bool,
    decide: F,
}

impl<F: Fn(&Snapshot) -> Move + Send + Sync> Algorithm for Named<F> {
    fn name(&self) -> &str {
        self.name
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok((self.decide)(snapshot))
    }

    fn shortcut(&self, lot: &Lot, compass: bool) -> Option<Box<dyn Shortcut + '_>> {
        Complete.shortcut(lot, compass).filter(|_| self.quick)
    }
}

#[test]
fn a_changed_rule_of_the_same_name_is_refused_and_the_file_stays() {
    let (spec, folder) = (CensusSpec::new(2, 2, 3), tempfile::tempdir().unwrap());
    let file = folder.path().join("census.json");
    let first = census(&spec, &RECKLESS, &kept_in(&file)).unwrap();
    let again = census(&spec, &RECKLESS, &kept_in(&file)).unwrap();
    assert_eq!((first.resumed, again.resumed), (0, first.total.instances));
    let refusal = census(&spec, &IDLE, &kept_in(&file)).unwrap_err().to_string();
    assert!(refusal.contains("has changed") && refusal.contains("census.json"), "{refusal}");
    assert_eq!(read(&file), first);
}

#[test]
fn an_audit_does_the_work_again_and_loses_nothing_if_it_is_stopped() {
    let (spec, folder) = (CensusSpec::new(2, 3, 3), tempfile::tempdir().unwrap());
    let file = folder.path().join("census.json");
    let (asked, stop) = (AtomicU32::new(0), Mutex::new(None::<(u32, gridpark::Progress)>));
    let decide = |seen: &Snapshot| {
        let count = asked.fetch_add(1, Relaxed);
        stop.lock().unwrap().iter().filter(|(at, _)| *at == count).for_each(|(_, it)| it.cancel());
        Complete.decide(seen).unwrap()
    };
    let counted = Named { name: "counted", quick: true, decide };
    let audited = census(&spec, &counted, &Default::default()).unwrap();
    let questions = asked.swap(0, Relaxed);

    let mut options = kept_in(&file);
    options.trust_shortcut = true;
    let trusted = census(&spec, &counted, &options).unwrap();
    assert_eq!((trusted.audited, asked.load(Relaxed)), (Some(false), 0));

    options.audit = true;
    *stop.lock().unwrap() = Some((questions * 3 / 4, options.progress.clone()));
    assert!(matches!(census(&spec, &counted, &options), Err(Error::Cancelled)));
    assert_eq!((read(&file).total, read(&file).audited), (trusted.total, Some(false)));

    // Units of other shards that the file holds are done again too.
    (options.progress, options.shard) = (Default::default(), Shard::new(1, 2).unwrap());
    let finished = census(&spec, &counted, &options).unwrap();
    assert!(0 < finished.resumed && finished.resumed < finished.total.instances);
    assert_eq!((&finished, &read(&file)), (&audited, &audited));
}

#[test]
fn a_second_writer_is_refused_while_a_census_runs() {
    let (spec, folder) = (CensusSpec::new(1, 1, 3), tempfile::tempdir().unwrap());
    let file = folder.path().join("census.json");
    let other = census(&spec, &RECKLESS, &Default::default()).unwrap();
    let decide = |seen: &Snapshot| {
        let second = census(&spec, &RECKLESS, &kept_in(&file)).map(drop);
        for refusal in [second.unwrap_err(), other.save(&file).unwrap_err()] {
            assert!(refusal.to_string().contains("another census is using"), "{refusal}");
        }
        RECKLESS.0(seen)
    };
    let first = Named { name: RECKLESS.name(), quick: false, decide };
    assert_eq!(census(&spec, &first, &kept_in(&file)).unwrap(), other);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1, "no lock file is left");
}

#[test]
fn a_restricted_pass_of_the_first_release_is_worked_out_again() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("census.json");
    std::fs::copy(in_repository("crates/gridpark/tests/released/census-1-restricted.json"), &file)
        .unwrap();
    let old = read(&file);
    assert_eq!((old.total.restricted, old.audited), (1, None));
    let shuttle = Named { name: "exec:python3 shuttle.py", quick: false, decide: SHUTTLE.0 };
    let mut options = kept_in(&file);
    options.trust_shortcut = true;
    let new = census(&old.spec, &shuttle, &options).unwrap();
    assert_eq!((new.resumed, new.total.restricted, new.total.instances), (0, 0, 1));
}
