//! The requests, each answered by the library.

use gridpark::algorithms::{Complete, Paper};
use gridpark::formats::{read_instance, read_movingai};
use gridpark::simulate::{Adversary, RunOptions, Scheduler, TraceReader, run_traced};
use gridpark::verify::{Verdict, VerifyOptions};
use gridpark::{Algorithm, Error, InputError, Instance, Progress};
use gridpark_draw::{Options, Recording};
use serde::Deserialize;
use serde_json::Value;

use super::Answer;
use super::limits::{self, Output, check_size};
use super::reply::{Card, Reply, Tone};
use crate::arguments::in_file;
use crate::commands::render::is_trace;

/// An instance as the page has drawn it, which may be none yet.
#[derive(Deserialize)]
pub(super) struct Draft(Value);

impl Draft {
    pub fn instance(&self) -> Result<Instance, InputError> {
        // A place in this JSON would mean nothing to the user, who never sees it.
        let instance = read_instance(self.0.to_string().as_bytes(), "draft.json")
            .map_err(|error| InputError::new(error.message))?;
        check_size(&instance)?;
        Ok(instance)
    }
}

/// Only these: a request must never be able to start a program.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum BuiltIn {
    #[default]
    Complete,
    Paper,
}

impl BuiltIn {
    pub fn algorithm(self) -> &'static dyn Algorithm {
        match self {
            BuiltIn::Complete => &Complete,
            BuiltIn::Paper => &Paper,
        }
    }
}

#[derive(Deserialize)]
pub(super) struct Setting {
    instance: Draft,
    #[serde(default)]
    algorithm: BuiltIn,
    #[serde(default)]
    scheduler: Scheduler,
    #[serde(default)]
    adversary: Adversary,
    #[serde(default)]
    seed: u64,
}

/// Half a drawing is no error, so this reports what is still missing.
pub(super) fn analyze(setting: Setting, _: &Progress) -> Result<Answer, Error> {
    let unfinished = |error: InputError| {
        Card::new(Tone::Unsure, "Not ready", &error.message.replace(" with --compass", ""))
    };
    let instance = match setting.instance.instance() {
        Ok(instance) => instance,
        Err(error) => return Reply::default().with(unfinished(error)).into_answer(),
    };
    let card = gridpark::analysis::analyze(&instance).map_or_else(unfinished, |analysis| {
        let (class, meaning) = (analysis.class, analysis.class.meaning());
        match analysis.min_moves.filter(|_| analysis.solvable) {
            Some(fewest) => {
                let detail = format!("{meaning}. Fewest moves: {fewest}");
                Card::new(Tone::Good, &format!("Solvable, class {class}"), &detail)
            }
            None => Card::new(Tone::Bad, &format!("Unsolvable, class {class}"), meaning),
        }
    });
    Reply { recording: Some(Recording::of(&instance)?), ..Reply::default() }
        .with(card)
        .into_answer()
}

pub(super) fn run(setting: Setting, progress: &Progress) -> Result<Answer, Error> {
    let mut options = RunOptions::default();
    (options.scheduler, options.seed) = (setting.scheduler, setting.seed);
    (options.adversary, options.progress) = (setting.adversary, progress.clone());
    let (instance, mut trace) = (setting.instance.instance()?, Output::new(progress));
    let report = run_traced(&instance, setting.algorithm.algorithm(), &options, &mut trace)?;
    let (moves, fewest, epochs) = (report.moves, report.min_moves.unwrap_or(0), report.epochs);
    let tally = format!("Moves: {moves} (fewest possible: {fewest}). Epochs: {epochs}");
    let card = Card::of_outcome(report.outcome, report.failure.as_ref(), &tally);
    Reply::of_trace(&trace.bytes, progress)?.with(card).into_answer()
}

