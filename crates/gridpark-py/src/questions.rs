//! What can be asked of a start, an algorithm or a size. Each answer is a report in JSON.

use std::path::PathBuf;
use std::time::Duration;

use gridpark::simulate::{RunOptions, run_traced};
use gridpark::verify::{Census, CensusOptions, CensusSpec, Limits, Shard, VerifyOptions};
use gridpark::{InputError, formats};
use pyo3::prelude::*;

use crate::algorithm::Choice;
use crate::drive::drive;
use crate::errors::{raise, to_json};
use crate::files::parse;

/// A report, and the trace that goes with it.
type Traced = (String, Option<String>);

fn text(trace: Vec<u8>) -> std::io::Result<String> {
    String::from_utf8(trace).map_err(std::io::Error::other)
}

#[pyfunction]
pub(crate) fn analyze(py: Python<'_>, instance: String, bound: bool) -> PyResult<String> {
    drive(py, None, move |caller| {
        caller.progress.cancellable(|| {
            let instance = parse(&instance)?;
            let mut report = serde_json::json!(gridpark::analyze(&instance)?);
            if bound {
                report["bound"] = gridpark::analysis::bound(&instance)?.into();
            }
            Ok(report.to_string())
        })
    })
}

#[pyfunction]
pub(crate) fn decide(py: Python<'_>, snapshot: String, choice: Choice) -> PyResult<(i32, i32)> {
    choice.drive(py, move |algorithm, _| {
        let offset = algorithm.decide(&formats::read_snapshot(&snapshot)?)?.offset();
        Ok((offset.x, offset.y))
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct RunSettings {
    scheduler: String,
    adversary: String,
    seed: u64,
    max_moves: Option<u64>,
    audit: bool,
    force: bool,
    trace: bool,
}

#[pyfunction]
pub(crate) fn run(
    py: Python<'_>,
    instance: String,
    choice: Choice,
    settings: RunSettings,
) -> PyResult<(Traced, Vec<(i32, i32)>)> {
    choice.drive(py, move |algorithm, caller| {
        let mut options = RunOptions::default();
        options.scheduler = settings.scheduler.parse()?;
        options.adversary = settings.adversary.parse()?;
        options.seed = settings.seed;
        options.max_moves = settings.max_moves;
        options.audit = settings.audit;
        options.force = settings.force;
        options.progress = caller.progress.clone();
        let instance = parse(&instance)?;
        let mut trace = settings.trace.then(Vec::new);
        let report = match &mut trace {
            Some(trace) => run_traced(&instance, algorithm, &options, trace)?,
            None => gridpark::run(&instance, algorithm, &options)?,
        };
        let robots = report.robots.iter().map(|robot| (robot.x, robot.y)).collect();
        Ok(((to_json(&report)?, trace.map(text).transpose()?), robots))
    })
}

/// When the search from one start gives up. `None` keeps the library's default.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct LimitSettings {
    max_states: Option<usize>,
    max_bytes: Option<usize>,
    max_seconds: Option<f64>,
}

impl LimitSettings {
    fn limits(&self) -> Result<Limits, InputError> {
        let mut limits = Limits::default();
        limits.states = self.max_states.unwrap_or(limits.states);
        limits.bytes = self.max_bytes.unwrap_or(limits.bytes);
        let time = self.max_seconds.map(Duration::try_from_secs_f64).transpose();
        limits.time = time.map_err(|error| InputError::new(format!("max_seconds: {error}")))?;
        Ok(limits)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct VerifySettings {
    scheduler: String,
    audit: bool,
    force: bool,
    limits: LimitSettings,
}

#[pyfunction]
pub(crate) fn verify(
    py: Python<'_>,
    instance: String,
    choice: Choice,
    settings: VerifySettings,
) -> PyResult<Traced> {
    choice.drive(py, move |algorithm, caller| {
        let mut options = VerifyOptions::default();
        options.scheduler = settings.scheduler.parse()?;
        options.audit = settings.audit;
        options.force = settings.force;
        options.limits = settings.limits.limits()?;
        options.progress = caller.progress.clone();
        let report = gridpark::verify(&parse(&instance)?, algorithm, &options)?;
        let trace = report.counterexample.as_ref().map(|trace| {
            let mut bytes = Vec::new();
            trace.write(&mut bytes).and_then(|()| text(bytes))
        });
        Ok((to_json(&report)?, trace.transpose()?))
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct CensusSettings {
    size: (u32, u32, u32),
    scheduler: String,
    symmetric_only: bool,
    symmetric_lots: bool,
    rooms: Option<u32>,
    bound: bool,
    compass: bool,
    slots: Option<u32>,
    sample: Option<u64>,
    min_robots: Option<u32>,
    restrict_above: Option<usize>,
    seed: u64,
    limits: LimitSettings,
    shard: (u64, u64),
    threads: Option<usize>,
    file: Option<PathBuf>,
    audit: bool,
}

#[pyfunction]
pub(crate) fn census(py: Python<'_>, choice: Choice, settings: CensusSettings) -> PyResult<String> {
    choice.drive(py, move |algorithm, caller| {
        let (robots, lot_side, board_side) = settings.size;
        let mut spec = CensusSpec::new(robots, lot_side, board_side);
        spec.scheduler = settings.scheduler.parse()?;
        spec.symmetric_only = settings.symmetric_only;
        spec.symmetric_lots = settings.symmetric_lots;
        (spec.rooms, spec.bound) = (settings.rooms, settings.bound);
        spec.compass = settings.compass;
        spec.slots = settings.slots.filter(|&slots| slots != robots);
        spec.sample = settings.sample;
        spec.min_robots = settings.min_robots;
        spec.restrict_above =
            settings.restrict_above.or(spec.sample.map(|_| CensusSpec::SAMPLE_STATES));
        spec.seed = settings.seed;
        spec.limits = settings.limits.limits()?;
        let mut options = CensusOptions::default();
        options.shard = Shard::new(settings.shard.0, settings.shard.1)?;
        options.threads = settings.threads;
        options.file = settings.file;
        options.audit = settings.audit;
        options.progress = caller.progress.clone();
        let total = gridpark::verify::census(&spec, algorithm, &options)?;
        let mut report = serde_json::json!(total);
        report["resumed"] = total.resumed.into();
        Ok(report.to_string())
    })
}

#[pyfunction]
pub(crate) fn read_census(content: &[u8], name: &str) -> PyResult<String> {
    Ok(to_json(&Census::read(content).map_err(|error| raise(error.in_file(name)))?)?)
}

#[pyfunction]
pub(crate) fn merge(first: &str, others: Vec<String>) -> PyResult<String> {
    let mut total = Census::read(first.as_bytes()).map_err(raise)?;
    for other in others {
        Census::read(other.as_bytes()).and_then(|part| total.merge(part)).map_err(raise)?;
    }
    Ok(to_json(&total)?)
}
