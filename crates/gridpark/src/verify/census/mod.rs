//! Verifying every instance of a size, or a seeded sample.
//!
//! The work comes in numbered *units*: a lot with all its starts, or a block of samples. A
//! [`Census`] names the units that it covers, so shards merge and a stopped census resumes.

mod enumerate;
mod record;
mod spec;
mod unit;

pub use record::{Census, Finding, Tally};
pub use spec::{CensusSpec, Shard};

use std::path::PathBuf;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::algorithms::Algorithm;
use crate::{Error, InputError, Progress};
use unit::Units;

/// The most finished work that a kill can undo.
const SAVE_INTERVAL: Duration = Duration::from_secs(1);

/// How to carry a census out. None of this changes its totals.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CensusOptions {
    /// The part of the work to do.
    pub shard: Shard,
    /// The number of threads; by default, one for each core.
    pub threads: Option<usize>,
    /// A file that keeps the census as it goes. If it exists, the census resumes from it.
    pub file: Option<PathBuf>,
    /// Compute each decision from the robot's own snapshot too, and fail at a difference.
    pub audit: bool,
    /// Counts units, and cancels.
    pub progress: Progress,
}

/// Verifies `algorithm` on every instance that `spec` describes.
pub fn census(
    spec: &CensusSpec,
    algorithm: &dyn Algorithm,
    options: &CensusOptions,
) -> Result<Census, Error> {
    let units = Units::new(spec)?;
    let empty = Census::new(spec, algorithm, units.count());
    let mut total = empty.clone();
    if let Some(file) = options.file.as_deref().filter(|file| file.exists()) {
        let in_file = |error: InputError| error.in_file(file.display().to_string());
        total.merge(Census::read(&std::fs::read(file)?).map_err(in_file)?).map_err(in_file)?;
    }
    let ours = || (0..units.count()).filter(|&unit| options.shard.has(unit));
    let left: Vec<u64> = ours().filter(|&unit| !total.covers(unit)).collect();
    options.progress.set_total(ours().count() as u64);
    options.progress.advance((ours().count() - left.len()) as u64);

    let save = |census: &Census| options.file.as_deref().map_or(Ok(()), |file| census.save(file));
    save(&total)?;
    let shared = Mutex::new((total, Instant::now()));
    let work = |unit: u64| -> Result<(), Error> {
        let mut part = empty.clone();
        options.progress.cancellable(|| units.verify(unit, algorithm, options, &mut part))?;
        let (total, saved) = &mut *shared.lock().unwrap_or_else(|poison| poison.into_inner());
        total.merge(part)?;
        options.progress.advance(1);
        if saved.elapsed() >= SAVE_INTERVAL {
            save(total)?;
            *saved = Instant::now();
        }
        Ok(())
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.unwrap_or(0)).build();
    let pool = pool.map_err(std::io::Error::other)?;
    let worked = pool.install(|| left.into_iter().par_bridge().try_for_each(work));
    let (total, _) = shared.into_inner().unwrap_or_else(|poison| poison.into_inner());
    save(&total)?;
    worked.map(|()| total)
}