pub(super) fn verify(setting: Setting, progress: &Progress) -> Result<Answer, Error> {
    let mut options = VerifyOptions::default();
    (options.scheduler, options.progress) = (setting.scheduler, progress.clone());
    (options.limits.time, options.limits.bytes) = (Some(limits::SEARCH_TIME), limits::SEARCH_BYTES);
    let instance = setting.instance.instance()?;
    let found = gridpark::verify::verify(&instance, setting.algorithm.algorithm(), &options)?;
    let states = format!("States searched: {}", found.states);
    let card = match (found.verdict, &found.violation) {
        (_, Some(failure)) => {
            let detail = format!("{}. Step through the counterexample with →", failure.message);
            Card::new(Tone::Bad, &format!("Violated: {}", failure.kind), &detail)
        }
        (Verdict::Verified, _) => {
            let moves = match (found.best_moves.unwrap_or(0), found.worst_moves) {
                (best, Some(worst)) if best == worst => best.to_string(),
                (best, Some(worst)) => format!("{best} to {worst}"),
                (best, None) => format!("at least {best}"),
            };
            let detail = format!("Every fair execution parks. Moves: {moves}. {states}");
            Card::new(Tone::Good, "Verified", &detail)
        }
        (Verdict::Unsolvable, _) => Card::unsolvable(),
        _ => {
            let limit = found.limit.map(|limit| format!(" on {limit}")).unwrap_or_default();
            let detail = format!("No failure was found before the limit{limit}. {states}");
            Card::new(Tone::Unsure, "Incomplete", &detail)
        }
    };
    let Some(counterexample) = found.counterexample else {
        return Reply::default().with(card).into_answer();
    };
    let mut trace = Output::new(progress);
    counterexample.write(&mut trace)?;
    Reply::of_trace(&trace.bytes, progress)?.with(card).into_answer()
}

#[derive(Deserialize)]
pub(super) struct Opening {
    files: Vec<Upload>,
    /// How many rows of a scenario to take.
    #[serde(default)]
    rows: usize,
}

#[derive(Deserialize)]
struct Upload {
    /// It only picks the format and labels errors.
    name: String,
    /// One character for each byte.
    bytes: String,
}

pub(super) fn open(opening: Opening, progress: &Progress) -> Result<Answer, Error> {
    let mut files: Vec<(String, Vec<u8>)> = (opening.files.into_iter())
        .map(|file| (file.name, file.bytes.chars().map(|character| character as u8).collect()))
        .collect();
    files.sort_by_key(|(name, _)| !name.to_lowercase().ends_with(".map"));
    let instance = match &files[..] {
        [(name, trace)] if is_trace(name, trace) => {
            let read = || {
                let instance = Some(start_of(trace)?);
                Reply { instance, ..Reply::of_trace(trace, progress)? }.into_answer()
            };
            return read().map_err(|error| in_file(error, name.as_ref()));
        }
        [(name, bytes)] => read_instance(bytes, name).map_err(|mut error| {
            if error.message.contains("--scen") {
                error.message = "open the MovingAI map and its scenario together".to_owned();
            }
            error
        })?,
        [(map_name, map), (scen_name, scen)] => {
            read_movingai(map, map_name, scen, scen_name, opening.rows)?
        }
        _ => {
            return Err(
                InputError::new("open one file, or a MovingAI map with its scenario").into()
            );
        }
    };
    check_size(&instance)?;
    Reply { instance: Some(instance), ..Reply::default() }.into_answer()
}

fn start_of(trace: &[u8]) -> Result<Instance, Error> {
    let instance = TraceReader::new(trace)?.header().instance.clone();
    check_size(&instance)?;
    Ok(instance)
}

#[derive(Deserialize)]
pub(super) struct FigureRequest {
    subject: Subject,
    format: String,
    steps: Vec<usize>,
    trails: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Subject {
    Instance(Draft),
    Trace(String),
}

pub(super) fn figure(request: FigureRequest, progress: &Progress) -> Result<Answer, Error> {
    let recording = match &request.subject {
        Subject::Instance(draft) => Recording::of(&draft.instance()?)?,
        Subject::Trace(trace) => {
            start_of(trace.as_bytes())?;
            limits::read_trace(trace.as_bytes(), progress)?
        }
    };
    let (mut options, mut picture) = (Options::default(), Output::new(progress));
    (options.steps, options.trails) = (request.steps, request.trails);
    gridpark_draw::render(&recording, request.format.parse()?, &options, &mut picture)?;
    // The page saves it as a file; a browser should never show it as this site's own.
    Ok(("application/octet-stream", picture.bytes))
}
