//! From a failure that the search found to a trace that `replay` accepts.

use super::beats::{Beat, beats};
use super::fairness::Component;
use super::limits::Stop;
use super::numbers::StateId;
use super::space::Space;
use crate::Error;
use crate::algorithms::{Algorithm, AlgorithmError};
use crate::budget::checkpoint;
use crate::geometry::{Move, Symmetry};
use crate::instance::Instance;
use crate::simulate::{Cause, Event, Execution, Header, Scheduler, Trace};

/// A failure as the search found it.
pub(super) struct Witness {
    /// From the start to the state that fails, has a failing step, or is in the component.
    pub path: Vec<StateId>,
    pub cause: Cause,
    pub component: Option<Component>,
}

/// The trace is made by a real execution, so it cannot show what the algorithm would not do.
pub(super) fn trace(
    space: &mut Space<'_>,
    instance: &Instance,
    algorithm: &dyn Algorithm,
    audit: bool,
    witness: &Witness,
) -> Result<Trace, Stop> {
    let scheduler = space.scheduler;
    let (stem, cycle) = beats(space, instance, witness)?;
    let start = || Execution::new(instance, algorithm, scheduler, audit);
    // A Look for the loop's first moves may lie in the lap before, and likewise for the next lap.
    let beats: Vec<&Beat> = stem.iter().chain(&cycle).chain(&cycle).chain(&cycle).collect();
    let looks = match scheduler {
        Scheduler::Async => place_looks(start(), &beats)?,
        _ => beats.iter().map(|&beat| beat.clone()).collect(),
    };
    let mut execution = start();
    let mut trace = Trace::new(Header::new(instance, algorithm, scheduler));
    let mut mark: Option<(Vec<Option<Move>>, u64, usize)> = None;
    for (index, (beat, looks)) in beats.iter().zip(&looks).enumerate() {
        if !cycle.is_empty()
            && index >= stem.len()
            && (index - stem.len()).is_multiple_of(cycle.len())
        {
            let monitor = execution.monitor();
            let pending: Vec<_> = monitor.indices().map(|robot| monitor.pending(robot)).collect();
            if let Some((_, moves, line)) = mark.take().filter(|(earlier, ..)| *earlier == pending)
            {
                trace.events.insert(line, Event::Mark);
                trace.events.push(execution.end_in_loop(moves));
                return Ok(trace);
            }
            mark = Some((pending, monitor.moves(), trace.events.len()));
        }
        play(&mut execution, looks, beat, &mut trace.events)?;
    }
    let end = execution.end()?;
    if !matches!(end, Event::End { failure: Some(_), .. }) {
        return Err(changed_its_mind().into());
    }
    trace.events.push(end);
    Ok(trace)
}

pub(super) fn changed_its_mind() -> Error {
    AlgorithmError::new(
        "the algorithm did not repeat the moves of a counterexample, so it is no pure function \
         of the snapshot",
    )
    .into()
}

/// Lets `looks` look, each in a frame that gives its move, and then makes the moves of `beat`.
fn play(
    execution: &mut Execution<'_>,
    looks: &Beat,
    beat: &Beat,
    events: &mut Vec<Event>,
) -> Result<(), Error> {
    for &(robot, step) in looks {
        let frame = execution.choices(robot)?.iter().position(|&choice| choice == step);
        events.push(execution.look(robot, Symmetry::ALL[frame.ok_or_else(changed_its_mind)?])?);
    }
    for &(robot, _) in beat.iter().filter(|&&(_, step)| step != Move::Stay) {
        events.push(execution.advance(robot)?);
    }
    if execution.monitor().scheduler() != Scheduler::Async {
        events.push(execution.apply(Event::Round)?);
    }
    Ok(())
}

/// For each beat, the Looks just before it. Each is as late as it can be and still give its move.
fn place_looks(mut execution: Execution<'_>, beats: &[&Beat]) -> Result<Vec<Beat>, Error> {
    let robots: Vec<usize> = execution.monitor().indices().collect();
    let mut last_chance: Vec<[Option<usize>; 5]> = vec![[None; 5]; robots.len()];
    let mut looks = vec![Beat::new(); beats.len()];
    for (index, beat) in beats.iter().enumerate() {
        checkpoint();
        for &robot in &robots {
            for step in execution.choices(robot)? {
                last_chance[robot][step as usize] = Some(index);
            }
        }
        for &(robot, step) in beat.iter() {
            let chances = std::mem::take(&mut last_chance[robot]);
            looks[chances[step as usize].ok_or_else(changed_its_mind)?].push((robot, step));
            execution.apply(Event::Look { robot, frame: Symmetry::Identity, step, why: None })?;
            if step != Move::Stay {
                execution.advance(robot)?;
            }
        }
    }
    Ok(looks)
}
