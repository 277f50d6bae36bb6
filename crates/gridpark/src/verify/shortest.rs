//! A breadth-first search for the shortest counterexample.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::PROBE_STATES;
use super::counterexample::Witness;
use super::options::{Limit, Stop, VerifyOptions};
use super::space::Space;
use super::steps::{Stand, Stepper, Target};
use crate::Error;
use crate::budget::{Budget, checkpoint};
use crate::geometry::Point;
use crate::simulate::Cause;

/// A shortest way to a failure of safety or a deadlock, if one is found within the limits.
/// Otherwise what is `known`, with a shortest stem if it is a livelock.
pub(super) fn shorten(
    space: &mut Space<'_>,
    start: &[Point],
    mut known: Option<Witness>,
    options: &VerifyOptions,
    budget: Budget,
) -> Result<Option<Witness>, Error> {
    match budget.spend(|| search(space, start, &mut known, options)) {
        Ok(Ok(found)) => Ok(found.or(known)),
        Ok(Err(stop)) => stop.into_limit().map(|_| known),
        Err(overrun) => {
            space.oracle.forget();
            Limit::of(overrun).map(|_| known)
        }
    }
}

fn search(
    space: &mut Space<'_>,
    start: &[Point],
    known: &mut Option<Witness>,
    options: &VerifyOptions,
) -> Result<Option<Witness>, Stop> {
    let limits = options.limits;
    let exists = known.as_ref().is_some_and(|witness| witness.cause != Cause::FairLoop);
    let budget = if exists { limits.states } else { limits.states.min(PROBE_STATES) };
    let most_states = space.states.count().saturating_add(budget);
    let component = known.as_ref().and_then(|witness| witness.component.as_ref());
    let mut on_loop: FxHashSet<u32> = component.iter().flat_map(|it| it.states.clone()).collect();

    let (root, ..) = space.start(start)?;
    let mut came_from = FxHashMap::from_iter([(root, root)]);
    let path_to = |came_from: &FxHashMap<u32, u32>, end: u32| {
        let back =
            std::iter::successors(Some(end), |&state| (state != root).then(|| came_from[&state]));
        let mut path: Vec<u32> = back.collect();
        path.reverse();
        path
    };
    let mut stepper = Stepper::default();
    let mut queue = VecDeque::from([(root, 0)]);
    // A failing step is one longer than a deadlock in the same layer, so the layer is finished.
    let mut failing: Option<(u32, u32, Cause)> = None;
    while let Some((state, depth)) = queue.pop_front() {
        checkpoint();
        let spent = came_from.len() > budget
            || space.states.count() > most_states
            || (exists && space.bytes() + 24 * came_from.len() > limits.bytes);
        if spent || failing.is_some_and(|(_, layer, _)| layer < depth) {
            break;
        }
        if let Some(witness) = known.as_mut().filter(|_| on_loop.contains(&state)) {
            witness.path = path_to(&came_from, state);
            on_loop.clear();
        }
        let stand = stepper.expand(space, state, |step| match step.target {
            Target::State(next) => {
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back((next, depth + 1));
                    state
                });
            }
            Target::Failure(cause) => failing = failing.or(Some((state, depth, cause))),
            Target::Far => {}
        })?;
        if stand == Stand::Stuck(Cause::NoMove) {
            failing = Some((state, depth, Cause::NoMove));
            break;
        }
    }
    Ok(failing.map(|(state, _, cause)| Witness {
        path: path_to(&came_from, state),
        cause,
        component: None,
    }))
}
