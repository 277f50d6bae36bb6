//! A breadth-first search for the shortest counterexample.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Ending, Rest, StateGraph, Target, Witness};
use crate::Error;
use crate::budget::{Budget, checkpoint};
use crate::verify::limits::Halt;
use crate::verify::numbers::StateId;

/// How many states to search for a short counterexample when none is known to exist.
const PROBE_STATES: usize = 50_000;
/// What this search keeps of each state, with the slack of its table.
const BYTES_PER_STATE: usize = 24;

/// A shortest way to a faulty step or a stuck state, if one is found within the limits. Otherwise
/// what is `known`, with a shortest path if it ends in a cycle.
pub(in crate::verify) fn shorten<G: StateGraph>(
    graph: &mut G,
    start: &G::Start,
    mut known: Option<Witness<G::Fault>>,
    max_states: usize,
    budget: Budget,
) -> Result<Option<Witness<G::Fault>>, Error> {
    let exists = matches!(known, Some(Witness { ending: Ending::Step | Ending::Stuck, .. }));
    let max_states = if exists { max_states } else { max_states.min(PROBE_STATES) };
    let spent = budget.spend(|| breadth_first(graph, start, &mut known, max_states));
    match graph.after(spent) {
        Ok(found) => Ok(found.or(known)),
        Err(halt) => halt.into_limit().map(|_| known),
    }
}

fn breadth_first<G: StateGraph>(
    graph: &mut G,
    start: &G::Start,
    known: &mut Option<Witness<G::Fault>>,
    max_states: usize,
) -> Result<Option<Witness<G::Fault>>, Halt> {
    let mut on_cycle: FxHashSet<StateId> = match known {
        Some(Witness { ending: Ending::Cycle(it), .. }) => it.states.iter().copied().collect(),
        _ => FxHashSet::default(),
    };
    let root = graph.start(start)?;
    let mut came_from = FxHashMap::from_iter([(root, None)]);
    let mut queue = VecDeque::from([(root, 0)]);
    // A faulty step is one longer than a stuck state in the same layer, so the layer is finished.
    let mut faulty_step = None;
    while let Some((state, depth)) = queue.pop_front() {
        checkpoint();
        if came_from.len() > max_states
            || graph.check_memory(BYTES_PER_STATE * came_from.len()).is_err()
            || faulty_step.is_some_and(|(_, layer, _)| layer < depth)
        {
            break;
        }
        if let Some(witness) = known.as_mut().filter(|_| on_cycle.contains(&state)) {
            witness.path = path_to(&came_from, state);
            on_cycle.clear();
        }
        let rest = graph.steps(state, |step| match step.target {
            Target::State(next) => {
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back((next, depth + 1));
                    Some(state)
                });
            }
            Target::Fault(fault) => faulty_step = faulty_step.or(Some((state, depth, fault))),
            Target::Far => {}
        })?;
        if let Rest::Stuck(fault) = rest {
            let path = path_to(&came_from, state);
            return Ok(Some(Witness { path, fault, ending: Ending::Stuck }));
        }
    }
    Ok(faulty_step.map(|(state, _, fault)| Witness {
        path: path_to(&came_from, state),
        fault,
        ending: Ending::Step,
    }))
}

fn path_to(came_from: &FxHashMap<StateId, Option<StateId>>, end: StateId) -> Vec<StateId> {
    let mut path: Vec<StateId> =
        std::iter::successors(Some(end), |state| came_from[state]).collect();
    path.reverse();
    path
}
