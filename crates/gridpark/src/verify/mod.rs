//! Every execution: an exact search of the state space, for any algorithm.
//!
//! `docs/verification.md` gives the argument for each reduction.

// In the order of reading. The states, and how they are stored:
mod board;
mod cells;
mod configurations;
mod kit;
mod moves;
mod numbers;
mod robot;
mod rows;
mod space;
mod states;
mod table;

// The steps between them, and which of those are safe:
mod ground;
mod steps;

// What keeps them few:
mod canonical;
mod invariance;
mod restriction;
mod stale;

// The search:
mod fairness;
mod outlook;
mod search;

// From a failure to its trace:
mod beats;
mod counterexample;
mod shortest;

// What a caller sees:
mod census;
mod limits;
mod options;
mod verdict;

pub use census::{
    Census, CensusOptions, CensusSpec, FailingStart, Finding, Shard, Starts, Tally, census,
};
pub use limits::{Limit, Limits};
pub use options::VerifyOptions;
pub use verdict::{Verdict, Verification};

use std::time::Duration;

use crate::Error;
use crate::algorithms::Algorithm;
use crate::budget::{Budget, Overrun};
use crate::instance::Instance;
use crate::simulate::Event;
use crate::simulate::prospect::{Prospect, class_of};
use limits::Stop;
use search::{Finish, Search};
use space::{Setting, Space};

/// How long past the limit on time a short failure may be sought, which a deep search can miss.
const TIME_FOR_A_PROBE: Duration = Duration::from_millis(200);
/// How long past it a failure may take to become a trace.
const TIME_FOR_A_TRACE: Duration = Duration::from_secs(1);

/// Explores every execution of `algorithm` from `instance`: every interleaving, and every frame.
pub fn verify(
    instance: &Instance,
    algorithm: &dyn Algorithm,
    options: &VerifyOptions,
) -> Result<Verification, Error> {
    let budget = options.limits.budget(Some(&options.progress));
    instance.task().check_known()?;
    let class = class_of(instance.lot(), instance.lot().group(), instance.robots());
    let mut result = Verification::incomplete(class, options.audits(algorithm));
    let prepared = budget.clone().spend(|| -> Result<Option<Space<'_>>, Error> {
        let prospect = Prospect::of(instance)?;
        let is_tried = options.force || prospect.excuse(algorithm).is_none();
        (result.obstruction, result.min_moves) = (prospect.obstruction, prospect.min_moves);
        Ok(is_tried.then(|| Space::new(Setting::of(instance, algorithm), options)))
    });
    match prepared {
        Ok(space) => match space? {
            Some(space) => search(space, instance, algorithm, options, &budget, &mut result)?,
            None if result.obstruction.is_some() => result.verdict = Verdict::Unsolvable,
            None => result.verdict = Verdict::Undecided,
        },
        Err(overrun) => {
            result.limit = Some(Limit::of(overrun)?);
            if let Overrun::Memory { needed } = overrun {
                result.needed_bytes = Some(needed as u64);
            }
        }
    }
    Ok(result)
}

fn search(
    space: Space<'_>,
    instance: &Instance,
    algorithm: &dyn Algorithm,
    options: &VerifyOptions,
    budget: &Budget,
    result: &mut Verification,
) -> Result<(), Error> {
    let (start, max_states) = (instance.robots(), options.limits.states);
    let mut search = Search::new(space, options.progress.clone());
    let finish = search.explore(start, max_states, budget.clone())?;
    (result.states, result.bytes) = (search.space.states.count() as u64, search.bytes() as u64);
    match finish {
        Finish::Verified { best, worst } => {
            (result.best_moves, result.worst_moves) = (Some(best.into()), worst.map(u64::from));
            result.verdict = Verdict::Verified;
            return Ok(());
        }
        Finish::Incomplete(limit) => result.limit = Some(limit),
        Finish::Failed(_) => {}
    }
    if result.limit == Some(Limit::Memory) {
        search.clear();
    }
    let Search { mut space, witness, .. } = search;
    let probe = budget.extended(TIME_FOR_A_PROBE.min(options.limits.time.unwrap_or_default()));
    let Some(witness) = shortest::shorten(&mut space, start, witness, max_states, probe)? else {
        return Ok(());
    };
    let spent = (budget.extended(TIME_FOR_A_TRACE))
        .spend(|| counterexample::trace(&mut space, instance, algorithm, result.audited, &witness));
    match space.after(spent).map_err(Stop::into_limit) {
        Ok(trace) => {
            if let Some(Event::End { failure: Some(failure), .. }) = trace.events.last() {
                result.violation = Some((**failure).clone());
            }
            (result.verdict, result.limit) = (Verdict::Violated, None);
            result.counterexample = Some(trace);
        }
        // A violation counts only once the monitor has seen it too.
        Err(limit) => result.limit = Some(limit?),
    }
    Ok(())
}
