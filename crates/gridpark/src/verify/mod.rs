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

use serde::Serialize;

use crate::Error;
use crate::algorithms::Algorithm;
use crate::analysis::{Class, Obstruction, analyze};
use crate::instance::Instance;
use crate::simulate::{Event, Failure, Trace};
use components::{Finish, Search};
use space::Space;

/// How many states to search for a short counterexample when none is known to exist.
const PROBE_STATES: usize = 50_000;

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
    let analysis = analyze(instance)?;
    let mut result = Verification {
        verdict: Verdict::Unsolvable,
        states: 0,
        violation: None,
        limit: None,
        class: analysis.class,
        obstruction: analysis.obstruction,
        min_moves: analysis.min_moves,
        best_moves: None,
        worst_moves: None,
        bytes: 0,
        counterexample: None,
    };
    if !analysis.solvable && !options.force {
        return Ok(result);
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
    let finish = search.explore(instance.robots(), options.limits.states)?;
    (result.states, result.bytes) = (search.space.states.count() as u64, search.bytes() as u64);
    let known = match finish {
        Finish::Verified { best, worst } => {
            let (best_moves, worst_moves) = (Some(best.into()), worst.map(u64::from));
            return Ok(Verification {
                verdict: Verdict::Verified,
                best_moves,
                worst_moves,
                ..result
            });
        }
        Finish::Incomplete(limit) => {
            result.limit = Some(limit);
            None
        }
        Finish::Failed(_) => search.witness.take(),
    };
    result.verdict = Verdict::Incomplete;
    if let Some(witness) = shortest::shorten(&mut search.space, instance.robots(), known, options)?
    {
        let trace = counterexample::trace(&mut search.space, instance, algorithm, &witness)?;
        if let Some(Event::End { failure: Some(failure), .. }) = trace.events.last() {
            result.violation = Some((**failure).clone());
        }
        (result.verdict, result.limit, result.counterexample) =
            (Verdict::Violated, None, Some(trace));
    }
    Ok(result)
}
