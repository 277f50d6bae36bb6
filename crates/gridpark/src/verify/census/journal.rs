//! The file that keeps a census as it goes, and which of its verdicts a later run may take.

use std::path::Path;

use super::Census;
use super::lock::Lock;
use crate::save::Destination;
use crate::{Algorithm, Error};

pub(super) struct Journal<'p> {
    path: &'p Path,
    /// A pipe or a device can be neither read back nor rewritten.
    pub is_file: bool,
    /// Totals that are being worked out again. The file keeps them until that is done.
    superseded: Option<Census>,
    _lock: Option<Lock>,
}

impl<'p> Journal<'p> {
    /// Keeps every other census off `path`.
    pub fn open(path: &'p Path) -> Result<Journal<'p>, Error> {
        let (is_file, lock) = match Destination::of(path) {
            Destination::File(target) => (true, Lock::on(&target)),
            _ => (false, Ok(None)),
        };
        let lock = lock.map_err(|error| in_file(error.into(), path))?;
        Ok(Journal { path, is_file, superseded: None, _lock: lock })
    }

    /// The saved part of the census that starts as `empty`, as far as its verdicts still hold.
    pub fn resume(&mut self, empty: &Census, algorithm: &dyn Algorithm) -> Result<Census, Error> {
        if !(self.is_file && self.path.exists()) {
            return Ok(empty.clone());
        }
        let taken = |saved: &Census| {
            let mut total = empty.clone();
            total.merge(saved.clone())?;
            total.answers.ask_again(algorithm)?;
            total.standings.ask_again(&empty.spec.task)?;
            total.audited = total.audited.or(Some(false));
            total.redone.clone_from(&saved.redone);
            total.resumed = total.total.instances;
            Ok(total)
        };
        let mut resume = || {
            let mut saved = Census::read(&std::fs::read(self.path)?)?;
            let total = taken(&saved)?;
            if serves(&saved, empty) {
                return Ok(total);
            }
            let redone = saved.redone.take().filter(|redone| serves(redone, empty));
            self.superseded = Some(saved);
            redone.map_or_else(|| Ok(empty.clone()), |redone| taken(&redone))
        };
        resume().map_err(|error| in_file(error, self.path))
    }

    /// Whether the file's totals count `unit`, and must be worked out again.
    pub fn owes(&self, unit: u64) -> bool {
        self.superseded.as_ref().is_some_and(|old| old.covers(unit))
    }

    /// A kill leaves either the old file or the new one.
    pub fn save(&self, total: &Census) -> Result<(), Error> {
        let text = match self.superseded.as_ref().filter(|old| !old.done.is_subset(&total.done)) {
            None => serde_json::to_string(total),
            Some(old) => {
                let redone = Some(Box::new(total.clone()));
                serde_json::to_string(&Census { redone, ..old.clone() })
            }
        };
        let text = text.map_err(std::io::Error::from)?;
        Ok(crate::save(self.path, |out| writeln!(out, "{text}"))?)
    }
}

/// Whether the `saved` verdicts are as good as those that `wanted` will get.
fn serves(saved: &Census, wanted: &Census) -> bool {
    let audited_enough = saved.audited == Some(true) || wanted.audited == Some(false);
    audited_enough && !saved.is_outdated()
}

fn in_file(error: Error, path: &Path) -> Error {
    match error {
        Error::Input(error) => error.in_file(path.display().to_string()).into(),
        other => other,
    }
}
