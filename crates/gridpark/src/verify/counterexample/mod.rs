//! From a failure that the search found to a trace that `replay` accepts.

mod script;

use super::limits::Halt;
use super::search::Witness;
use super::space::FrameSet;
use super::steps::Executions;
use crate::algorithms::{Algorithm, AlgorithmError};
use crate::budget::checkpoint;
use crate::geometry::{Move, Symmetry};
use crate::instance::{Frames, Instance, Model};
use crate::simulate::{Cause, Event, Execution, Header, RobotState, Scheduler, Trace};
use crate::{Error, InputError};
use script::{Cue, script};

/// The trace is made by a real execution, so it cannot show what the algorithm would not do.
pub(super) fn trace(
    graph: &mut Executions<'_>,
    instance: &Instance,
    algorithm: &dyn Algorithm,
    audit: bool,
    witness: &Witness<Cause>,
) -> Result<Trace, Halt> {
    let scheduler = graph.space.scheduler;
    let (stem, cycle) = script(graph, instance, witness)?;
    let start = |instance: &Instance| Execution::new(instance, algorithm, scheduler, audit);
    // A Look for the loop's first moves may lie in the lap before, and likewise for the next lap.
    let mut cues = [&stem[..], &cycle, &cycle, &cycle].concat();
    if graph.space.skips_looks() {
        place_looks(start(instance), &mut cues)?;
    }
    let model = instance.model();
    let mut frames = vec![FrameSet::from(model.axes.frames()); instance.robots().len()];
    if model.frames == Frames::Fixed {
        // A rehearsal finds the frames in which each robot decides as it must, all the way.
        let loose = Model { frames: Frames::EachLook, ..model };
        let mut rehearsal = start(&instance.clone().with_model(loose));
        for cue in &cues {
            for &(robot, action) in &cue.looks {
                frames[robot] = frames[robot].giving(action, &rehearsal.actions(robot)?);
            }
            play(&mut rehearsal, cue, &frames, &mut Vec::new())?;
        }
    }
    let mut execution = start(instance);
    let mut trace = Trace::new(Header::new(instance, algorithm, scheduler));
    let mut mark: Option<(Vec<RobotState>, u64, usize)> = None;
    for (index, cue) in cues.iter().enumerate() {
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
        play(&mut execution, cue, &frames, &mut trace.events)?;
    }
    let end = execution.end()?;
    if !matches!(end, Event::End { failure: Some(_), .. }) {
        let task = instance.task();
        if task.is_own() && graph.space.board.drifts {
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

fn changed_its_mind() -> Error {
    AlgorithmError::new(
        "the algorithm did not repeat the moves of a counterexample, so it is no pure function \
         of the snapshot",
    )
    .into()
}

/// Each robot looks in one of its `frames` that gives its action.
fn play(
    execution: &mut Execution<'_>,
    cue: &Cue,
    frames: &[FrameSet],
    events: &mut Vec<Event>,
) -> Result<(), Error> {
    for &(robot, action) in &cue.looks {
        let frame = frames[robot].giving(action, &execution.actions(robot)?).iter().next();
        events.push(execution.look(robot, frame.ok_or_else(changed_its_mind)?)?);
    }
    let is_round = execution.monitor().scheduler() != Scheduler::Async;
    for &robot in &cue.actors {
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

/// Puts each Look in the latest cue where it still gives its move.
fn place_looks(mut execution: Execution<'_>, cues: &mut [Cue]) -> Result<(), Error> {
    let robots: Vec<usize> = execution.monitor().indices().collect();
    let mut last_chance: Vec<[Option<usize>; 5]> = vec![[None; 5]; robots.len()];
    for index in 0..cues.len() {
        checkpoint();
        for &robot in &robots {
            for step in execution.choices(robot)? {
                last_chance[robot][step as usize] = Some(index);
            }
        }
        for (robot, action) in std::mem::take(&mut cues[index].looks) {
            let (step, chances) = (action.step, std::mem::take(&mut last_chance[robot]));
            cues[chances[step as usize].ok_or_else(changed_its_mind)?].looks.push((robot, action));
            let frame = Symmetry::Identity;
            execution.apply(Event::Look { robot, frame, step, light: None, why: None })?;
            if step != Move::Stay {
                execution.advance(robot)?;
            }
        }
    }
    Ok(())
}
