//! Every execution: an exact search of the state space, for any algorithm.
//!
//! `docs/verification.md` gives the argument for each reduction.

mod board;
mod census;
mod components;
mod counterexample;
mod fairness;
mod hops;
mod options;
mod robot;
mod rows;
mod shortest;
mod space;
mod states;
mod steps;

pub use census::{Census, CensusOptions, CensusSpec, Finding, Shard, Tally, census};
pub use options::{Limit, Limits, VerifyOptions};

use std::time::Duration;

use serde::Serialize;

use crate::Error;
use crate::algorithms::Algorithm;
use crate::analysis::{Class, Obstruction, analyze};
use crate::budget::{Budget, Overrun};
use crate::instance::Instance;
use crate::simulate::{Event, Failure, Trace};
use components::{Finish, Search};
use space::Space;

/// How many states to search for a short counterexample when none is known to exist.
const PROBE_STATES: usize = 50_000;

/// How long past the limit on time a violation that is found may take to become a trace.
const TIME_FOR_A_TRACE: Duration = Duration::from_secs(1);

/// The answer of [`verify`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// Every fair execution is safe and ends parked.
    Verified,
    /// Some execution fails.
    Violated,
    /// No algorithm parks this start, so nothing was searched.
    Unsolvable,
    /// A limit was reached before any violation was found.
    Incomplete,
}

crate::names::named_as_in_json!(Verdict);

/// What [`verify`] found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// The answer.
    pub verdict: Verdict,
    /// The states stored, after the reductions.
    pub states: u64,
    /// The failure that the counterexample ends in.
    pub violation: Option<Failure>,
    /// The limit that was reached.
    pub limit: Option<Limit>,
    /// The start's class.
    pub class: Class,
    /// Why no algorithm parks the start.
    pub obstruction: Option<Obstruction>,
    /// The fewest moves that any algorithm needs.
    pub min_moves: Option<u64>,
    /// The fewest moves of any execution of a verified start.
    pub best_moves: Option<u64>,
    /// The most. `None` also where starving a robot for longer makes the others move more.
    pub worst_moves: Option<u64>,
    /// The bytes that the stored states take, with all their tables.
    pub bytes: u64,
    /// The bytes that planning would have needed, where they are past the limit on memory.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub needed_bytes: Option<u64>,
    /// A trace that ends in the violation: a shortest one for safety, within the limits, and a
    /// stem and a loop for a livelock.
    #[serde(skip)]
    pub counterexample: Option<Trace>,
}

/// Explores every execution of `algorithm` from `instance`: every interleaving, and every frame.
pub fn verify(
    instance: &Instance,
    algorithm: &dyn Algorithm,
    options: &VerifyOptions,
) -> Result<Verification, Error> {
    let mut result = Verification {
        verdict: Verdict::Incomplete,
        states: 0,
        violation: None,
        limit: None,
        class: Class::of(instance.lot(), instance.robots()),
        obstruction: None,
        min_moves: None,
        best_moves: None,
        worst_moves: None,
        bytes: 0,
        needed_bytes: None,
        counterexample: None,
    };
    let budget = options.limits.budget(&options.progress);
    // Each stage stops by its own deadline. This last one bounds whatever lies between them.
    let whole = Budget {
        deadline: budget.deadline.and_then(|deadline| deadline.checked_add(TIME_FOR_A_TRACE)),
        ..budget.clone()
    };
    match whole.spend(|| fill_in(&mut result, instance, algorithm, options, budget)) {
        Ok(done) => done?,
        Err(overrun) => result.stopped_by(overrun)?,
    }
    Ok(result)
}

impl Verification {
    fn stopped_by(&mut self, overrun: Overrun) -> Result<(), Error> {
        if let Overrun::Memory { needed } = overrun {
            self.needed_bytes = Some(needed as u64);
        }
        self.limit = Some(Limit::of(overrun)?);
        Ok(())
    }
}

fn fill_in(
    result: &mut Verification,
    instance: &Instance,
    algorithm: &dyn Algorithm,
    options: &VerifyOptions,
    budget: Budget,
) -> Result<(), Error> {
    let analysis = match budget.clone().spend(|| analyze(instance)) {
        Ok(analysis) => analysis?,
        Err(overrun) => return result.stopped_by(overrun),
    };
    (result.obstruction, result.min_moves) = (analysis.obstruction, analysis.min_moves);
    if !analysis.solvable && !options.force {
        result.verdict = Verdict::Unsolvable;
        return Ok(());
    }
    let space = Space::new(
        algorithm,
        instance.lot(),
        instance.compass(),
        instance.robots().len(),
        instance.extent(),
        options,
    );
    let mut search = Search::new(space, options);
    let finish = search.explore(instance.robots(), options.limits.states, budget.clone())?;
    (result.states, result.bytes) = (search.space.states.count() as u64, search.bytes() as u64);
    let known = match finish {
        Finish::Verified { best, worst } => {
            (result.best_moves, result.worst_moves) = (Some(best.into()), worst.map(u64::from));
            result.verdict = Verdict::Verified;
            return Ok(());
        }
        Finish::Incomplete(limit) => {
            result.limit = Some(limit);
            None
        }
        Finish::Failed(_) => search.witness.take(),
    };
    // A search that ran out of time may have missed a short failure, so a probe gets a little more.
    let extra = options.limits.time.map_or(Duration::ZERO, |time| time.min(TIME_FOR_A_TRACE) / 4);
    let budget =
        Budget { deadline: budget.deadline.and_then(|at| at.checked_add(extra)), ..budget };
    if let Some(witness) =
        shortest::shorten(&mut search.space, instance.robots(), known, options, budget)?
    {
        let trace = counterexample::trace(&mut search.space, instance, algorithm, &witness)?;
        if let Some(Event::End { failure: Some(failure), .. }) = trace.events.last() {
            result.violation = Some((**failure).clone());
        }
        (result.verdict, result.limit, result.counterexample) =
            (Verdict::Violated, None, Some(trace));
    }
    Ok(())
}
