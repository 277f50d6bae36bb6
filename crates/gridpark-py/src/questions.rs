//! What can be asked of a start, an algorithm or a size. Each answer is a report in JSON.

use std::path::PathBuf;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use gridpark::algorithms::WarmComplete;
use gridpark::simulate::{RunOptions, run_traced};
use gridpark::verify::{Census, CensusOptions, CensusSpec, Limits, Shard, Starts, VerifyOptions};
use gridpark::{InputError, Instance, formats};
use pyo3::prelude::*;

use crate::algorithm::Choice;
use crate::drive::{Caller, drive};
use crate::errors::{raise, to_json};
use crate::files::parse;

/// A report, and the trace that goes with it.
type Traced = (String, Option<String>);

fn text(trace: Vec<u8>) -> std::io::Result<String> {
    String::from_utf8(trace).map_err(std::io::Error::other)
}

fn start(instance: &str, caller: &Caller) -> Result<Instance, InputError> {
    Ok(caller.task.iter().cloned().fold(parse(instance)?, Instance::with_task))
}

#[pyfunction]
pub(crate) fn analyze(py: Python<'_>, instance: String, bound: bool) -> PyResult<String> {
    drive(py, Default::default(), move |caller| {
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
        static WARM: LazyLock<WarmComplete> = LazyLock::new(WarmComplete::default);
        let offset =
            WARM.in_place_of(algorithm).decide(&formats::read_snapshot(&snapshot)?)?.offset();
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
        let instance = start(&instance, caller)?;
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
    symmetry: bool,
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
        options.symmetry_reduction = settings.symmetry;
        options.limits = settings.limits.limits()?;
        options.progress = caller.progress.clone();
        let report = gridpark::verify(&start(&instance, caller)?, algorithm, &options)?;
        let trace = report.counterexample.as_ref().map(|trace| {
            let mut bytes = Vec::new();
            trace.write(&mut bytes).and_then(|()| text(bytes))
        });
        Ok((to_json(&report)?, trace.transpose()?))
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct StartSettings {
    size: (u32, u32, u32),
    symmetric_only: bool,
    symmetric_lots: bool,
    rooms: Option<u32>,
    compass: bool,
    task: String,
    /// As JSON.
    model: String,
    slots: Option<u32>,
    sample: Option<u64>,
    regular: bool,
    min_robots: Option<u32>,
    seed: u64,
}

impl StartSettings {
    fn spec(&self, caller: &Caller) -> Result<CensusSpec, InputError> {
        let (robots, lot_side, board_side) = self.size;
        let mut spec = CensusSpec::new(robots, lot_side, board_side);
        (spec.symmetric_only, spec.symmetric_lots) = (self.symmetric_only, self.symmetric_lots);
        (spec.rooms, spec.compass) = (self.rooms, self.compass);
        spec.task = caller.task.clone().map_or_else(|| self.task.parse(), Ok)?;
        let model = serde_json::from_str(&self.model).and_then(serde_json::from_value);
        spec.model = model.map_err(|error| InputError::new(error.to_string()))?;
        spec.slots = self.slots.filter(|&slots| slots != robots);
        (spec.sample, spec.min_robots, spec.seed) = (self.sample, self.min_robots, self.seed);
        spec.regular = self.regular;
        Ok(spec)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct CensusSettings {
    scheduler: String,
    bound: bool,
    all_failures: bool,
    restrict_above: Option<usize>,
    limits: LimitSettings,
    shard: (u64, u64),
    threads: Option<usize>,
    file: Option<PathBuf>,
    audit: bool,
}

/// The starts of a census, by unit.
#[pyclass(frozen, module = "gridpark._core")]
pub(crate) struct CensusStarts(Arc<Starts>);

#[pymethods]
impl CensusStarts {
    #[new]
    fn new(py: Python<'_>, settings: StartSettings) -> PyResult<CensusStarts> {
        drive(py, Default::default(), move |caller| {
            Ok(CensusStarts(Arc::new(Starts::new(&settings.spec(caller)?)?)))
        })
    }

    fn units(&self) -> u64 {
        self.0.units()
    }

    fn of_unit(&self, py: Python<'_>, unit: u64) -> PyResult<Vec<String>> {
        let starts = Arc::clone(&self.0);
        drive(py, Default::default(), move |_| {
            starts.of_unit(unit)?.iter().map(|start| Ok(to_json(start)?)).collect()
        })
    }
}

#[pyfunction]
pub(crate) fn census(
    py: Python<'_>,
    choice: Choice,
    starts: StartSettings,
    settings: CensusSettings,
) -> PyResult<String> {
    choice.drive(py, move |algorithm, caller| {
        let mut spec = starts.spec(caller)?;
        spec.scheduler = settings.scheduler.parse()?;
        (spec.bound, spec.all_failures) = (settings.bound, settings.all_failures);
        spec.restrict_above =
            settings.restrict_above.or(spec.sample.map(|_| CensusSpec::SAMPLE_STATES));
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
