//! A breadth-first search for the shortest counterexample.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::counterexample::Witness;
use super::limits::Stop;
use super::numbers::StateId;
use super::space::Space;
use super::steps::{Rest, Stepper, Target};
use crate::Error;
use crate::budget::{Budget, checkpoint};
use crate::geometry::Point;
use crate::simulate::Cause;

/// How many states to search for a short counterexample when none is known to exist.
const PROBE_STATES: usize = 50_000;
/// What this search keeps of each state, with the slack of its table.
const BYTES_PER_STATE: usize = 24;

/// A shortest way to a failure of safety or a deadlock, if one is found within the limits.
/// Otherwise what is `known`, with a shortest stem if it is a livelock.
pub(super) fn shorten(
    space: &mut Space<'_>,
    start: &[Point],
    mut known: Option<Witness>,
    max_states: usize,
    budget: Budget,
) -> Result<Option<Witness>, Error> {
    let exists = known.as_ref().is_some_and(|witness| witness.cause != Cause::FairLoop);
    let max_states = if exists { max_states } else { max_states.min(PROBE_STATES) };
    let spent = budget.spend(|| search(space, start, &mut known, max_states));
    match space.after(spent) {
        Ok(found) => Ok(found.or(known)),
        Err(stop) => stop.into_limit().map(|_| known),
    }
}

fn search(
    space: &mut Space<'_>,
    start: &[Point],
    known: &mut Option<Witness>,
    max_states: usize,
) -> Result<Option<Witness>, Stop> {
    let component = known.as_ref().and_then(|witness| witness.component.as_ref());
    let mut on_loop: FxHashSet<StateId> =
        component.iter().flat_map(|it| it.states.iter().copied()).collect();
    let (root, ..) = space.start(start)?;
    let mut came_from = FxHashMap::from_iter([(root, None)]);
    let mut stepper = Stepper::default();
    let mut queue = VecDeque::from([(root, 0)]);
    // A failing step is one longer than a deadlock in the same layer, so the layer is finished.
    let mut failing: Option<(StateId, u32, Cause)> = None;
    while let Some((state, depth)) = queue.pop_front() {
        checkpoint();
        if came_from.len() > max_states
            || space.check_memory(BYTES_PER_STATE * came_from.len()).is_err()
            || failing.is_some_and(|(_, layer, _)| layer < depth)
        {
            break;
        }
        if let Some(witness) = known.as_mut().filter(|_| on_loop.contains(&state)) {
            witness.path = path_to(&came_from, state);
            on_loop.clear();
        }
        let rest = stepper.expand(space, state, |step| match step.target {
            Target::State(next) => {
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back((next, depth + 1));
                    Some(state)
                });
            }
            Target::Failure(cause) => failing = failing.or(Some((state, depth, cause))),
            Target::Far => {}
        })?;
        if let Rest::Stuck(cause @ (Cause::NoMove | Cause::Unsafe)) = rest {
            failing = Some((state, depth, cause));
            break;
        }
    }
    Ok(failing.map(|(state, _, cause)| Witness {
        path: path_to(&came_from, state),
        cause,
        component: None,
    }))
}

fn path_to(came_from: &FxHashMap<StateId, Option<StateId>>, end: StateId) -> Vec<StateId> {
    let mut path: Vec<StateId> =
        std::iter::successors(Some(end), |state| came_from[state]).collect();
    path.reverse();
    path
}
