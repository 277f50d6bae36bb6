//! From a failure that the search found to a trace that `replay` accepts.

use super::beats::{Beat, beats};
use super::fairness::Component;
use super::kit::FrameSet;
use super::limits::Stop;
use super::numbers::StateId;
use super::space::Space;
use crate::algorithms::{Algorithm, AlgorithmError};
use crate::budget::checkpoint;
use crate::geometry::{Move, Symmetry};
use crate::instance::{Frames, Instance, Model};
use crate::simulate::{Cause, Event, Execution, Header, RobotState, Scheduler, Trace};
use crate::{Error, InputError};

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
    let start = |instance: &Instance| Execution::new(instance, algorithm, scheduler, audit);
    // A Look for the loop's first moves may lie in the lap before, and likewise for the next lap.
    let mut beats = [&stem[..], &cycle, &cycle, &cycle].concat();
    if scheduler == Scheduler::Async && !space.equipped {
        place_looks(start(instance), &mut beats)?;
    }
    let model = instance.model();
    let mut frames = vec![FrameSet::from(model.axes.frames()); instance.robots().len()];
    if model.frames == Frames::Fixed {
        // A rehearsal finds the frames in which each robot decides as it must, all the way.
        let loose = Model { frames: Frames::EachLook, ..model };
        let mut rehearsal = start(&instance.clone().with_model(loose));
        for beat in &beats {
            for &(robot, action) in &beat.looks {
                frames[robot] = frames[robot].giving(action, &rehearsal.actions(robot)?);
            }
            play(&mut rehearsal, beat, &frames, &mut Vec::new())?;
        }
    }
    let mut execution = start(instance);
    let mut trace = Trace::new(Header::new(instance, algorithm, scheduler));
    let mut mark: Option<(Vec<RobotState>, u64, usize)> = None;
    for (index, beat) in beats.iter().enumerate() {
        if !cycle.is_empty()
            && index >= stem.len()
            && (index - stem.len()).is_multiple_of(cycle.len())
        {
            let monitor = execution.monitor();
            let state: Vec<_> = monitor.state().collect();
            if let Some((_, moves, line)) = mark.take().filter(|(earlier, ..)| *earlier == state) {
                trace.events.insert(line, Event::Mark);
                trace.events.push(execution.end_in_loop(moves));
                return Ok(trace);
            }
            mark = Some((state, monitor.moves(), trace.events.len()));
        }
        play(&mut execution, beat, &frames, &mut trace.events)?;
    }
    let end = execution.end()?;
    if !matches!(end, Event::End { failure: Some(_), .. }) {
        let task = instance.task();
        if task.is_own() && space.board.drifts {
            let cause = format!(
                "the task {task:?} promises to ignore position, but a failure that the search \
                 found is none where the robots really stand"
            );
            return Err(InputError::new(cause).into());
        }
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

/// Each robot looks in one of its `frames` that gives its action.
fn play(
    execution: &mut Execution<'_>,
    beat: &Beat,
    frames: &[FrameSet],
    events: &mut Vec<Event>,
) -> Result<(), Error> {
    for &(robot, action) in &beat.looks {
        let frame = frames[robot].giving(action, &execution.actions(robot)?).iter().next();
        events.push(execution.look(robot, frame.ok_or_else(changed_its_mind)?)?);
    }
    let is_round = execution.monitor().scheduler() != Scheduler::Async;
    for &robot in &beat.actors {
        if !is_round {
            events.push(execution.advance(robot)?);
        }
        while is_round && execution.monitor().is_busy(robot) {
            events.push(execution.advance(robot)?);
        }
    }
    if is_round {
        events.push(execution.apply(Event::Round)?);
    }
    Ok(())
}

/// Puts each Look in the latest beat where it still gives its move.
fn place_looks(mut execution: Execution<'_>, beats: &mut [Beat]) -> Result<(), Error> {
    let robots: Vec<usize> = execution.monitor().indices().collect();
    let mut last_chance: Vec<[Option<usize>; 5]> = vec![[None; 5]; robots.len()];
    for index in 0..beats.len() {
        checkpoint();
        for &robot in &robots {
            for step in execution.choices(robot)? {
                last_chance[robot][step as usize] = Some(index);
            }
        }
        for (robot, action) in std::mem::take(&mut beats[index].looks) {
            let (step, chances) = (action.step, std::mem::take(&mut last_chance[robot]));
            beats[chances[step as usize].ok_or_else(changed_its_mind)?].looks.push((robot, action));
            let frame = Symmetry::Identity;
            execution.apply(Event::Look { robot, frame, step, light: None, why: None })?;
            if step != Move::Stay {
                execution.advance(robot)?;
            }
        }
    }
    Ok(())
}
